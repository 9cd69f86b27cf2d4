import { describe, expect, it } from 'vitest';
import { ManualWatch } from '../../server/src/emulator/manual';
import { WatchReadings } from '../../server/src/emulator/watch-readings';
import { DEFAULT_ATHLETE } from '../../server/src/watch/athlete';
import { SCENARIO_NAMES } from '../../server/src/watch/scenario-names';
import { WATCH_VARIABLES } from '../../server/src/watch/variables';
import { scenario } from '../../server/src/workout/scenarios';
import { compiled, results } from '../support/scripts';

const series = (workout, name) => [...new WatchReadings(workout, DEFAULT_ATHLETE).input(`SUUNTO_${name}`)];

describe('variables of a small workout', () => {
  const workout = {
    ...scenario('easy-run', 7),
    paused: Uint8Array.of(0, 0, 0, 0, 1, 0, 0),
    laps: [
      { time: 2, kind: 'auto' },
      { time: 5, kind: 'manual' },
    ],
    localStart: Date.UTC(2014, 11, 31, 23, 59, 58) / 1000,
    channels: {
      heartRate: Float64Array.of(100, 110, 120, NaN, 200, 140, 150),
      distance: Float64Array.of(0, 2, 4, 8, 8, 12, 12),
      speed: Float64Array.of(2, 2, 2, 4, 0, 4, 0),
      altitude: Float64Array.of(10, 11, 14, 13, 13, 13, 9),
    },
  };

  it.each([
    ['DURATION', [0, 1, 2, 3, 3, 4, 5]],
    ['TIME', [86398, 86399, 0, 1, 2, 3, 4]],
    ['DAYS_AFTER_1_1_2000', [5478, 5478, 5479, 5479, 5479, 5479, 5479]],
    ['LAP_NUMBER', [1, 1, 2, 2, 2, 3, 3]],
    ['LAP_DURATION', [0, 1, 0, 1, 1, 0, 1]],
    ['MANUAL_LAP_DURATION', [0, 1, 2, 3, 3, 0, 1]],
    ['AUTOLAP_DISTANCE', [0, 2, 0, 4, 4, 8, 8]],
    ['LAP_DISTANCE_PREV', [NaN, NaN, 4, 4, 4, 8, 8]],
    ['DISTANCE_PREV', [NaN, NaN, 4, 4, 4, 12, 12]],
    ['AVG_HR', [100, 105, 110, 110, 110, 117.5, 124]],
    ['LAP_MAX_HR_PREV', [NaN, NaN, 120, 120, 120, 140, 140]],
    ['PACE', [500, 500, 500, 250, NaN, 250, NaN]],
    ['LAP_SPD_PREV', [NaN, NaN, 2, 2, 2, 4, 4]],
    ['ASCENT', [0, 0, 4, 4, 4, 4, 4]],
    ['DESCENT', [0, 0, 0, 0, 0, 0, 4]],
    ['BIKE_AVG_POWER', Array(7).fill(NaN)],
    ['GPS_STATE', Array(7).fill(0)],
    ['USER_WEIGHT', Array(7).fill(70)],
  ])('%s', (name, expected) => {
    expect(series(workout, name)).toEqual(expected);
  });
});

describe('scenarios', () => {
  it('the built-in run lasts an hour without a pause, and gives every variable a value', () => {
    const workout = scenario('default');
    expect([workout.seconds, workout.paused.includes(1)]).toEqual([3601, false]);
    const short = scenario('default', 400);
    const empty = WATCH_VARIABLES.filter(
      ({ name, tail }) => results(`RESULT = ${name}${tail ? '[30]' : ''};`, { workout: short }).at(-1) === null,
    );
    expect(empty).toEqual([]);
  });

  it.each(SCENARIO_NAMES)('%s is the same each time', (name) => {
    expect(scenario(name, 500)).toEqual(scenario(name, 500));
  });

  it('each has what its name promises', () => {
    expect(scenario('intervals').laps.filter(({ kind }) => kind === 'manual')).toHaveLength(12);
    expect(Math.max(...series(scenario('ride'), 'BIKE_POWER'))).toBeGreaterThan(500);
    expect(series(scenario('hike'), 'DURATION').at(-1)).toBe(170 * 60);
    expect(series(scenario('lost-belt'), 'HR').filter(Number.isNaN)).toHaveLength(300);
    const swim = (name) => [29, 30, 135, 181].map((t) => series(scenario('pool-swim'), `SWIMMING_${name}`)[t]);
    expect(swim('PREVIOUS_POOL_LENGTH_DURATION')).toEqual([NaN, 30, 30, 30]);
    expect(swim('REST_TIME')).toEqual([0, 0, 15, 0]);
    expect(swim('INTERVAL_DISTANCE')).toEqual([0, 25, 100, 25]);
  });
});

it('manual mode has a slider for each input, and buttons that work the clocks', () => {
  const { app, program } = compiled(
    'RESULT = SUUNTO_LAP_DURATION * 1000 + SUUNTO_LAP_DURATION_PREV * 100 + SUUNTO_SPEED;',
  );
  const desk = new ManualWatch(DEFAULT_ATHLETE);
  desk.load(app, program);
  const after = (...actions) => actions.map((action) => desk.act(action)).at(-1);
  const tick = (seconds) => ({ kind: 'tick', seconds });
  const speed = (hasSignal) => ({ kind: 'set', name: 'SUUNTO_SPEED', value: 12, hasSignal });

  expect(after(speed(true), tick(5)).sliders.at(-1)).toMatchObject({ from: 0, to: 100, unit: 'km/h', value: 12 });
  expect(after(tick(1)).frame.text).toBe('12');
  expect(after({ kind: 'start' }, tick(3), { kind: 'lap' }, tick(2), { kind: 'pause' }, tick(9)).frame).toMatchObject({
    text: '2312',
    lap: 2,
    duration: 5,
  });
  expect(after(speed(false), tick(1)).frame).toMatchObject({
    text: '--',
    note: expect.stringContaining('SUUNTO_SPEED'),
  });
});
