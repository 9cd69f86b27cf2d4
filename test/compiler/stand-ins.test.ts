import fc from 'fast-check';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { checkText } from '../../server/src/app/app';
import { decode } from '../../server/src/bytecode/decode';
import { encode } from '../../server/src/bytecode/encode';
import { Op } from '../../server/src/bytecode/program';
import { decompile } from '../../server/src/decompiler/decompile';
import { Replay } from '../../server/src/emulator/replay';
import { WatchReadings } from '../../server/src/emulator/watch-readings';
import { routeOf } from '../../server/src/features/how-built';
import { Machine } from '../../server/src/machine/machine';
import { DEFAULT_ATHLETE } from '../../server/src/watch/athlete';
import { WATCH_FUNCTIONS } from '../../server/src/watch/functions';
import { SCENARIO_NAMES } from '../../server/src/watch/scenario-names';
import { findWatchVariable, WATCH_VARIABLES } from '../../server/src/watch/variables';
import { readWorkout } from '../../server/src/workout/formats/read-workout';
import { distanceBetween } from '../../server/src/workout/geography';
import { scenario } from '../../server/src/workout/scenarios';
import { appScripts, roughInputs } from '../support/app-scripts';
import { seeded } from '../support/generated-scripts';
import { codesOf, compiled, hasSamples, results, rows, sample, samples, withInputs } from '../support/scripts';

const between = (min, max) =>
  fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((step) => Math.fround(min + ((max - min) * step) / 1e6));
const magnitudes = (from, to) => between(from, to).map((exponent) => Math.fround(10 ** exponent));
const anyNumber = fc.oneof(
  between(-1e3, 1e3),
  fc.integer({ min: -9, max: 9 }).map((n) => n / 2),
  fc.float({ noNaN: true, noDefaultInfinity: true }),
);
const latitude = between(-85, 85);
const longitude = between(-180, 180);
const nearby = fc
  .tuple(latitude, between(-179, 179), between(-0.05, 0.05), between(-0.05, 0.05))
  .map(([a, b, c, d]) => [a, b, a + c, b + d].map(Math.fround));
const routes = fc.oneof(nearby, fc.tuple(latitude, longitude, latitude, longitude));

/** The real function and its stand-in, each on the machine. */
function both(name, count) {
  const names = ['p', 'q', 'r', 's'].slice(0, count);
  const { program, build } = compiled(
    `${names.map((own) => `var ${own};`).join('')} RESULT = Suunto.${name}(${names.join()});`,
  );
  expect(build.standIns).toEqual([`Suunto.${name}`]);
  return (values) =>
    [program, build.program].map((version) => {
      const machine = new Machine(version);
      names.forEach((own, index) =>
        machine.setValue(
          version.slots.findIndex((slot) => slot.name === own),
          values[index],
        ),
      );
      machine.beginSecond();
      machine.resume();
      return machine.fault ? 'fault' : machine.valueOf(1);
    });
}

const exactly = () => 0;
const within = (share) => (real) => share * Math.max(1, Math.abs(real));
const relative = (share) => (real) => share * Math.abs(real);

describe('functions', () => {
  it.each([
    ...['abs', 'floor', 'ceil', 'round'].map((name) => [name, fc.tuple(anyNumber), exactly]),
    ['tan', fc.tuple(between(-10, 10)), within(1e-5)],
    ...['sind', 'cosd', 'tand'].map((name) => [name, fc.tuple(between(-720, 720)), within(1e-5)]),
    ...['atand2', 'hypot'].map((name) => [name, fc.tuple(between(-1e3, 1e3), between(-1e3, 1e3)), within(1e-5)]),
    ...['log', 'log10'].map((name) => [name, fc.tuple(magnitudes(-6, 6)), () => 1e-4]),
    ['exp', fc.tuple(between(-15, 15)), relative(2e-4)],
    [
      'pow',
      fc.oneof(fc.tuple(magnitudes(-2, 2), between(-3, 3)), fc.tuple(between(-9, 9), fc.integer({ min: -9, max: 9 }))),
      relative(5e-4),
    ],
    ['distance', routes, (real) => 2 + real / 1000],
    ['heading', routes.filter((route) => distanceBetween(...route) > 200), () => 0.5],
  ])('%s is as close as stated, and passes "no value" on', (name, values, tolerance) => {
    const count = fc.sample(values, seeded(1))[0].length;
    const run = both(name, count);
    fc.assert(
      fc.property(values, (given) => {
        const [real, ours] = run(given);
        const error = Math.abs(real - ours);
        if (real !== ours)
          expect(name === 'heading' ? Math.min(error, 360 - error) : error).toBeLessThanOrEqual(tolerance(real));
      }),
      seeded(1500),
    );
    for (let empty = 0; empty < count; empty++) expect(run([2, 3, 4, 5].with(empty, NaN))).toEqual([NaN, NaN]);
  });

  it.each([
    ['log', [-1]],
    ['log10', [-1]],
    ['pow', [-2, 0.5]],
    ['distance', [91, 0, 0, 0]],
    ['heading', [0, 0, 0, 181]],
  ])('%s of %j ends the second', (name, values) =>
    expect(both(name, values.length)(values)).toEqual(['fault', 'fault']),
  );

  it('may stand as a statement', () =>
    expect(rows(compiled('RESULT = 1; Suunto.log(RESULT - 2); RESULT = 2;').build.program)[0].result).toBe(1));

  it('pow is exact for a whole exponent', () => expect(both('pow', 2)([10, 2])).toEqual([100, 100]));

  it.each([
    ['log10', Array.from({ length: 13 }, (_, index) => [[10 ** (index - 6)], index - 6])],
    ['log', Array.from({ length: 13 }, (_, power) => [[Math.exp(power)], power])],
    ['exp', Array.from({ length: 1000 }, (_, index) => [[Math.log(index + 1)], index + 1])],
    [
      'pow',
      Array.from({ length: 20 }, (_, index) => index + 1).flatMap((n) => [
        [[n ** 2, 0.5], n],
        [[n ** 3, 1 / 3], n],
        [[n ** 2, 1.5], n ** 3],
      ]),
    ],
  ])('%s is exact where the true result is a small whole number', (name, cases) => {
    const run = both(name, cases[0][0].length);
    expect(cases.map(([given]) => run(given)[1])).toEqual(cases.map(([, whole]) => whole));
  });

  it('log10 stays below the whole number just under a power of ten', () => {
    const run = both('log10', 1);
    expect([9, 99, 999, 9999].map((number) => Math.floor(run([number])[1]))).toEqual([0, 1, 2, 3]);
  });

  it('rand spreads evenly', () => {
    const tenths = new Array(10).fill(0);
    for (const drawn of results(compiled('RESULT = Suunto.rand();').build.program, { seconds: 3600 }))
      tenths[Math.floor(drawn * 10)]++;
    expect(tenths.map((count) => Math.abs(count - 360) < 60)).toEqual(new Array(10).fill(true));
  });

  it('several uses share their code', () => {
    const extra = (uses) => {
      const { size } = compiled(`RESULT = 0;${'RESULT = RESULT + Suunto.pow(SUUNTO_HR, SUUNTO_TEMP);'.repeat(uses)}`);
      return size.build.bytes - size.bytes;
    };
    expect(extra(4)).toBeLessThan(2 * extra(1));
  });

  it('give the same run wherever they stand in a script', () => {
    const exact = appScripts.filter((text) => !/rand|LAP_[DA]/.test(text));
    const shown = (program, inputs) =>
      rows(program, withInputs(inputs)).map(({ result, prefix, beep, missing }) => [
        result && result + 0,
        prefix,
        beep,
        missing.toSorted(),
      ]);
    fc.assert(
      fc.property(exact, roughInputs, (text, inputs) => {
        // With an argument that is no literal, each call is long enough for sharing to be tried.
        const { program, build } = compiled(text.replaceAll('Suunto.sin', 'Suunto.floor').replaceAll('1e30', '7'));
        expect(shown(build.program, inputs).map(String), text).toEqual(shown(program, inputs).map(String));
      }),
      seeded(100),
    );
  });
});

describe('variables', () => {
  const derived = WATCH_VARIABLES.filter((variable) => routeOf(variable) === 'standIn').map(({ name }) => name);
  const compare = (workout) => {
    const readings = new WatchReadings(workout, DEFAULT_ATHLETE);
    // The watch gives only the new lap's ascent in a lap's second, so a step in that very second is lost.
    const lostAscent =
      workout.laps.reduce(
        (sum, { time }) => sum + readings.quantity('ascent')[time] - readings.quantity('ascent')[time - 1],
        0,
      ) || 0;
    const faults = derived.flatMap((name) => {
      // The emulator leaves rests at the wall out of a pool swim's statistics, which no script can see.
      if (workout.pool && /AVG_(HR|CAD|POW)|MAX_|MIN_/.test(name)) return [];
      const { program, build } = compiled(`RESULT = ${name};`);
      const [real, ours] = [program, build.program].map((version) => new Replay(version, readings).run);
      const slack = name.includes('ASCENT') ? lostAscent : 0;
      // A recording may begin a step into its distance, which a watch never does.
      const share = readings.quantity('distance')[0] > 0 ? 5e-3 : 2e-3;
      const t = real.results.findIndex(
        (value, at) =>
          real.flags[at] !== ours.flags[at] ||
          Math.abs(value - ours.results[at]) > slack + share * Math.max(1, Math.abs(value)),
      );
      return t < 0 ? [] : `${name} at ${t}: ${ours.results[t]}, not ${real.results[t]}`;
    });
    expect(faults).toEqual([]);
  };

  it('cover the laps, the statistics and their previous values', () => {
    expect(derived).toEqual(
      expect.arrayContaining(
        ['LAP_DURATION', 'LAP_PACE', 'AVG_PACE', 'MAX_HR', 'LAP_AVG_HR_PREV', 'ASCENT'].map((name) => `SUUNTO_${name}`),
      ),
    );
  });

  it.each(SCENARIO_NAMES)("agree with the emulator's own on %s", (name) => compare(scenario(name)));

  it.each(hasSamples ? readdirSync(join(samples, 'workouts')).filter((name) => !/\.(md|tsv)$/.test(name)) : [])(
    "agree with the emulator's own on %s",
    (name) => compare(readWorkout(sample('workouts', name))),
  );

  it('notice a lap that is pressed at a standstill', () => {
    const { build } = compiled('RESULT = SUUNTO_LAP_DURATION + SUUNTO_PACE * 0;');
    const inputs = { SUUNTO_PACE: [5, NaN, NaN, 5], SUUNTO_LAP_NUMBER: [1, 2, 2, 2] };
    expect(results(build.program, withInputs(inputs))).toEqual([0, null, null, 2]);
  });
});

describe('a build', () => {
  const uses = [
    ...WATCH_VARIABLES.map(({ name, tail }) => (tail ? `${name}[3]` : name)),
    ...WATCH_FUNCTIONS.filter(({ returns }) => returns).flatMap(({ name, forms }) =>
      forms.map((form) => `Suunto.${name}(${form.map(() => 'SUUNTO_HR')})`),
    ),
  ];
  const builds = () =>
    uses
      .map((use) => checkText(`RESULT = ${use};`, { athlete: DEFAULT_ATHLETE }).compiled.build)
      .filter(({ missing }) => missing.length === 0);

  it('holds only observed ids, and the inferred ones that it names', () => {
    for (const { program, inferred } of builds()) {
      const { slots, code } = decode(encode(program));
      for (const { name, id } of slots.filter(({ role }) => role === 'input'))
        expect(id, name).toBe(findWatchVariable(name)[inferred.includes(name) ? 'inferredId' : 'id']);
      for (const { call, operand } of code) if (call) expect([0, 1, 2, 8, 0x10]).toContain(operand);
    }
  });

  it("holds no instruction that the vendor's binaries lack", () => {
    const unseen = builds().flatMap(({ program }) =>
      program.code.filter(({ op }) => op === Op.negate || op === Op.integerPart),
    );
    expect(unseen).toEqual([]);
  });

  it('imports, and builds back to the same bytes', () => {
    expect(builds().flatMap(({ program }) => decompile(encode(program)).warning ?? [])).toEqual([]);
  });

  it('refuses stand-ins and inferred ids when it is to be exact', () => {
    const { missing } = checkText('RESULT = Suunto.abs(SUUNTO_CADENCE + SUUNTO_LAP_DURATION + SUUNTO_HR);', {
      exact: true,
    }).compiled.build;
    expect(missing).toEqual(['SUUNTO_CADENCE', 'SUUNTO_LAP_DURATION', 'Suunto.abs']);
  });

  it("takes an athlete's value only from the user", () => {
    expect(codesOf('RESULT = SUUNTO_USER_WEIGHT;')).toEqual(['not-buildable']);
    expect(
      results(checkText('RESULT = SUUNTO_USER_WEIGHT;', { athlete: { weight: 58 } }).compiled.build.program),
    ).toEqual([58]);
  });
});
