import { describe, expect, it } from 'vitest';
import { checkText } from '../server/src/app/app';
import { decode } from '../server/src/bytecode/decode';
import { decompile } from '../server/src/decompiler/decompile';
import { findWatchVariable, WATCH_VARIABLES } from '../server/src/watch/variables';
import { readWorkout } from '../server/src/workout/formats/read-workout';
import { scenario } from '../server/src/workout/scenarios';
import { compiled, hasSamples, results, rows, sample } from './support/scripts';

const binary = (name) => sample('binaries', `${name}.bin`);
const table = (...path) => {
  const [headings, ...lines] = hasSamples
    ? String(sample(...path))
        .trim()
        .split('\n')
        .map((line) => line.split('\t'))
    : [];
  return lines.map((cells) => Object.fromEntries(cells.map((cell, index) => [headings[index], cell])));
};
const prefixed = (values) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [`SUUNTO_${name}`, value]));

describe.skipIf(!hasSamples)('real compiled apps', () => {
  it("compiles to the vendor's bytes", () => {
    const text =
      '/* @name Real Temerature\n@prefix temp.\n@postfix C\n@format 1\n@id 10055469 */\nRESULT = SUUNTO_TEMP * 0.46 + SUUNTO_TEMP * 0.38 - 3;';
    expect(compiled(text).bytes).toEqual(binary('v8-temperature'));
  });

  it.each(['temperature', 'race-time-tail', 'two-phases', 'two-phases-alarm', 'three-phases', 'three-phases-light'])(
    'rebuilds %s byte for byte',
    (name) => {
      expect(compiled(decompile(binary(`v8-${name}`)).source).bytes).toEqual(binary(`v8-${name}`));
    },
  );

  it.each([
    ['v8-temperature', { TEMP: 25 }, '18.0'],
    ['v6-half-marathon', { DURATION: 3000, DISTANCE: 10, AVG_SPD: 12 }, "1:45'30"],
    ['v6-hr-zones', { HR: 155, USER_REST_HR: 50, USER_MAX_HR: 190 }, '3.5'],
    ['v6-incline', { VERTICAL_SPD: 10, SPEED: 6 }, '10.0'],
    ['v6-pool-counter', { LAP_NUMBER: 4 }, '100'],
  ])('%s gives its known result, and so does its script', (name, values, text) => {
    expect(rows(decode(binary(name)), { set: prefixed(values) })[0].text).toBe(text);
    expect(rows(decompile(binary(name)).source, { seconds: 100 })).toEqual(
      rows(decode(binary(name)), { seconds: 100 }),
    );
  });

  it('predicts the marathon from a tail', () => {
    const marathon = rows(decode(binary('v8-race-time-tail')), { seconds: 60, set: prefixed({ SPEED: 12 }) }).findLast(
      ({ prefix }) => prefix === 'MRT',
    );
    expect(marathon.result).toBeCloseTo(12658.5, 1);
  });

  it("runs Suunto's own sunrise app", () => {
    const at = (GPS_LATITUDE, GPS_LONGITUDE, DAYS_AFTER_1_1_2000) =>
      rows(decode(binary('v8-sunrise-sunset')), {
        set: prefixed({ GPS_LATITUDE, GPS_LONGITUDE, DAYS_AFTER_1_1_2000, GPS_UTC_TIME: 43200 }),
      })[0];
    expect(at(60.17, 24.94, 5650).prefix).toBe('set');
    expect(Math.abs(at(60.17, 24.94, 5650).result - 28188)).toBeLessThanOrEqual(2);
    expect(at(69.65, 18.96, 7477).prefix).toBe('none');
  });
});

describe.skipIf(!hasSamples)('scripts in the styles that people write', () => {
  const script = (name) => String(sample('scripts', `${name}.app`));
  const found = (name) => {
    const { diagnostics, lines } = checkText(script(name));
    return diagnostics
      .filter(({ severity }) => severity !== 'hint')
      .map(({ span, code }) => `${lines.lineAt(span.start) + 1} ${code}`);
  };

  it('get the diagnostics that they announce', () => {
    expect(['hash-list', 'listed-variables', 'stuck-on-dashes'].flatMap(found)).toEqual(['3 pace-hides-display']);
    expect(found('nested-comment')).toEqual(['5 syntax']);
    expect(found('var-style')).toEqual(['3 not-buildable', '4 unconfirmed-syntax', '4 undeclared-variable']);
    expect(found('mistakes').join()).toBe(
      '2 syntax,4 read-only,5 unsupported-input,6 unsupported-input,7 unsupported-function,8 argument-count,9 tail-length,10 label-not-text,11 label-too-long,12 lap-zero,13 syntax',
    );
  });

  it('run as they announce', () => {
    expect(rows(script('hash-list'), { seconds: 46 })).toMatchObject({
      0: { prefix: 'GO', text: '45', postfix: 's' },
      45: { prefix: 'EZ', text: '15' },
    });
    expect(rows(script('listed-variables'), { seconds: 1300 }).filter(({ t, beep }) => beep || t === 0)).toMatchObject([
      { text: "0:20'00" },
      { t: 1200 },
    ]);
    expect(rows(script('stuck-on-dashes'), { workout: scenario('intervals') })[790].missing).toEqual(['SUUNTO_PACE']);
    expect(results(script('var-style'))).toEqual([35]);
  });
});

describe.skipIf(!hasSamples)('real workouts', () => {
  // The pool log's turns add up to more than its header, and the JSON's stated duration includes its pause.
  const CORRECTIONS = { 'ambit2-pool.sml.gz': { distance_m: '1525' }, 'suunto-app.json': { duration_s: '3236.25' } };

  it('match the totals that they state', () => {
    const index = ['workouts', 'awkward-workouts'].flatMap((folder) =>
      table(folder, 'INDEX.tsv').map((entry) => ({ ...entry, folder })),
    );
    expect(index.length).toBeGreaterThan(10);
    for (const entry of index) {
      const {
        file,
        duration_s: durations,
        distance_m: distances,
        avg_hr: heartRate,
      } = { ...entry, ...CORRECTIONS[entry.file] };
      const workout = readWorkout(sample(entry.folder, file));
      const last = (name) => results(`RESULT = ${name};`, { workout }).at(-1);
      const total = (parts) => parts.split('|').reduce((sum, part) => sum + Number(part), 0);
      if (entry.avg_cadence)
        expect(Math.abs(last('SUUNTO_AVG_CADENCE') / entry.avg_cadence - 1), file).toBeLessThan(0.02);
      if (durations) expect(Math.abs(last('SUUNTO_DURATION') / total(durations) - 1), file).toBeLessThan(0.02);
      if (distances) expect(Math.abs((last('SUUNTO_DISTANCE') * 1000) / total(distances) - 1), file).toBeLessThan(0.02);
      if (Number(heartRate)) expect(Math.abs(last('SUUNTO_AVG_HR') / heartRate - 1), file).toBeLessThan(0.02);
    }
  });

  it('are not fooled by R-R artefacts or by altitude from GPS', () => {
    const workout = readWorkout(sample('workouts', 'ambit3-run-APPS-fatburner.sml.gz'));
    const [highest, ascent] = ['MAX_HR', 'ASCENT'].map((name) =>
      results(`RESULT = SUUNTO_${name};`, { workout }).at(-1),
    );
    expect([Math.abs(highest / 177 - 1) < 0.02, ascent]).toEqual([true, 28]);
  });
});

it.skipIf(!hasSamples)('the catalogue has exactly the known variables, with their ids and evidence', () => {
  const known = table('..', 'spec', 'variables.tsv');
  expect(WATCH_VARIABLES).toHaveLength(known.length);
  for (const { name, evidence, id, takes_tail: takesTail } of known) {
    const variable = findWatchVariable(name);
    expect([variable.evidence, variable.id, variable.tail !== undefined], name).toEqual([
      evidence,
      id ? Number(id) : undefined,
      takesTail === 'yes',
    ]);
  }
});
