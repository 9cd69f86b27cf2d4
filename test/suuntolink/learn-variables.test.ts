import fc from 'fast-check';
import { expect, it } from 'vitest';
import { checkText } from '../../server/src/app/app';
import { encode } from '../../server/src/bytecode/encode';
import { hover } from '../../server/src/features/hover';
import { addToCatalog } from '../../server/src/suuntolink/add-entry';
import { learnVariables } from '../../server/src/suuntolink/learn-variables';
import { productOfScript } from '../../server/src/suuntolink/product';
import { readApps } from '../../server/src/suuntolink/stored-apps';
import { seeded } from '../support/generated-scripts';
import { compiled, results, rows } from '../support/scripts';

/** An app that reads the input once for each multiplier. 1 is a bare load. */
function appReading(name, id, ...multipliers) {
  const loads = multipliers.map((multiplier) => (multiplier === 1 ? 'SUUNTO_X' : `SUUNTO_X * ${multiplier}`));
  const { program } = compiled(`/* @input SUUNTO_X ${id} */ RESULT = ${loads.join(' + ')};`);
  const slots = program.slots.map((slot) => (slot.role === 'input' ? { ...slot, name } : slot));
  return { name: '', binary: encode({ ...program, slots }) };
}
const times = (count, app) => Array(count).fill(app);
const checked = (text, ...apps) => checkText(text, { learned: learnVariables(apps.flat()) });
const KM = 'SUUNTO_AUTOLAP_DISTANCE';
const ALTI = 'SUUNTO_ALTI';
const PRESSURE = 'SUUNTO_PRESSURE';

it.each([
  [
    'one odd id among 1,000',
    ALTI,
    [
      [999, 4, 1],
      [1, 9, 1],
    ],
    4,
    1,
  ],
  [
    "one app without the table's factor",
    KM,
    [
      [999, 7, 0.001],
      [1, 7, 1],
    ],
    7,
    0.001,
  ],
  [
    'a factor that the table does not expect',
    PRESSURE,
    [
      [999, 6, 0.01],
      [1, 6, 1],
    ],
    6,
    0.01,
  ],
  ["few apps with the table's factor", KM, [[2, 7, 0.001]], 7, 0.001],
  [
    "scripts' own multipliers",
    ALTI,
    [
      [5, 4, 3.28],
      [5, 4, 1],
    ],
    4,
    1,
  ],
])('learns in spite of %s', (_, name, groups, id, factor) => {
  const apps = groups.flatMap(([count, ...votes]) => times(count, appReading(name, ...votes)));
  expect(learnVariables(apps).get(name)).toMatchObject({ id, factor });
});

it.each([
  [
    ALTI,
    [
      [94, 4, 1],
      [6, 9, 1],
    ],
    'disagree on its id: 0x04 in 94 apps, 0x09 in 6 apps',
  ],
  [
    PRESSURE,
    [
      [80, 6, 0.01],
      [20, 6, 1],
    ],
    'in doubt: 0.01 in 80 apps, none in 20 apps',
  ],
  [ALTI, [[19, 4, 3.28]], 'in doubt: 3.28 in 19 apps'],
  [KM, [[1, 7, 1]], 'in doubt: none in 1 app'],
])('stops a build of %s with the counts when it is in doubt', (name, groups, counts) => {
  const apps = groups.map(([count, ...votes]) => times(count, appReading(name, ...votes)));
  expect(() => productOfScript(checked(`RESULT = ${name};`, ...apps), 'App')).toThrow(counts);
});

it('applies a surprising factor to the variable and its tails, and the emulator shows the same as without it', () => {
  const pascals = times(20, appReading(PRESSURE, 6, 0.01));
  for (const read of [PRESSURE, `${PRESSURE}_AVG[1]`]) {
    const { program } = checked(`RESULT = ${read};`, pascals).compiled.build;
    expect(program.code.some(({ operand }) => operand === Math.fround(0.01))).toBe(true);
    expect(rows(program)[0].text).toBe('1013');
  }
});

it('makes a name that the table lacks a real variable, with its unit', () => {
  const moon = appReading('SUUNTO_MOON_SPD', 0x60, 3.6);
  const app = checked('RESULT = SUUNTO_MOON_SPD;', times(20, moon));
  expect([app.diagnostics, productOfScript(app, 'App').bytes]).toEqual([[], moon.binary]);
  expect(hover(app, 12).contents.value).toMatch(/km\/h[^]*from your catalogue/);
  expect(results(app.compiled.program, { set: { SUUNTO_MOON_SPD: 18 } })).toEqual([18]);
});

it('passes over a damaged app, and our own entries, whose ids may be inferred', () => {
  const { text } = addToCatalog('[]', productOfScript(checkText('RESULT = SUUNTO_CADENCE;'), 'App'));
  const cutShort = { name: '', binary: appReading(ALTI, 4, 1).binary.subarray(0, 150) };
  expect(learnVariables([...readApps(Buffer.from(text)), cutShort]).size).toBe(0);
});

it('never learns a wrong id or factor from a catalogue with odd apps in it', () => {
  const truths = fc.constantFrom([ALTI, 4, 1], [PRESSURE, 6, 0.01], [KM, 7, 0.001], ['SUUNTO_MOON_SPD', 96, 3.6]);
  const multipliers = fc.array(fc.constantFrom(1, 0.01, 0.001, 3.28, 100), { minLength: 1, maxLength: 2 });
  const oddities = fc.array(fc.tuple(fc.integer({ min: 3, max: 9 }), multipliers), { maxLength: 12 });
  const counts = fc.oneof(fc.integer({ min: 1, max: 30 }), fc.integer({ min: 30, max: 400 }));
  let learnedCount = 0;
  fc.assert(
    fc.property(truths, oddities, counts, ([name, id, factor], odd, more) => {
      const sound = times(odd.length + more, appReading(name, id, factor));
      const apps = [...odd.map(([oddId, loads]) => appReading(name, oddId, ...loads)), ...sound];
      const learned = learnVariables(apps).get(name);
      if (sound.length >= 20 * Math.max(odd.length, 1)) expect(learned.idDoubt).toBeUndefined();
      if (learned.idDoubt) return;
      expect([learned.id, learned.factor]).toEqual([id, factor]);
      learnedCount++;
    }),
    seeded(150),
  );
  expect(learnedCount).toBeGreaterThan(40);
});
