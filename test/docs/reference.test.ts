// The reference pages are these snapshots: a test fails when a page drifts, and `npm run docs` rewrites them.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, it } from 'vitest';
import manifest from '../../package.json';
import { checkText } from '../../server/src/app/app';
import { RULES } from '../../server/src/app/rules';
import { hex } from '../../server/src/bytecode/program';
import { documentFunction } from '../../server/src/features/documentation';
import { howBuilt } from '../../server/src/features/how-built';
import { ACTIVITIES } from '../../server/src/watch/activities';
import { DEVICES } from '../../server/src/watch/devices';
import { describeRange, qualifiedName, WATCH_FUNCTIONS } from '../../server/src/watch/functions';
import { TAGS } from '../../server/src/watch/tags';
import { WATCH_VARIABLES } from '../../server/src/watch/variables';
import { diagnose, root } from '../support/scripts';

const page = (name) => join(root, 'docs', `${name}.md`);
const generated = (title, ...parts) =>
  `${[`# ${title}`, '<!-- Generated from the source by `npm run docs`. -->', ...parts].join('\n\n')}\n`;
const table = (headings, rows) =>
  [headings, headings.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
const code = (text) => `\`\`\`js\n${text.trim()}\n\`\`\``;

it('variables', async () => {
  const rows = WATCH_VARIABLES.map((variable) => [variable, howBuilt(variable)]).map(
    ([{ name, tail, meaning, unit, range, evidence, id }, built]) => [
      `\`${name}${tail ? '[n]' : ''}\``,
      meaning,
      unit,
      range ? describeRange(range) : '',
      evidence,
      id === undefined ? built : `with its observed id, ${hex(id)}`,
    ],
  );
  await expect(
    generated(
      'Watch variables',
      'App Designer had about 200 names. These are the ones that can still be traced; the others, and its MOVESCOUNT and FUN FACTS constants, are lost. If you know one, declare it with `@input`.',
      "*Evidence* is `manual` (Suunto's developer manual), `observed` (real apps, scripts or logs) or `unconfirmed` (the name only follows a pattern). *Range* is that of App Designer's simulator, and no limit. *Built* says how the name gets [onto a watch](onto-a-watch.md) without a catalogue.",
      table(['Name', 'Meaning', 'Unit', 'Range', 'Evidence', 'Built'], rows),
      '## Activities',
      `The values of \`SUUNTO_ACTIVITY_TYPE\` and \`@activity\`: ${[...ACTIVITIES].map(([id, name]) => `${id} ${name}`).join(', ')}.`,
    ),
  ).toMatchFileSnapshot(page('variables'));
});

it('functions', async () => {
  const withId = WATCH_FUNCTIONS.filter(({ id }) => id !== undefined).map(({ name }) => `\`${name}\``);
  const sections = WATCH_FUNCTIONS.map(
    (entry) => `## ${qualifiedName(entry)}\n\n${documentFunction(entry).replaceAll('```suunto-app', '```js')}`,
  );
  const introduction = `All of these can be checked, sized, emulated and built. Only ${withId.join(', ')} have an observed id. The others are [built with stand-ins](onto-a-watch.md).`;
  await expect(generated('Functions', introduction, ...sections)).toMatchFileSnapshot(page('functions'));
});

it('diagnostics', async () => {
  const sections = Object.entries(RULES).map(([name, { level, stopsCompiling, explanation, bad, repeat, good }]) =>
    [
      `## ${name}`,
      `Level: ${level}${stopsCompiling ? ', and it stops compiling' : ''}. ${explanation}`,
      repeat ? `Reported, for ${repeat} copies of:` : 'Reported:',
      code(bad),
      'Fine:',
      code(good),
    ].join('\n\n'),
  );
  const introduction = [
    'To change a level, set `suuntoApp.ruleLevels`, for example to `{ "unused-variable": "off" }`. To silence one line, put `/* appzone-ignore lap-zero */` on it, or alone on the line above; without a code, the comment silences every rule there. An error that stops compiling can be neither changed nor silenced.',
    'Most diagnostics have a quick fix. **Fix All** (`source.fixAll`) applies only the safe ones, which keep what the script means. Where it could mean several things, each reading is a fix of its own, and you choose.',
  ];
  await expect(generated('Diagnostics', ...introduction, ...sections)).toMatchFileSnapshot(page('diagnostics'));
});

it('devices', async () => {
  const words = (capabilities) =>
    capabilities.map((name) => ({ poolLength: 'pool length', power: 'bike power' })[name] ?? name).join(', ');
  const rows = DEVICES.map(({ id, name, variant, room, lacks, probablyLacks }) => [
    `\`${id}\``,
    name,
    variant,
    room,
    words(lacks),
    words(probablyLacks),
  ]);
  const text = readFileSync(page('devices'), 'utf8');
  await expect(
    text.replace(
      /^\| Id \|[^]*?\n\n/m,
      `${table(['Id', 'Name', 'In SuuntoLink', 'Room', 'Lacks (observed)', 'Lacks (unconfirmed)'], rows)}\n\n`,
    ),
  ).toMatchFileSnapshot(page('devices'));
});

const anchorsOf = (text) =>
  text.match(/(?<=^#+ ).*/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

it("the extension's page has no relative link, which VS Code could not follow", () =>
  expect(readFileSync(page('extension-page'), 'utf8')).not.toMatch(/\]\((?!https:)|<img|npm /));

it('every link in the docs leads to a packaged file and its heading, and every whole app in them is clean', () => {
  const pages = [
    join(root, 'README.md'),
    ...['docs', 'walkthrough'].flatMap((folder) =>
      readdirSync(join(root, folder))
        .filter((name) => name.endsWith('.md'))
        .map((name) => join(root, folder, name)),
    ),
  ];
  for (const path of pages.filter((candidate) => candidate !== page('diagnostics'))) {
    const text = readFileSync(path, 'utf8');
    for (const [, target, anchor] of text.matchAll(/\]\(([^)#:]*)(?:#([^)]*))?\)/g)) {
      const file = target ? join(dirname(path), target) : path;
      const name = relative(root, file).replaceAll('\\', '/');
      // The manual is read from the package too.
      const isPackaged = manifest.files.some((pattern) => name.startsWith(pattern.replace('**', '')));
      expect(existsSync(file) && isPackaged, `${path}: ${target}`).toBe(true);
      if (anchor) expect(anchorsOf(readFileSync(file, 'utf8')), `${path}: ${target}`).toContain(anchor);
    }
    for (const [, app] of text.matchAll(/```\S+\n *(\/\*\*\*HEADER[^]*?)```/g)) expect(diagnose(app), path).toBe('');
  }
});

it('lists the tags for highlighting, and the rules for the settings', async () => {
  const grammar = join(root, 'syntaxes', 'suunto-app.tmLanguage.json');
  const tags = `@(${Object.keys(TAGS).join('|')})`;
  await expect(readFileSync(grammar, 'utf8').replace(/@\(name\|[\w|]+\)/, tags)).toMatchFileSnapshot(grammar);

  const manifest = join(root, 'package.json');
  const content = JSON.parse(readFileSync(manifest, 'utf8'));
  const { propertyNames } = content.contributes.configuration.properties['suuntoApp.ruleLevels'];
  propertyNames.enum = Object.keys(RULES).filter((code) => !RULES[code].stopsCompiling);
  await expect(`${JSON.stringify(content, null, 2)}\n`).toMatchFileSnapshot(manifest);
});

it('lists the examples', async () => {
  const rows = readdirSync(join(root, 'examples'))
    .filter((name) => name.endsWith('.app'))
    .map((name) => checkText(readFileSync(join(root, 'examples', name), 'utf8')).details)
    .map(({ name, description }) => [name, description]);
  const intro =
    'Click **Browse ready apps**, choose one, and click **Open as Script**. Its settings are the numbers at the top of the code. Change them as you like.';
  await expect(`# Our examples\n\n${intro}\n\n${table(['App', 'What it does'], rows.sort())}\n`).toMatchFileSnapshot(
    page('examples'),
  );
});
