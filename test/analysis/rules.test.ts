import { describe, expect, it } from 'vitest';
import { checkText } from '../../server/src/app/app';
import { RULES } from '../../server/src/app/rules';
import { findDevice } from '../../server/src/watch/devices';
import { codesOf, diagnose, header } from '../support/scripts';

describe.each(Object.entries(RULES))('%s', (code, { bad, repeat = 1, good, level }) => {
  it('reports its bad example, and nothing else there', () => {
    expect(checkText(bad.repeat(repeat)).diagnostics).toMatchObject([{ code, severity: level }]);
  });
  it('passes its good example', () => {
    expect(diagnose(good)).toBe('');
  });
});

it("starts with the manual's five messages, letter for letter", () => {
  const start = (text) => checkText(text).diagnostics[0].message.replace(/(?<=\.) .*/, '');
  expect(start('RESULT = SUUNTO_HR * 2;'.repeat(400))).toBe('Compiled binary is too large for any supported device.');
  expect(start('/* @devices ambit */ RESULT = SUUNTO_SWIMMING_POOL_LENGTH;')).toBe(
    'The app is used in device which does not support the chosen variables or functions.',
  );
  expect(start('')).toBe('RESULT must be the output variable.');
  expect(start('RESULT = "a";')).toBe('Unsupported input variable used.');
  expect(start('RESULT = Suunto.max(1, 2);')).toBe('Unsupported function used.');
});

it.each([
  ['SUUNTO_HEART_RATE', 'SUUNTO_HR'],
  ['SUUNTO_AVG_SPEED', 'SUUNTO_AVG_SPD'],
  ['SUUNTO_DISTNACE', 'SUUNTO_DISTANCE'],
  ['SUUNTO_POWER', 'SUUNTO_BIKE_POWER'],
  ['suunto_pace', 'SUUNTO_PACE'],
  ['HR', 'SUUNTO_HR'],
  ['Suunto.Sqrt(1)', 'Suunto.sqrt'],
  ['Math.random()', 'Suunto.rand'],
  ['Suunto.beep()', 'Suunto.alarmBeep'],
])('suggests for %s: %s', (written, meant) => {
  expect(diagnose(`RESULT = ${written};`)).toContain(`Did you mean ${meant}?`);
});

it('suggests nothing when nothing is near', () => {
  expect(diagnose('RESULT = SUUNTO_MOON_PHASE + Suunto.max(1, 2) + x;')).not.toContain('Did you mean');
});

it('reports names and values where they stand', () => {
  const text = `${header('word = "a"', 'SUUNTO_HR = 1')}RESULT = word + prefix;
RESULT = Suunto.abs("a") + Suunto.light();
RESULT = SUUNTO_HR[5] + SUUNTO_HR_AVG[0] + SUUNTO_HR_AVG[word];
RESULT = Suunto.distance(1, 2, 3);`;
  expect(diagnose(text)).toMatchInlineSnapshot(`
    word = "a"
           ^^^ unsupported-input: Unsupported input variable used. An own variable holds a number, not text.
    SUUNTO_HR = 1
    ^^^^^^^^^ read-only: SUUNTO_HR is not an own variable. The watch sets it.
    RESULT = word + prefix;
                    ^^^^^^ unsupported-input: Unsupported input variable used. prefix holds text, so it cannot be read as a value.
    RESULT = Suunto.abs("a") + Suunto.light();
                        ^^^ unsupported-input: Unsupported input variable used. Text can only be given to prefix or postfix.
    RESULT = Suunto.abs("a") + Suunto.light();
                               ^^^^^^^^^^^^^^ unsupported-function: Unsupported function used. Suunto.light gives no value: call it as a statement of its own.
    RESULT = SUUNTO_HR[5] + SUUNTO_HR_AVG[0] + SUUNTO_HR_AVG[word];
                      ^^^ tail-length: SUUNTO_HR takes no tail length. Did you mean SUUNTO_HR_AVG?
    RESULT = SUUNTO_HR[5] + SUUNTO_HR_AVG[0] + SUUNTO_HR_AVG[word];
                                          ^ tail-length: A tail length is a whole number from 1 to 30, written out.
    RESULT = SUUNTO_HR[5] + SUUNTO_HR_AVG[0] + SUUNTO_HR_AVG[word];
                                                             ^^^^ tail-length: A tail length is a whole number from 1 to 30, written out.
    RESULT = Suunto.distance(1, 2, 3);
                            ^^^^^^^^^ argument-count: Suunto.distance takes 2 or 4 arguments, not 3: Suunto.distance(lat, lon) or Suunto.distance(lat1, lon1, lat2, lon2)
  `);
});

it('counts the longest labels anywhere, tags included, and points at both', () => {
  const text = '/* @prefix Climb */ RESULT = 1; postfix = "m"; if (1) { postfix = "ft"; }';
  const [{ span, related }] = checkText(text).diagnostics;
  expect([span, related[0].span].map(({ start, end }) => text.slice(start, end))).toEqual(['"ft"', 'Climb']);
});

describe('devices', () => {
  const on = (text, ...ids) =>
    checkText(text, { defaultDevices: ids.map(findDevice) }).diagnostics.map(
      ({ code, severity }) => `${severity} ${code}`,
    );

  it('is sure only of what has been observed, and lets the tag overrule the setting', () => {
    expect(on('RESULT = Suunto.round(1);')).toEqual([]);
    expect(on('RESULT = Suunto.round(1);', 'ambit3-vertical')).toEqual(['error unsupported-device']);
    expect(on('RESULT = SUUNTO_TEMP_AVG[3];', 'ambit2-s')).toEqual(['warning unsupported-device']);
    expect(on('/* @devices ambit2 */ RESULT = Suunto.round(1);', 'ambit3-vertical')).toEqual([]);
  });

  it('tells too large from borderline', () => {
    const statements = (count) => 'RESULT = 1;'.repeat(count);
    expect(on(statements(180), 'ambit')).toEqual(['warning binary-too-large']);
    expect(on(statements(200), 'ambit')).toEqual(['error binary-too-large']);
    expect(on(statements(200))).toEqual([]);
    expect(on(statements(445))).toEqual(['warning binary-too-large']);
  });
});

describe('advice', () => {
  const inIf = (...conditions) =>
    `${header('goal = 5', 'last = 0')}last = goal; RESULT = last; ${conditions.map((condition) => `if (${condition}) { last = 1 + last; }`).join(' else ')}`;

  it.each([
    [['0 == SUUNTO_LAP_NUMBER'], 'lap-zero'],
    [['SUUNTO_DISTANCE == goal'], 'exact-comparison'],
    [['Suunto.mod(SUUNTO_DISTANCE, 1) == 0'], 'exact-comparison'],
    [['SUUNTO_PACE < 300'], 'suspicious-unit'],
    [['Suunto.mod(last, 0)'], 'division-by-zero'],
    [['Suunto.pow(-8, 0.5)'], 'argument-range'],
    [['last == 1', 'last == 2', '(last==1)'], 'unreachable-branch'],
    [['last < 5 || goal', 'last == 3 && SUUNTO_HR'], 'unreachable-branch'],
    [['last == 0 || 1 / last > 2'], 'unguarded-division'],
  ])('%j gets %s', (conditions, code) => {
    expect(codesOf(inIf(...conditions))).toEqual([code]);
  });

  it.each([
    [['SUUNTO_DISTANCE == 0']],
    [['SUUNTO_DISTANCE == last']],
    [['SUUNTO_DISTANCE == 0.5 && SUUNTO_SWIMMING_POOL_LENGTH > 0']],
    [['SUUNTO_DURATION == 60', 'SUUNTO_HR == 150', 'SUUNTO_LAP_ASCENT == 1000']],
    [['SUUNTO_DISTANCE > 300', 'SUUNTO_LAP_DISTANCE * 1000 >= 400', 'SUUNTO_PACE < 999']],
    [['SUUNTO_LAP_NUMBER - 1 == 0', 'Suunto.mod(SUUNTO_LAP_NUMBER, 2) == 0']],
    [['last < 5', 'last <= 5', 'last < 9', 'last > 9']],
    [['last > 1 && goal', 'last > 2']],
    [['Suunto.rand() < 0.5', 'Suunto.rand() < 0.5']],
  ])('stays quiet on %j', (conditions) => {
    expect(diagnose(inIf(...conditions))).toBe('');
  });

  it('says what an unused variable costs, and that is what removing it saves', () => {
    const [withIt, without] = [`${header('spare = 1')}spare = 2; RESULT = 1;`, 'RESULT = 1;'].map((text) =>
      checkText(text),
    );
    expect(withIt.diagnostics[0].message).toBe(
      `spare is never read. It costs ${withIt.compiled.bytes.length - without.compiled.bytes.length} bytes.`,
    );
  });
});

describe('silencing', () => {
  const lapZero = 'RESULT = SUUNTO_LAP_NUMBER == 0;';

  it('takes levels from the settings', () => {
    expect(checkText(lapZero, { levels: { 'lap-zero': 'error' } }).diagnostics[0].severity).toBe('error');
    expect(codesOf(lapZero, { levels: { 'lap-zero': 'off' } })).toEqual([]);
  });

  it('silences one line with a comment', () => {
    expect(codesOf(`${lapZero} /* appzone-ignore */\n${lapZero}`)).toEqual(['lap-zero']);
    expect(codesOf(`/* appzone-ignore bare-function, lap-zero */\n${lapZero}`)).toEqual([]);
    expect(codesOf(`${lapZero} /* appzone-ignore bare-function */`)).toEqual(['lap-zero']);
  });

  it('cannot hide an error that stops compiling', () => {
    expect(codesOf('RESULT = x; /* appzone-ignore */', { levels: { 'unsupported-input': 'off' } })).toEqual([
      'unsupported-input',
    ]);
  });
});
