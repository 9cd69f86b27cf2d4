import { describe, expect, it } from 'vitest';
import { decode } from '../../server/src/bytecode/decode';
import { exampleOf } from '../../server/src/features/documentation';
import { displayText } from '../../server/src/watch/display';
import { WATCH_FUNCTIONS } from '../../server/src/watch/functions';
import { compiled, header, replay, results, rows, withInputs } from '../support/scripts';

const heart = (...values) => withInputs({ SUUNTO_HR: values });

it('works in 32-bit floats', () => {
  expect(results('RESULT = 16777216 + 1;')).toEqual([16777216]);
  expect(results('RESULT = 0.1 + 0.2;')).toEqual([Math.fround(Math.fround(0.1) + Math.fround(0.2))]);
});

it('skips a second when any named input has no value, and keeps variables and labels', () => {
  const script = `${header('n = 0')}n = n + 1; RESULT = n; prefix = "a"; if (0) { RESULT = SUUNTO_HR; }`;
  expect(rows(script, heart(90, NaN, 90))).toMatchObject([
    { result: 1 },
    { result: null, text: '--', prefix: 'a', missing: ['SUUNTO_HR'] },
    { result: 2, missing: [] },
  ]);
});

it('gives RESULT no value until it is assigned, and then keeps it', () => {
  expect(results('if (SUUNTO_HR > 100) { RESULT = 5; }', heart(90, 110, 90))).toEqual([null, 5, 5]);
});

it('ends the second at a fault, keeps what came before, and evaluates both sides of &&', () => {
  const [row] = rows('RESULT = 1;\nif (SUUNTO_HR > 0 && 1 / SUUNTO_HR) {}\nRESULT = 2;', heart(0));
  expect(row).toMatchObject({ result: 1, error: 'Division by zero, on line 2' });
  expect(rows('RESULT = Suunto.sqrt(SUUNTO_HR);', heart(-1))[0].error).toContain('x must be 0 or more');
});

it.each([
  ['AVG[2]', [null, 15, 40, 45]],
  ['MAX[3]', [null, null, 60, 60]],
  ['MIN[3]', [null, null, 10, 20]],
  ['DIFF[3]', [null, null, 50, 10]],
  ['AVG[1]', [10, 20, 60, 30]],
])('fills the tail %s', (tail, expected) => {
  expect(results(`RESULT = SUUNTO_HR_${tail};`, heart(10, 20, 60, 30))).toEqual(expected);
});

it('keeps several tails of one input apart', () => {
  expect(results('RESULT = SUUNTO_HR_AVG[2] * 1000 + SUUNTO_HR_MIN[4];', heart(10, 20, 60, 30)).at(-1)).toBe(45010);
});

it.each(WATCH_FUNCTIONS)('runs the documented example of $name', (entry) => {
  const row = rows(`RESULT = 0; ${exampleOf(entry)}`, { seconds: 601 })[600];
  const { result } = entry.example;
  if (result !== undefined) expect(Math.abs(row.result / result - 1)).toBeLessThan(1e-4);
  else expect({ rand: row.result > 0 && row.result < 1, alarmBeep: row.beep, light: row.light }[entry.name]).toBe(true);
});

it('draws the same random numbers in every run', () => {
  const draw = () => results('RESULT = Suunto.rand();', { seconds: 50 });
  expect(draw()).toEqual(draw());
  expect(new Set(draw()).size).toBe(50);
});

it('measures from the GPS position', () => {
  const set = { SUUNTO_GPS_LATITUDE: 0, SUUNTO_GPS_LONGITUDE: 0 };
  expect(results('RESULT = Suunto.heading(0, -1);', { set })).toEqual([270]);
  expect(replay('RESULT = Suunto.distance(0, 1);', { set: { SUUNTO_GPS_LATITUDE: 'none' } }).explanation(0)).toContain(
    'no GPS position',
  );
});

it.each([
  [100, 'time', "0:01'40"],
  [3599.6, 'time', "1:00'00"],
  [-61, 'time', "-0:01'01"],
  [2.5, '0', '3'],
  [-2.5, '0', '-3'],
  [-0.04, '1', '0.0'],
  [17.996, '2', '18.00'],
])('shows %d in format %s as %s', (value, format, text) => {
  expect(displayText(value, format)).toBe(text);
});

describe('pins', () => {
  it('replace a default, a watch variable and a tail', () => {
    expect(results(`${header('n = 0')}n = n + 1; RESULT = n;`, { seconds: 2, set: { n: 10 } })).toEqual([11, 12]);
    expect(results('RESULT = SUUNTO_DISTANCE;', { set: { SUUNTO_DISTANCE: 10 } })).toEqual([10]);
    expect(results('RESULT = SUUNTO_HR_AVG[30];', { set: { SUUNTO_HR_AVG: 140 } })).toEqual([140]);
  });

  it('reach a tail by its full name, and refuse one that a binary cannot name', () => {
    const script = 'RESULT = SUUNTO_SPEED_AVG[3];';
    expect(results(script, { set: { 'SUUNTO_SPEED_AVG[3]': 18 } })).toEqual([18]);
    expect(() => results(decode(compiled(script).bytes), { set: { SUUNTO_SPEED_AVG: 18 } })).toThrow(
      'Set SUUNTO_SPEED instead',
    );
  });

  it('carry over to what is derived from a sensor', () => {
    expect(rows('RESULT = SUUNTO_PACE;', { set: { SUUNTO_SPEED: 0 } })[0].missing).toEqual(['SUUNTO_PACE']);
    expect(results('RESULT = SUUNTO_DISTANCE;', { seconds: 301, set: { SUUNTO_SPEED: 12 } }).at(-1)).toBeCloseTo(1, 5);
  });

  it('refuse a name or a value that means nothing', () => {
    expect(() => results('RESULT = 1;', { set: { SUUNTO_HRR: 1 } })).toThrow('Did you mean SUUNTO_HR?');
    expect(() => results('RESULT = 1;', { set: { SUUNTO_HR: 'high' } })).toThrow('a number or to none');
  });
});

describe('a replay', () => {
  it.each([
    ['RESULT = SUUNTO_HR_AVG[5];', 'until it holds 5 samples'],
    ['RESULT = SUUNTO_LAP_DURATION_PREV;', 'it needs a finished lap'],
    ['if (0) { RESULT = 1; }', 'RESULT has not been given a value'],
    ['var x = x + 1; RESULT = x;', 'neither has x'],
    ['RESULT = Suunto.exp(100);', 'too large'],
  ])('explains the -- of %s', (script, reason) => {
    expect(replay(script).explanation(0)).toContain(reason);
  });

  it('gives the variables of any second, and the lines that never ran', () => {
    const played = replay(`${header('n = 0')}n = n + 1;\nif (n < 0) {\n  n = 0;\n}\nRESULT = n;`, { seconds: 1000 });
    expect([900, 5].map((t) => played.frame(played.app, t).ownVariables[0].value)).toEqual(['901', '6']);
    expect(played.frame(played.app, 5).inline.at(-1)).toEqual({ line: 7, text: 'RESULT = 6' });
    expect(played.view(played.app).unreachedLines).toEqual([5]);
  });

  it('keeps labels inert in CSV', () => {
    expect([...replay('prefix = "=1+1"; postfix = ",\\""; RESULT = SUUNTO_HR;', heart(90)).csvLines()][1]).toBe(
      `0,0,90,90,'=1+1,",""",false,false,,,90`,
    );
  });
});
