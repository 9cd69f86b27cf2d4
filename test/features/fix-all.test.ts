import fc from 'fast-check';
import { expect, it } from 'vitest';
import { checkText } from '../../server/src/app/app';
import { ruleFor } from '../../server/src/app/rules';
import { fixAll } from '../../server/src/features/fix-all';
import { appScripts, roughInputs } from '../support/app-scripts';
import { seeded } from '../support/generated-scripts';
import { rows, withInputs } from '../support/scripts';

/** What people do to a script without meaning anything else by it. */
const HABITS = [
  [/;(?=\s*\n)/g, ''],
  [/ == /g, ' === '],
  [/ != /g, ' <> '],
  [/ >= /g, ' => '],
  [/ && /g, ' & '],
  [/ && /g, ' and '],
  [/ \|\| /g, ' | '],
  [/-/g, '–'],
  [/ - /g, '-+'],
  [/ - -/g, '–-'],
  [/ \* /g, ' × '],
  [/0\.1/g, '0,1'],
  [/1000/g, '1,000'],
  [/1000/g, '1 000'],
  [/"(\w*)"/g, '“$1”'],
  [/"(\w*)"/g, "'$1'"],
  [/\bif\b/g, 'If'],
  [/else if/g, 'elseif'],
  [/Suunto\.(?=\w+\([^)])/g, 'Math.'],
  [/Suunto\./g, ''],
  [/light\(\)/g, 'light'],
  [/RESULT(?! =)/g, 'result'],
  [/Suunto\.mod\((\w+), (\w+)\)/g, '($1 % $2)'],
  [/turn = turn \+ 1/g, 'turn++'],
  [/turn = turn \+ 1/g, 'turn += 1'],
  [/\{ +([^{};]*;) +\}/g, '$1'],
  [/\n/g, ' // note\n'],
  [/\*\*\*(END)?HEADER\*\*\*/g, '*** $1HEADER ***'],
  [/\/\*\*\*HEADER\*\*\*\/\n([^]*)\/\*\*\*ENDHEADER\*\*\*\//g, '/* Variables:\n$1*/'],
  [/\/\*\*\*HEADER\*\*\*\/\n([^]*)\/\*\*\*ENDHEADER\*\*\*\//g, 'Variables:\n$1'],
  [
    /\/\*\*\*HEADER\*\*\*\/\n([^]*)\n\/\*\*\*ENDHEADER\*\*\*\//g,
    (_, lines) => `// Variables:\n${lines.replace(/^/gm, '// ')}`,
  ],
];

const damage = (text, [[pattern, replacement], place]) => {
  const found = [...text.matchAll(pattern)];
  const chosen = found[place % found.length];
  if (!chosen) return text;
  const once = new RegExp(pattern.source, 'y');
  once.lastIndex = chosen.index;
  return text.replace(once, replacement);
};

it('Fix All keeps the meaning or leaves a diagnostic, and then has nothing more to do', () => {
  const habits = fc.array(fc.tuple(fc.noBias(fc.constantFrom(...HABITS)), fc.nat()), { minLength: 2, maxLength: 8 });
  const faultsOf = (app) =>
    app.diagnostics.filter(
      ({ code, isDoubt }) =>
        isDoubt || ruleFor(code).stopsCompiling || code === 'undeclared-variable' || code === 'unconfirmed-syntax',
    );
  let mended = 0;
  fc.assert(
    fc.property(
      appScripts.filter((text) => !text.includes('while')),
      habits,
      roughInputs,
      (original, slips, inputs) => {
        const damaged = slips.reduce(damage, original);
        const after = checkText(fixAll(checkText(damaged)));
        expect(fixAll(after), damaged).toBe(after.script.text);
        if (faultsOf(after).length > 0) return;
        mended++;
        const run = (text) =>
          rows(text, withInputs(inputs)).map(({ text: shown, prefix, postfix, beep, light }) =>
            [shown, prefix, postfix, beep, light].join(),
          );
        expect(run(after.script.text), damaged).toEqual(run(original));
      },
    ),
    seeded(300),
  );
  expect(mended).toBeGreaterThan(150);
}, 3_600_000);
