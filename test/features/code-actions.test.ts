import { describe, expect, it } from 'vitest';
import { checkText } from '../../server/src/app/app';
import { codeActions } from '../../server/src/features/code-actions';
import { applyTextEdits, codesOf, compiled, header } from '../support/scripts';

function actionsOn(text, only) {
  const app = checkText(text);
  const actions = codeActions(app, 'uri', { start: 0, end: text.length }, [only]);
  return actions.map((action) => ({ ...action, after: applyTextEdits(app, action.edit.changes.uri) }));
}

const n = header('n = 1');
const both = ' else { RESULT = 0; }';

describe('a quick fix', () => {
  it.each([
    ['RESULT = 1 /* c */', 'RESULT = 1; /* c */'],
    ['RESULT = SUUNTO_ALTITUDE;', 'RESULT = SUUNTO_ALTI;'],
    ['RESULT = suunto_hr_avg;', 'RESULT = SUUNTO_HR_AVG[30];'],
    ['result = 1; result = result + 1;', 'RESULT = 1; RESULT = RESULT + 1;'],
    ['prefix = "a";', 'prefix = "a";\nRESULT = 0;\n'],
    ['Prefix = "a"; RESULT = 1;', 'prefix = "a"; RESULT = 1;'],
    ['RESULT = Math.SQRT(4);', 'RESULT = Suunto.sqrt(4);'],
    ['RESULT = Math.PI;', 'RESULT = 3.1415927;'],
    ['RESULT = mod(4, 3);', 'RESULT = Suunto.mod(4, 3);'],
    ['RESULT = 1; Suunto.light;', 'RESULT = 1; Suunto.light();'],
    ['RESULT = 1; Suunto.light(5);', 'RESULT = 1; Suunto.light();'],
    ['RESULT = 1; // a */ b', 'RESULT = 1; /* a * / b */'],
    ['RESULT = 1 + 2 * SUUNTO_HR % 60 / 3;', 'RESULT = 1 + Suunto.mod(2 * SUUNTO_HR, 60) / 3;'],
    ['RESULT = 2 * SUUNTO_HR ^ 2;', 'RESULT = 2 * Suunto.pow(SUUNTO_HR, 2);'],
    [`${n}n += 2; RESULT = 1;`, `${n}n = n + 2; RESULT = 1;`],
    [`${n}n -= 2 + 3; RESULT = n;`, `${n}n = n - (2 + 3); RESULT = n;`],
    [`${n}n %= 2; RESULT = n;`, `${n}n = Suunto.mod(n, 2); RESULT = n;`],
    [`${n}n++; RESULT = n;`, `${n}n = n + 1; RESULT = n;`],
    [`${n}--n; RESULT = n;`, `${n}n = n - 1; RESULT = n;`],
    ['prefix = “km”; RESULT = 1;', 'prefix = "km"; RESULT = 1;'],
    ["prefix = 'km'; RESULT = 1;", 'prefix = "km"; RESULT = 1;'],
    ['prefix = km; RESULT = 1;', 'prefix = "km"; RESULT = 1;'],
    ['RESULT = 1,5;', 'RESULT = 1.5;'],
    ['RESULT = 5 – 2;', 'RESULT = 5 - 2;'],
    ['RESULT = true;', 'RESULT = 1;'],
    ['RESULT = !SUUNTO_HR;', 'RESULT = (SUUNTO_HR == 0);'],
    ['RESULT = 1 === 2;', 'RESULT = 1 == 2;'],
    ['RESULT = 1 and 2;', 'RESULT = 1 && 2;'],
    ['RESULT = (1 + 2;', 'RESULT = (1 + 2);'],
    [`if (SUUNTO_HR = 1) { RESULT = 1; }${both}`, `if (SUUNTO_HR == 1) { RESULT = 1; }${both}`],
    [`if SUUNTO_HR > 1 { RESULT = 1; }${both}`, `if (SUUNTO_HR > 1) { RESULT = 1; }${both}`],
    [`if (1) && (2) { RESULT = 1; }${both}`, `if ((1) && (2)) { RESULT = 1; }${both}`],
    [`If (1) { RESULT = 1; }${both}`, `if (1) { RESULT = 1; }${both}`],
    [`if (1) { RESULT = 1; };${both}`, `if (1) { RESULT = 1; }${both}`],
    [
      `if (1) { RESULT = 1; } elseif (2) { RESULT = 2; }${both}`,
      `if (1) { RESULT = 1; } else if (2) { RESULT = 2; }${both}`,
    ],
    [`if (1) RESULT = 1;${both}`, `if (1) { RESULT = 1; }${both}`],
    ['RESULT = SUUNTO_HR_AVG;', 'RESULT = SUUNTO_HR_AVG[30];'],
    ['RESULT = SUUNTO_HR_AVG[45];', 'RESULT = SUUNTO_HR_AVG[30];'],
    ['RESULT = SUUNTO_HR[5];', 'RESULT = SUUNTO_HR_AVG[5];'],
    ['RESULT = SUUNTO_MOON;', '/* @input SUUNTO_MOON */\nRESULT = SUUNTO_MOON;'],
    ['RESULT = SUUNTO_MOON_AVG[3];', '/* @input SUUNTO_MOON */\nRESULT = SUUNTO_MOON_AVG[3];'],
    [`${n}RESULT = n + goal;`, `${header('n = 1', 'goal = 0')}RESULT = n + goal;`],
    ['x = x + 1;\r\nRESULT = x;', '/***HEADER***/\r\nx = 0\r\n/***ENDHEADER***/\r\n\r\nx = x + 1;\r\nRESULT = x;'],
    ['RESULT = Math.abs(1) + Math.abs(2);', 'RESULT = Suunto.abs(1) + Suunto.abs(2);'],
    [
      '/* Variables:\n a = 2 km */ x = a; RESULT = x;',
      `${header('a = 2', 'x = 0')}\n/* Variables:\n a km */ x = a; RESULT = x;`,
    ],
    [`${header('n = 1', 'n = 2')}RESULT = n;`, `${n}RESULT = n;`],
    [`${header('n = 1', 'spare = 2')}RESULT = n;`, `${n}RESULT = n;`],
    ['RESULT = SUUNTO_LAP_NUMBER == 0;', 'RESULT = SUUNTO_LAP_NUMBER == 1;'],
    ['RESULT = SUUNTO_DISTANCE == 5;', 'RESULT = SUUNTO_DISTANCE >= 5;'],
    ['RESULT = SUUNTO_LAP_DISTANCE > 400;', 'RESULT = SUUNTO_LAP_DISTANCE > 0.4;'],
    ['/* @format tiem */ RESULT = 1;', '/* @format time */ RESULT = 1;'],
  ])('turns %j into %j, and no offered fix leaves a diagnostic', (before, after) => {
    const actions = actionsOn(before, 'quickfix');
    expect(codesOf(before)).toHaveLength(1);
    expect(actions[0].after).toBe(after);
    expect(actions.map((action) => codesOf(action.after, { levels: { 'not-buildable': 'off' } }))).toEqual(
      actions.map(() => []),
    );
  });

  it('declares the settings of a pasted script too, but leaves that out of fix-all', () => {
    const pasted = 'count = count + step; RESULT = count / limit;';
    const all = actionsOn(pasted, 'quickfix').find(({ title }) => title.includes('all'));
    expect(all.after).toBe(`${header('count = 0', 'step = 0', 'limit = 0')}\n${pasted}`);
    expect(actionsOn(pasted, 'source.fixAll')).toEqual([]);
  });

  it('declares all variables at once', () => {
    const all = actionsOn('a = 1; b = a; RESULT = b;', 'quickfix').filter(({ title }) => title.includes('all'));
    expect(all.map(({ after }) => after)).toEqual([`${header('a = 0', 'b = 0')}\na = 1; b = a; RESULT = b;`]);
  });
});

it('moves a list into a header without changing the bytes', () => {
  const before = '/* Variables:\n  mile = 0.25 * 1.60934 <-- a quarter\n  laps = 3\n*/\nRESULT = mile * laps;';
  const [{ after }] = actionsOn(before, 'refactor');
  expect(after).toBe(
    `${header('mile = 0.402335', 'laps = 3')}\n/* Variables:\n  mile <-- a quarter\n  laps\n*/\nRESULT = mile * laps;`,
  );
  expect(compiled(after).bytes).toEqual(compiled(before).bytes);
});

it('fixes all that is safe, however the fixes overlap, and leaves guesses alone', () => {
  const [{ after }] = actionsOn(
    'n++ // count\r\nresult = n % 60 % 7\r\nprefix = “a”;\r\nresult = SUUNTO_ALTITUDE;',
    'source.fixAll',
  );
  expect(after.replaceAll('\r\n', '\n')).toBe(
    `${header('n = 0')}\nn = n + 1; /* count */\nRESULT = Suunto.mod(Suunto.mod(n, 60), 7);\nprefix = "a";\nRESULT = SUUNTO_ALTITUDE;`,
  );
});
