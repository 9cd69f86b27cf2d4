import fc from 'fast-check';
import { expect, it } from 'vitest';
import { checkText } from '../../server/src/app/app';
import { applyEdits } from '../../server/src/text/span';
import { codesOf, header } from '../support/scripts';

const unitCodes = (text) => codesOf(text).filter((code) => /unit|pace-as-time/.test(code));
const time = (formula) => `/* @format time */\nRESULT = ${formula};`;
const plain = (formula) => `RESULT = ${formula};`;
const labelled = (label) => (formula) => `/* @postfix ${label} */\nRESULT = ${formula};`;
const withStart = (formula) => header('start = 0') + plain(formula);

// prettier-ignore
it.each([
  [time, '21.1 / SUUNTO_AVG_SPD', 'This is in hours, and the time format shows seconds. Multiply by 3600', '21.1 / SUUNTO_AVG_SPD * 3600'],
  [time, '(42.195 - SUUNTO_DISTANCE) * SUUNTO_PACE', 'in minutes', '(42.195 - SUUNTO_DISTANCE) * SUUNTO_PACE * 60'],
  [time, '21.1 * 60 / SUUNTO_SPEED', 'in minutes', '21.1 * 60 / SUUNTO_SPEED * 60'],
  [time, 'SUUNTO_PACE + 0.5', 'this pace is in minutes', '(SUUNTO_PACE + 0.5) * 60'],
  [plain, 'SUUNTO_DURATION + (10 - SUUNTO_DISTANCE) / SUUNTO_SPEED', 'adds hours to seconds', 'SUUNTO_DURATION + (10 - SUUNTO_DISTANCE) / SUUNTO_SPEED * 3600'],
  [plain, 'SUUNTO_DISTANCE + SUUNTO_ASCENT', 'adds metres to kilometres', 'SUUNTO_DISTANCE + SUUNTO_ASCENT / 1000'],
  [plain, 'SUUNTO_SPEED > SUUNTO_AVG_PACE', 'compares a speed with a pace', 'SUUNTO_SPEED > 60 / SUUNTO_AVG_PACE'],
  [labelled('km/h'), 'SUUNTO_DISTANCE / SUUNTO_DURATION', 'The label says km/h, and this is in km/s', 'SUUNTO_DISTANCE / SUUNTO_DURATION * 3600'],
  [labelled('mi'), 'SUUNTO_DISTANCE * 1.609', 'Miles are km divided by 1.609', 'SUUNTO_DISTANCE * 1.609 / 2.58999'],
  [labelled('%'), '100 * SUUNTO_ASCENT / SUUNTO_DISTANCE', '1000 times too large', '100 * SUUNTO_ASCENT / SUUNTO_DISTANCE / 1000'],
  [withStart, 'SUUNTO_LAP_DISTANCE > start + 800', 'is in km', 'SUUNTO_LAP_DISTANCE > start + 0.8'],
])('%#: the mistake is named, and its fix gives the right form, which is silent', (script, wrong, words, right) => {
  const found = checkText(script(wrong)).diagnostics.filter(({ severity }) => severity === 'warning');
  expect(found).toMatchObject([{ message: expect.stringContaining(words), fixes: [{ safe: false }] }]);
  expect(applyEdits(script(wrong), found[0].fixes[0].edits)).toBe(script(right));
  expect(unitCodes(script(right))).toEqual([]);
});

it.each([
  time('36000 / SUUNTO_SPEED'),
  time('1440 / SUUNTO_SPEED'),
  time('24 * SUUNTO_PACE'),
  time('400 * 3.6 / SUUNTO_SPEED'),
  time('SUUNTO_DURATION / SUUNTO_DISTANCE'),
  time('SUUNTO_PACE * 96.56'),
  time('SUUNTO_DURATION / SUUNTO_DISTANCE * 42.195'),
  plain('SUUNTO_DISTANCE + SUUNTO_ASCENT / 100'),
  plain('SUUNTO_ASCENT * 1000 + SUUNTO_DESCENT'),
  plain('SUUNTO_HR + SUUNTO_SPEED / 100'),
  plain('Suunto.floor(SUUNTO_DISTANCE) * 1000 + SUUNTO_LAP_DISTANCE'),
  plain('SUUNTO_SWIMMING_STROKES + SUUNTO_SWIMMING_PREVIOUS_POOL_LENGTH_DURATION'),
  labelled('mi')('SUUNTO_DISTANCE * 0.621'),
  labelled('m')('SUUNTO_DURATION / 60'),
  labelled('km')('SUUNTO_DISTANCE * 1.1'),
  labelled('%')('SUUNTO_ASCENT / SUUNTO_DISTANCE / 10'),
  labelled('%')('(SUUNTO_HR / SUUNTO_AVG_HR - 1) * 100'),
  labelled('min')('SUUNTO_PACE'),
  '/* @format time */ RESULT = SUUNTO_PACE; RESULT = RESULT * 60;',
  `${header('x = 0')}x = SUUNTO_DISTANCE; x = x * 1000; RESULT = x + SUUNTO_ASCENT;`,
  `${header('x = 0')}if (SUUNTO_HR > 1) { x = SUUNTO_DISTANCE; } RESULT = x + SUUNTO_ASCENT; x = SUUNTO_DESCENT;`,
  `${header('far = 0')}far = far + SUUNTO_SPEED / 3600; RESULT = far > SUUNTO_DISTANCE;`,
  `${header('goal = 1000')}/* @postfix m */ RESULT = SUUNTO_ASCENT / goal;`,
  'if (SUUNTO_DISTANCE > 1) { RESULT = SUUNTO_DISTANCE; postfix = "km"; } else { RESULT = SUUNTO_DISTANCE * 1000; postfix = "m"; }',
])('is silent on %j', (text) => expect(unitCodes(text)).toEqual([]));

it('follows a unit through own variables, from the last second, and from a remark', () => {
  expect(unitCodes(`${header('mark = 0')}RESULT = SUUNTO_ASCENT - mark; mark = SUUNTO_DISTANCE;`)).toEqual([
    'unit-mismatch',
  ]);
  expect(unitCodes(`${header('rest = 2 /* min */')}RESULT = SUUNTO_DURATION > rest;`)).toEqual(['unit-mismatch']);
  expect(unitCodes(`${header('rest = 2 /* min */')}RESULT = SUUNTO_DURATION > rest * 60;`)).toEqual([]);
});

it('a formula that is right by construction is silent, and warns with one conversion dropped', () => {
  // Each term with its size in the dimension's smallest unit.
  const DIMENSIONS = [
    [
      ['SUUNTO_ASCENT', 1],
      ['SUUNTO_DISTANCE', 1000],
      ['(10 - SUUNTO_LAP_DISTANCE)', 1000],
      ['SUUNTO_VERTICAL_SPD * (SUUNTO_DURATION / 60)', 1],
    ],
    [
      ['SUUNTO_DURATION', 1],
      ['SUUNTO_DISTANCE * SUUNTO_PACE', 60],
      ['SUUNTO_LAP_DISTANCE / SUUNTO_SPEED', 3600],
    ],
    [
      ['SUUNTO_VERTICAL_SPD', 60],
      ['SUUNTO_SPEED', 1000],
      ['SUUNTO_ASCENT / SUUNTO_DURATION', 3600],
    ],
  ];
  const sums = fc
    .constantFrom(...DIMENSIONS)
    .chain((terms) => fc.array(fc.constantFrom(...terms), { minLength: 2, maxLength: 4 }));
  fc.assert(
    fc.property(sums, fc.constantFrom(' + ', ' - '), fc.boolean(), fc.nat(), (terms, operator, viaVariable, choice) => {
      const conversionOf = ([, size]) => (size === terms[0][1] ? '' : ` * ${size / terms[0][1]}`);
      const script = (dropped) => {
        const [first, ...others] = terms.map((term, index) => term[0] + (index === dropped ? '' : conversionOf(term)));
        return `${header('x = 0')}x = ${first};\n${plain([viaVariable ? 'x' : first, ...others].join(operator))}`;
      };
      expect(unitCodes(script(-1))).toEqual([]);
      const converted = [...terms.keys()].filter((index) => conversionOf(terms[index]) !== '');
      if (converted.length > 0)
        expect(unitCodes(script(converted[choice % converted.length]))).toEqual(['unit-mismatch']);
    }),
    { seed: 25, numRuns: 300 },
  );
});
