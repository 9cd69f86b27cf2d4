import { clockText } from '../watch/display';
import type { Totals } from './recording';
import { durationsOf, idleSeconds, type Workout } from './workout';

const TOLERANCE = 0.02;

/** A net for faults that no reader knows of: our totals against the file's own. */
export function compareTotals(workout: Workout, stated: Totals): string[] {
  const { channels, pool } = workout;
  const idle = idleSeconds(workout);
  // Devices differ on whether zeros count, so either will do.
  const means = (values: Float64Array | undefined): number[] => {
    const counted = values?.filter((value, t) => !idle[t] && value >= 0) ?? new Float64Array();
    const sum = counted.reduce((total, value) => total + value, 0);
    return counted.length === 0 ? [] : [sum / counted.length, sum / Math.max(counted.filter(Boolean).length, 1)];
  };
  const inUnit =
    (unit: string) =>
    (value: number): string =>
      `${Math.round(value)} ${unit}`;
  const checks: [
    what: string,
    stated: number | undefined,
    ours: () => number[],
    rounding: number,
    text: (value: number) => string,
  ][] = [
    [
      'a duration',
      stated.duration,
      () => [durationsOf(workout).at(-1)!],
      1.5,
      (seconds) => clockText(Math.round(seconds)),
    ],
    ['a distance', stated.distance, () => [channels.distance?.at(-1) ?? 0], 2, inUnit('m')],
    ['a mean heart rate', stated.heartRate, () => means(channels.heartRate), 1, inUnit('bpm')],
    ['a mean cadence', pool ? undefined : stated.cadence, () => means(channels.cadence).reverse(), 1, inUnit('rpm')],
    ['a mean power', stated.power, () => means(channels.power), 1, inUnit('W')],
  ];
  return checks.flatMap(([what, theirs, measure, rounding, text]) => {
    if (!theirs) return [];
    const ours = measure();
    if (ours.some((value) => Math.abs(value - theirs) <= Math.max(theirs * TOLERANCE, rounding))) return [];
    return `The file states ${what} of ${text(theirs)}, but its samples give ${ours.length > 0 ? text(ours[0]) : 'none'}.`;
  });
}
