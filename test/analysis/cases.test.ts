import { describe, expect, it } from 'vitest';
import { checkText } from '../../server/src/app/app';
import { codeActions } from '../../server/src/features/code-actions';
import { copyForOnlineCompiler, fixAll } from '../../server/src/features/fix-all';
import { decodeText } from '../../server/src/text/encoding';
import { codesOf, diagnose, header, results, rows } from '../support/scripts';

const list = (line, name) => `/* Variables:\n   ${line}\n*/\nRESULT = ${name};`;
const fixed = (text) => fixAll(checkText(text));
const titles = (text) =>
  checkText(text).diagnostics.flatMap(({ fixes = [] }) =>
    fixes.map(({ title, safe }) => (safe ? `${title} (safe)` : title)),
  );
const beepIf = (condition, ...own) => `${header(...own)}RESULT = 0;\nif (${condition}) { Suunto.alarmBeep(); }`;

describe('Fix All', () => {
  it.each([
    ['// Variables:\n// goal = 10\ngoal = goal - 1; RESULT = goal;', 9],
    ['/* Variables:\n low = –5 degrees\n*/\nn = low; RESULT = n;', -5],
    ['RESULT = 3-+-1;', 4],
    ['RESULT = 3 –-1;', 4],
    [`${header('n = 2')}n *= 1,5 + 1; RESULT = n;`, 5],
    ['RESULT = 2 > 1 & 3 > 1;', 1],
    ['/*** HEADER ***/\ngoal = 10;\n/*** ENDHEADER ***/\ngoal = goal - 1; RESULT = goal;', 9],
    ['/***HEADER***/\ngoal = 10\n/***END HEADER***/\nRESULT = goal;', 10],
    ['Variables:\nfirst = 1\nsecond = 2 km\n\nRESULT = first + second;', 3],
    [`${header('var reps = 6')}RESULT = reps;`, 6],
  ])('makes %j clean, and it shows %d', (text, result) => {
    expect([diagnose(fixed(text)), results(fixed(text))]).toEqual(['', [result]]);
  });

  it('keeps an apostrophe inside typographic quotes', () => {
    expect(fixed('prefix = “it’s”; RESULT = 1;')).toBe('prefix = "it’s"; RESULT = 1;');
  });

  it.each([
    [
      '/* Variables:\n pace = 4:30 per km\n*/\nleft = pace; RESULT = left;',
      ['Write 270 (seconds)', 'Write 4.5 (minutes, as in a pace)'],
    ],
    ['RESULT = 4:30;', ['Write 270 (seconds)', 'Write 4.5 (minutes, as in a pace)']],
    [`${header('work = 3:00')}RESULT = work;`, ['Write 180 (seconds)', 'Write 3 (minutes, as in a pace)']],
    ['RESULT = SUUNTO_DISTANCE * 1,000;', ['Write 1000', 'Write 1']],
    [`${header('goal = 42,195')}RESULT = goal;`, ['Write 42195', 'Write 42.195']],
    ['RESULT = 1,000,000;', ['Write 1000000']],
    ['RESULT = SUUNTO_LAP_NUMBER & 1;', ['Take the remainder: Suunto.mod(…, 2)', 'Write &&']],
    ['RESULT = SUUNTO_LAP_NUMBER | 1;', ['Write ||']],
    ['RESULT = !SUUNTO_HR > 100;', ['Compare with 0']],
    [`${header('n = 1')}n =+ 1; RESULT = n;`, ['Remove the +']],
    ['/* goal: 10 */ goal = goal - 1; RESULT = goal;', ['Declare goal in the header']],
    ['RESULT = 0;\nif (SUUNTO_HR > 1)\n  RESULT = 1;\n  Suunto.light();', ['Add braces']],
  ])('leaves %j to a choice', (text, choices) => {
    expect([fixed(text), titles(text)]).toEqual([text, choices]);
    expect(
      codeActions(checkText(text), 'uri', { start: 0, end: text.length }).filter(({ isPreferred }) => isPreferred),
    ).toEqual([]);
  });

  it('settles no doubt for the online compiler either', () => {
    expect(() => copyForOnlineCompiler(checkText(list('pace = 4:30', 'pace')))).toThrow('needs your choice');
  });
});

describe('a reader', () => {
  it.each([
    ['10 000 m', 10],
    ["4'30 per km", 4],
    ['1h30', 1],
    ['10k', 10],
    ['1e–3', 1],
    ['10.000', 10],
    ['2 * (3 + 4)', 2],
  ])('says what it took %s for', (value, taken) => {
    expect(diagnose(list(`n = ${value}`, 'n'))).toContain(`unconfirmed-syntax: The default of n is read as ${taken}.`);
  });

  it.each(['20 <-- 3 times', '400m', '5 km', '0 - leave alone', '0.25 * 1.60934 km'])(
    'has no doubt about %s',
    (value) => {
      expect(diagnose(list(`n = ${value}`, 'n'))).toBe('');
    },
  );

  it.each([
    ['/*\n  Variables:\n    none\n\n  Example:\n    Warmth = 20; gives 68\n*/', []],
    ['/*\n# Variables:\n#   a = 1\n#   Leave alone:\n#   b = 2\n# Usage: like this\n#   c = 3\n*/', ['a', 'b']],
    ['/* Variables:\n   a = 1\n   Note: leave the next alone\n   b = 2 */', ['a', 'b']],
  ])('ends the list in %j', (comment, names) => {
    expect([...checkText(`${comment}\nRESULT = 1;`).ownVariables.keys()]).toEqual(names);
  });

  it.each([
    ['/** @postfix km **/', 'km', []],
    ['/* @postfix:HR */', 'HR', []],
    ['/* @postfix=HR */', 'HR', []],
    ['/*\n * @postfix km    *\n */', 'km', []],
    ['/* @postfix * */', '*', []],
    ['/* @postfix : */', ':', []],
    ['/* @postfix = HR */', 'HR', ['doubtful-tag']],
    ["/* @postfix 'km' */", "'km'", ['doubtful-tag']],
    ['/* @postfix m */ /* @postfix km */', 'km', ['doubtful-tag']],
  ])('takes the label in %j for %s', (comment, label, codes) => {
    expect([rows(`${comment} RESULT = 1;`)[0].postfix, codesOf(`${comment} RESULT = 1;`)]).toEqual([label, codes]);
  });

  it('warns of a name in another code page', () => {
    expect(diagnose(decodeText(Buffer.from('/* @name \xcf\xf3\xeb\xfc\xf1 */ RESULT = 1;', 'latin1')).text)).toContain(
      'name-unfit: The name looks garbled',
    );
  });
});

it.each([
  'var scale = 2; var doubled = SUUNTO_SPEED * scale; RESULT = doubled;',
  'if (SUUNTO_SPEED < 9) { RESULT = 1; } else if (SUUNTO_SPEED >= 9) { RESULT = 2; }',
  'if (SUUNTO_SPEED < SUUNTO_AVG_SPD) { RESULT = 1; } if (SUUNTO_AVG_SPD <= SUUNTO_SPEED) { RESULT = 2; }',
  'if (SUUNTO_HR < 120) { RESULT = 1; } else if (SUUNTO_HR >= 120 && SUUNTO_HR < 150) { RESULT = 2; } else if (SUUNTO_HR > 149) { RESULT = 3; }',
  'if (Suunto.mod(SUUNTO_LAP_NUMBER, 2) == 0) { RESULT = 1; } else if (Suunto.mod(SUUNTO_LAP_NUMBER, 2) == 1) { RESULT = 2; }',
  `${header('on = 0')}if (on == 0) { RESULT = 1; on = 1; } else if (on == 1) { RESULT = 2; on = 0; }`,
  beepIf('SUUNTO_HR > 170'),
  beepIf('SUUNTO_LAP_DURATION > 60'),
  beepIf('SUUNTO_DURATION > 60 && SUUNTO_DURATION < 63'),
  beepIf('SUUNTO_DURATION / 60 == 2'),
  beepIf('SUUNTO_DURATION > 60 && sound == 1', 'sound = 0'),
  'if (SUUNTO_HR > 0) { RESULT = 60 / SUUNTO_HR; } else { RESULT = 0; }',
  'if (SUUNTO_CADENCE > 0) { RESULT = SUUNTO_CADENCE; } else { RESULT = SUUNTO_SPEED; }',
  'RESULT = 0; if (SUUNTO_HR > 150) {} else { RESULT = 1; }',
  'RESULT = SUUNTO_PACE > 4.25 && SUUNTO_PACE < 5.5;',
  '/* @format time */ RESULT = SUUNTO_PACE; RESULT = RESULT * 60;',
  `${header('mark = 0')}RESULT = SUUNTO_DISTANCE * 1000 - mark >= 1500; mark = 1;`,
])('%j gets no diagnostic', (text) => expect(diagnose(text)).toBe(''));

it.each([
  ['RESULT = Math.abs(SUUNTO_SPEED - 10) + Math.floor(SUUNTO_HR);', 'unconfirmed-syntax: Math is not known'],
  [
    `${header('n = 0')}n = SUUNTO_DURATION; while (n >= 90) { n = n - 90; } RESULT = n;`,
    'unconfirmed-syntax: A while loop',
  ],
  ['RESULT = goalKm - SUUNTO_DISTANCE / goalKm;', 'a header declares it'],
  ['postfx = "km"; RESULT = 1;', 'Did you mean postfix?'],
  [`${header('nrounds = 0')}nrounds = rounds; RESULT = nrounds;`, 'rounds is never declared or assigned. If it was'],
  ['RESULT = 1; Suunto.alarmBeep;', 'lacks ()'],
  ['RESULT = 1; alarmBeep;', 'lacks ()'],
  ['if (SUUNTO_SPEED < 9) { RESULT = 1; } else if (SUUNTO_SPEED > 9) { RESULT = 2; }', 'result-not-always-set'],
  ['RESULT = 150 < SUUNTO_HR < 160;', 'This is always true'],
  ['RESULT = 160 > SUUNTO_HR > 150;', 'This is never true'],
  ['RESULT = SUUNTO_LAP_NUMBER == 1 || 3;', 'This is always true'],
  ['RESULT = 3 == SUUNTO_DURATION / 60;', '180 / 60 gives 3.0000002'],
  ['var minutes = SUUNTO_DURATION / 60; RESULT = Suunto.mod(minutes, 1) == 0;', 'inexact-division'],
  [
    `${header('span = 45', 'due = 0')}due = SUUNTO_DURATION + span; RESULT = 0; if (SUUNTO_DURATION > due) { RESULT = 1; }`,
    'This is never true: due is set',
  ],
  ['var start = SUUNTO_DISTANCE; RESULT = 0; if (SUUNTO_DISTANCE - start >= 1) { RESULT = 1; }', 'moving-deadline'],
  [beepIf('goal <= SUUNTO_DISTANCE', 'goal = 5'), 'endless-beep'],
  ['RESULT = 600 - SUUNTO_DURATION; if (RESULT > 0) { prefix = "a"; } else { Suunto.alarmBeep(); }', 'endless-beep'],
  [`${header('mark = 0')}RESULT = SUUNTO_DISTANCE - mark >= 1500; mark = 1;`, 'If you mean 1500 metres, write 1.5'],
  [`${header('mark = 0')}RESULT = SUUNTO_DISTANCE > mark + 400; mark = 1;`, 'write 0.4'],
  ['/* @format time */ RESULT = 60 / SUUNTO_SPEED;', 'pace-as-time'],
  ['RESULT = SUUNTO_HR; if (SUUNTO_HR == 0) { prefix = "none"; }', 'dead-fallback'],
  [`${header('goal = 5.15')}RESULT = SUUNTO_LAP_PACE > goal;`, 'takes 5.15 as 5:09. For 5:15, write 5.25'],
])('%j gets one message: %s', (text, words) => {
  expect([codesOf(text).length, diagnose(text)]).toEqual([1, expect.stringContaining(words)]);
});
