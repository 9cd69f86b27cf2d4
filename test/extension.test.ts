import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { contributes } from '../package.json';
import { checkText } from '../server/src/app/app';
import { RULES } from '../server/src/app/rules';
import { passGate } from '../server/src/emulator/gate';
import { format } from '../server/src/features/format';
import { productOfScript } from '../server/src/suuntolink/product';
import { DEFAULT_ATHLETE } from '../server/src/watch/athlete';
import { DEVICES } from '../server/src/watch/devices';
import { FIGURE_NAMES } from '../server/src/watch/figures';
import { SCENARIO_NAMES } from '../server/src/watch/scenario-names';
import { TAGS } from '../server/src/watch/tags';
import { scenario } from '../server/src/workout/scenarios';
import snippets from '../snippets/suunto-app.json';
import grammar from '../syntaxes/suunto-app.tmLanguage.json';
import { codesOf, diagnose, root, rows } from './support/scripts';

function gatedProduct(text) {
  const product = productOfScript(checkText(text), 'App');
  passGate(product);
  return product;
}

it('the manifest and the TextMate grammar list what the tables have', () => {
  const { properties } = contributes.configuration;
  expect(properties['suuntoApp.devices'].items.enum).toEqual(DEVICES.map(({ id }) => id));
  expect(Object.keys(properties['suuntoApp.athlete'].properties)).toEqual([
    ...Object.keys(DEFAULT_ATHLETE),
    ...FIGURE_NAMES.filter((name) => name !== 'units'),
  ]);
  // A default would be built into apps as if the user had given it.
  expect(properties['suuntoApp.athlete'].default).toEqual({});
  expect(properties['suuntoApp.ruleLevels'].propertyNames.enum).toEqual(
    Object.keys(RULES).filter((code) => !RULES[code].stopsCompiling),
  );
  expect(contributes.debuggers[0].configurationAttributes.launch.properties.scenario.enum).toEqual(SCENARIO_NAMES);
  expect(JSON.stringify(grammar)).toContain(`@(${Object.keys(TAGS).join('|')})`);
});

it('the TextMate grammar gives the marked scopes', () => {
  const tool = join(root, 'node_modules', 'vscode-tmgrammar-test', 'dist', 'unit.js');
  const { status, stdout } = spawnSync(process.execPath, [tool, 'test/syntax/scopes.txt'], {
    cwd: root,
    encoding: 'utf8',
  });
  expect([status, stdout]).toEqual([0, expect.stringContaining('run successfuly')]);
});

it.each(Object.entries(snippets))('the snippet %s is sound code that builds', (_, { body }) => {
  const defaults = {};
  const code = body
    .join('\n')
    .replace(
      /\$\{(\d)(?::([^}]*)|\|([^,]*)[^}]*)\}/g,
      (_match, number, text, choice) => (defaults[number] = text ?? choice),
    )
    .replace(/\$(\d)/g, (_match, number) => defaults[number] ?? '');
  expect(
    codesOf(`${code}\nRESULT = 0;`).filter((found) => !['undeclared-variable', 'unused-variable'].includes(found)),
  ).toEqual([]);
  expect(gatedProduct(`${code}\nRESULT = 0;`).variants).not.toEqual([]);
});

describe('the examples', () => {
  const example = (name) => readFileSync(join(root, 'examples', name), 'utf8');
  const run = (name, workout = 'default', set = {}) =>
    rows(example(`${name}.app`), { workout: scenario(workout), set });
  const beeps = (seconds) => seconds.filter(({ beep }) => beep).map(({ t }) => t);

  it.each(readdirSync(join(root, 'examples'), { recursive: true }).filter((name) => name.endsWith('.app')))(
    '%s is clean, formatted, runs and builds',
    (name) => {
      expect([diagnose(example(name)), format(checkText(example(name)), '  ')]).toEqual(['', []]);
      if (!name.startsWith('watch-check'))
        expect(rows(example(name), { seconds: 900 }).filter(({ result, error }) => result === null || error)).toEqual(
          [],
        );
      expect(gatedProduct(example(name)).variants).toContain('Emu');
    },
  );

  it('do what they say', () => {
    const steady = { SUUNTO_SPEED: 12 };
    expect(run('sprint-counter', 'ride').at(-1).result).toBe(9);
    expect(run('cooper-test', 'default', steady)).toMatchObject({
      100: { text: '2400' },
      720: { prefix: 'VO2', text: '42', beep: true },
    });
    expect(run('race-predictor', 'default', steady)[600].text).toBe("0:50'00");
    expect(beeps(run('interval-timer')).slice(0, 3)).toEqual([180, 300, 480]);
    expect(beeps(run('drink-reminder'))).toEqual([1200, 2400, 3600]);
    expect(beeps(run('heart-rate-zones', 'intervals'))).toHaveLength(6);
    expect(run('slope', 'hike', { SUUNTO_SPEED: 6, SUUNTO_VERTICAL_SPD: 10 })[0].text).toBe('10.0');
  });
});
