import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { parse } from '../../server/src/syntax/parser';
import { appScripts } from '../support/app-scripts';
import { seeded } from '../support/generated-scripts';
import { root } from '../support/scripts';

const LADDER = `a = 1; /* @name A */ if (a > 1) { /* b */ b = -f(a, 2); if (b) { c = (1); } else { if (c) { d = X[3]; } } }
  /* c */ else if (a) { prefix = "x"; } else { var e; } /* @test T
  expect a */ if (e) { e = 2; } RESULT = a; /* end */`;
const scripts = fc.oneof(
  appScripts,
  fc.constant(LADDER),
  fc
    .constantFrom('cooper-test', 'heart-rate-zones')
    .map((name) => readFileSync(join(root, 'examples', `${name}.app`), 'utf8')),
);
const typed = fc.constantFrom(
  ...[
    '',
    '',
    '',
    '',
    '1',
    '1',
    'a',
    ' ',
    '\n',
    ';',
    '{',
    '}',
    '(',
    ')',
    '"',
    '/*',
    '*/',
    '//',
    '/* c */',
    '=',
    '+',
    ',',
  ],
  ...['a = 2;', 'if (a) { b = 1; }', 'if (a) ', ' else ', ' else { a = 1; }', 'elif (a) {}', 'Else {}', 'while (a) {}'],
  ...['for (;;) ', 'do {', 'return', '/***HEADER***/', '/***ENDHEADER***/', 'Variables\n', '/* @format 1 */'],
);
// People go on where they are, and take back what they typed.
const keys = fc.array(
  fc.record({
    jump: fc.option(fc.noBias(fc.nat(5000)), { freq: 2 }),
    removed: fc.constantFrom(0, 0, 0, 1, 3),
    typed,
    isUndone: fc.boolean(),
  }),
  { minLength: 6, maxLength: 12 },
);

it('a parse that builds on the last one gives the same as a whole one', () => {
  let reused = 0;
  fc.assert(
    fc.property(scripts, keys, (start, edits) => {
      let script = parse(start);
      let at = 0;
      const change = (text) => {
        const earlier = script;
        const snapshot = JSON.stringify(script);
        script = parse(text, earlier);
        expect(script, JSON.stringify([earlier.text, text])).toEqual(parse(text));
        expect(JSON.stringify(earlier)).toBe(snapshot);
        reused += Number(script.statements.length > 0 && script.statements[0] === earlier.statements[0]);
      };
      for (const { jump, removed, typed: key, isUndone } of edits) {
        const { text } = script;
        at = (jump ?? at) % (text.length + 1);
        change(text.slice(0, at) + key + text.slice(at + removed));
        if (isUndone) change(text);
        else at += key.length;
      }
    }),
    seeded(300),
  );
  expect(reused).toBeGreaterThan(300);
}, 3_600_000);

it('keeps the other branches of a ladder while one is half typed', () => {
  const earlier = parse(LADDER);
  const later = parse(LADDER.replace('"x";', '"x"; b = '), earlier);
  expect(later.problems.map(({ message }) => message)).toEqual(['Expected a value after =']);
  expect(later.statements[1].branches[0]).toBe(earlier.statements[1].branches[0]);
});
