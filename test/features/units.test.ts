import { expect, it } from 'vitest';
import { checkText } from '../../server/src/app/app';
import { completion } from '../../server/src/features/completion';
import { hover } from '../../server/src/features/hover';
import { conversionAt } from '../../server/src/features/units';
import { applyEdits, pointAt } from '../../server/src/text/span';
import { at, header, replay } from '../support/scripts';

const hoverAt = (marked) => hover(...at(marked))?.contents.value;
const ranked = (marked) =>
  completion(...at(marked), { snippets: false, resolves: ['detail', 'documentation'] }).sort((a, b) =>
    a.sortText < b.sortText ? -1 : Number(a.sortText > b.sortText),
  );
const found = (word) => ranked('RESULT = $0').filter(({ filterText }) => filterText?.includes(word));

it('hovers the unit of an own variable, of RESULT and of an operator', () => {
  expect(hoverAt(`${header('x = 0')}x = SUUNTO_DISTANCE * 1000; RESULT = $0x;`)).toContain('Unit: **m**');
  expect(hoverAt('$0RESULT = SUUNTO_DISTANCE / SUUNTO_SPEED;')).toContain('Unit: **h**, hours');
  expect(hoverAt('RESULT = 2 * (SUUNTO_DISTANCE $0/ SUUNTO_DURATION);')).toBe('Unit: **km/s**.');
  expect(hoverAt('RESULT = SUUNTO_DISTANCE $0* 7;')).toBeUndefined();
});

it('offers the fitting dimension first', () => {
  expect(ranked('if (SUUNTO_LAP_DISTANCE > $0) { RESULT = 1; }')[0].label).toBe('SUUNTO_DISTANCE');
  expect(ranked('RESULT = SUUNTO_AVG_SPD - SU$0')[0].label).toBe('SUUNTO_SPEED');
  expect(ranked('RESULT = SUUNTO_TEMP + $0')[0].label).toBe('SUUNTO_TEMP');
});

it.each([
  ['average', 'SUUNTO_AVG_SPD'],
  ['climb', 'SUUNTO_ASCENT'],
  ['elevation', 'SUUNTO_ALTI'],
  ['calories', 'SUUNTO_ENERGY'],
  ['pulse', 'SUUNTO_HR'],
  ['clock', 'SUUNTO_TIME'],
])('%s finds %s', (word, name) => {
  expect(found(word).map(({ label }) => label)).toContain(name);
});

it('puts a name that builds before one that does not', () => {
  const remarks = (word) =>
    found(word)
      .map(({ labelDetails }) => labelDetails.description)
      .filter((remark) => remark !== 'unconfirmed');
  const fails = remarks('time').map((remark) => remark === 'cannot be built yet');
  expect([fails[0], fails.at(-1), fails]).toEqual([false, true, fails.toSorted()]);
  expect(found('heart')[0].label).toBe('SUUNTO_HR');
});

it.each([
  ['/* @postfix km */ $0RESULT = 5 - SUUNTO_DISTANCE;', '/* @postfix mi */ RESULT = (5 - SUUNTO_DISTANCE) / 1.60934;'],
  ['postfix = "m"; $0RESULT = SUUNTO_ASCENT;', 'postfix = "ft"; RESULT = SUUNTO_ASCENT * 3.28084;'],
  ['$0RESULT = SUUNTO_SPEED;', '/* @postfix mph */\nRESULT = SUUNTO_SPEED / 1.60934;'],
  ['/* @postfix /km */ $0RESULT = SUUNTO_PACE;', '/* @postfix /mi */ RESULT = SUUNTO_PACE * 1.60934;'],
  ['/* @postfix C */ $0RESULT = SUUNTO_TEMP;', '/* @postfix F */ RESULT = SUUNTO_TEMP * 1.8 + 32;'],
  [
    '/* @postfix C */ $0RESULT = SUUNTO_TEMP - SUUNTO_MIN_TEMP;',
    '/* @postfix F */ RESULT = (SUUNTO_TEMP - SUUNTO_MIN_TEMP) * 1.8;',
  ],
  ['$0RESULT = SUUNTO_DISTANCE; if (RESULT > 5) { Suunto.light(); }', undefined],
])('converts %j', (marked, expected) => {
  const [app, offset] = at(marked);
  const fix = conversionAt(app, pointAt(offset));
  expect(fix && applyEdits(app.script.text, fix.edits)).toBe(expected);
});

it("the emulator's values have their units, and a pace reads as runners say it", () => {
  const text = `${header('left = 0')}left = 10 - SUUNTO_DISTANCE; RESULT = left * SUUNTO_PACE;`;
  const frame = replay(text, { set: { SUUNTO_PACE: 4.5 } }).frame(checkText(text), 0);
  expect(frame.ownVariables).toMatchObject([{ name: 'left', unit: 'km' }]);
  expect(frame.inputs.find(({ name }) => name === 'SUUNTO_PACE').reading).toBe('4:30 /km');
});
