import type { Samples } from './recording';
import { noValues } from './workout';

export interface Grid {
  start: number;
  seconds: number;
  /** The recording's ticks, sorted. */
  ticks: Float64Array;
}

export interface Resampling {
  /** How many of its usual intervals a channel may miss before it counts as lost. */
  tolerance: number;
  /** Seconds that a gap may last in any case. */
  patience?: number;
  /** Keep each value until the next, instead of drawing a line between them. */
  hold?: boolean;
}

/**
 * One value for each second. A gap is bridged, as smart recording intends, unless the device went on logging other
 * sensors through it: then the sensor was lost, from the first tick that lacks it.
 */
export function resample(
  samples: Samples,
  { start, seconds, ticks }: Grid,
  { tolerance, patience = 0, hold }: Resampling,
): Float64Array {
  const { times, values } = samples.sort();
  const result = noValues(seconds);
  if (times.length === 0) return result;
  const interval = usualInterval(times);
  const longestGap = Math.max(interval * tolerance, patience);
  const rowAt = (time: number): number => Math.min(Math.max(Math.ceil(time - start - 1e-6), 0), seconds);
  const startsLate = times[0] - ticks[0] > interval * (tolerance - 1);
  if (!startsLate) result.fill(values[0], 0, rowAt(times[0]));

  let tick = 0;
  for (let index = 0; index < times.length; index++) {
    const time = times[index];
    const next = times[index + 1] ?? Infinity;
    while (tick < ticks.length && ticks[tick] <= time + 0.5) tick++;
    const isLost = ticks[tick] < next - 0.5 && Math.min(next, ticks[ticks.length - 1] + 1) - time > longestGap;
    const slope = hold || isLost || next === Infinity ? 0 : (values[index + 1] - values[index]) / (next - time) || 0;
    const end = rowAt(isLost ? ticks[tick] : next);
    for (let row = rowAt(time); row < end; row++) result[row] = values[index] + slope * (start + row - time);
  }
  return result;
}

/** A running total, such as distance. It is spread over the timer's seconds, so it stands still in a pause. */
export function resampleTotal(samples: Samples, { start, seconds }: Grid, durations: Float64Array): Float64Array {
  const { times, values } = samples.sort();
  const durationAt = (time: number): number => {
    const t = Math.min(Math.max(time - start, 0), seconds - 1);
    const row = Math.floor(t);
    return durations[row] + (t - row) * ((durations[row + 1] ?? durations[row]) - durations[row]);
  };
  const result = new Float64Array(seconds);
  let before = { duration: 0, value: 0 };
  let row = 0;
  times.forEach((time, index) => {
    if (Number.isNaN(values[index])) return;
    const sample = { duration: durationAt(time), value: values[index] };
    for (; row < seconds && durations[row] < sample.duration; row++) {
      const share = (durations[row] - before.duration) / (sample.duration - before.duration);
      result[row] = before.value + share * (sample.value - before.value);
    }
    before = sample;
  });
  return result.fill(before.value, row);
}

/** Nine in ten of the channel's intervals are no longer than this. */
function usualInterval(times: number[]): number {
  const intervals = Float64Array.from(times.slice(1), (time, index) => time - times[index]).sort();
  return Math.max(intervals.length < 10 ? (intervals[0] ?? 1) : intervals[Math.floor(intervals.length * 0.9) - 1], 1);
}
