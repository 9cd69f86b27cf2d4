import type { Packed, RunView, WorkoutView } from '../../../server/src/emulator/views';
import type { DisplayFormat } from '../../../server/src/watch/display';
import { ownersUnit, type UnitSystem } from '../../../server/src/watch/units';

export interface Series {
  name: string;
  unit?: string;
  values: Float32Array;
}

export interface WorkoutData extends Pick<WorkoutView, 'title' | 'seconds' | 'laps' | 'notes'> {
  paused: Uint8Array;
  track?: { latitude: Float32Array; longitude: Float32Array };
  loggedApps: Series[];
}

export interface RunData {
  format: DisplayFormat;
  results: Float32Array;
  flags: Uint8Array;
  inputs: Series[];
  steps: RunView['steps'];
  /** The lowest and highest result. Absent when the display never shows a number. */
  extent?: [number, number];
}

export function unpackWorkout({ paused, track, loggedApps, ...rest }: WorkoutView): WorkoutData {
  return {
    ...rest,
    paused: bytesOf(paused),
    track: track && { latitude: floatsOf(track.latitude), longitude: floatsOf(track.longitude) },
    loggedApps: loggedApps.map(({ name, values }) => ({ name, values: floatsOf(values) })),
  };
}

export function unpackRun({ format, results, flags, inputs, steps }: RunView, units: UnitSystem): RunData {
  const values = floatsOf(results);
  return {
    format,
    results: values,
    flags: bytesOf(flags),
    steps,
    inputs: inputs.map(({ name, unit, values: packed }) => {
      const { symbol, factor, offset } = ownersUnit(unit, units);
      return { name, unit: symbol, values: floatsOf(packed).map((value) => value * factor + offset) };
    }),
    extent: extentOf(values),
  };
}

export function extentOf(values: Float32Array): [number, number] | undefined {
  let lowest = Infinity;
  let highest = -Infinity;
  for (const value of values) {
    if (value < lowest) lowest = value;
    if (value > highest) highest = value;
  }
  return lowest <= highest ? [lowest, highest] : undefined;
}

/** The unbroken stretches of seconds that have a bit set, as first and last second. */
export function stretchesOf(flags: Uint8Array, bit: number): [number, number][] {
  const stretches: [number, number][] = [];
  flags.forEach((flag, t) => {
    if (!(flag & bit)) return;
    if (flags[t - 1] & bit) stretches[stretches.length - 1][1] = t;
    else stretches.push([t, t]);
  });
  return stretches;
}

export function bytesOf(packed: Packed): Uint8Array {
  const text = atob(packed);
  return new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
}

export function floatsOf(packed: Packed): Float32Array {
  return new Float32Array(bytesOf(packed).buffer);
}
