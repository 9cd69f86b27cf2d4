import { findActivity } from '../watch/activities';
import type { WatchVariable } from '../watch/variables';

/** What sensors give, in the watch's own units. */
export const CHANNELS = [
  'heartRate', // bpm
  'speed', // m/s
  'distance', // m
  'cadence', // rpm
  'power', // W
  'altitude', // m
  'gpsAltitude', // m
  'verticalSpeed', // m/min
  'temperature', // °C
  'pressure', // hPa at sea level
  'latitude', // degrees
  'longitude', // degrees
  'energyRate', // kcal/s
  'distanceToTarget', // m
] as const;

export type Channel = (typeof CHANNELS)[number];

/** The channel that a variable reads just as it is, if there is one. */
export function channelOf({ derivation, tail, quantity }: WatchVariable): Channel | undefined {
  return derivation?.kind === 'current' && !tail ? CHANNELS.find((channel) => channel === quantity) : undefined;
}

/** A workout as one row for each wall-clock second. Row 0 is the start. NaN is "no value". */
export interface Workout {
  seconds: number;
  /** 1 where the timer stood still during the second that led up to the row. */
  paused: Uint8Array;
  /** A channel that the workout never had is absent. */
  channels: Partial<Record<Channel, Float64Array>>;
  /** Each is the first row of a new lap, in order. */
  laps: Lap[];
  /** Seconds since 1970 on the local clock. */
  localStart: number;
  /** Seconds since 1970 in UTC. */
  utcStart?: number;
  activity: number;
  pool?: Pool;
  /** In metres, where the usual one does not suit the altitudes. */
  climbThreshold?: number;
  /** Watch variables that a CSV file gives outright, in the script's units. */
  columns?: Map<string, Float64Array>;
  /** Watch variables that the user holds from a second on, in the script's units. */
  pinned?: { t: number; name: string; value: number }[];
  /** What apps showed on the watch during the workout. */
  loggedApps: LoggedApp[];
  /** What the reader had to leave out or assume. */
  notes: string[];
  /** For a note, the channels that it is about. None means that no app can be affected, and absent that any can. */
  noteSubjects?: Map<string, Channel[]>;
}

export interface Lap {
  time: number;
  kind: 'manual' | 'auto';
}

export interface Pool {
  length: number;
  lengths: PoolLength[];
}

export interface PoolLength {
  start: number;
  end: number;
  strokes: number;
  /** As `SUUNTO_SWIMMING_PREVIOUS_POOL_LENGTH_STYLE` numbers them. */
  style: number;
}

export interface LoggedApp {
  name: string;
  values: Float64Array;
}

/** The start of a workout that states none: Sunday 21 June 2015, 10:00. */
export const DEFAULT_START = Date.UTC(2015, 5, 21, 10) / 1000;

export function swimmingStyle(name: string | undefined): number {
  return (
    ['butterfly', 'back', 'breast', 'free', 'drill'].findIndex((style) => name?.toLowerCase().startsWith(style)) + 1
  );
}

export function noValues(seconds: number): Float64Array {
  return new Float64Array(seconds).fill(NaN);
}

/** The timer's reading at each row. */
export function durationsOf({ paused }: Pick<Workout, 'paused'>): Float64Array {
  const durations = new Float64Array(paused.length);
  for (let t = 1; t < paused.length; t++) durations[t] = durations[t - 1] + 1 - paused[t];
  return durations;
}

/** Cuts the workout short, or lets it go on stopped and without sensors. */
export function withLength(workout: Workout, seconds: number): Workout {
  const fit = (values: Float64Array, after = NaN): Float64Array => {
    const fitted = new Float64Array(seconds).fill(after);
    fitted.set(values.subarray(0, seconds));
    return fitted;
  };
  const paused = new Uint8Array(seconds).fill(1);
  paused.set(workout.paused.subarray(0, seconds));
  const channels = Object.entries(workout.channels).map(([name, values]) => [
    name,
    fit(values, name === 'distance' ? values.at(-1) : NaN),
  ]);
  return {
    ...workout,
    seconds,
    paused,
    channels: Object.fromEntries(channels) as Workout['channels'],
    laps: workout.laps.filter(({ time }) => time < seconds),
    columns: workout.columns && new Map([...workout.columns].map(([name, values]) => [name, fit(values)])),
    loggedApps: workout.loggedApps.map(({ name, values }) => ({ name, values: fit(values) })),
  };
}

/** Sums a step over the seconds in which the timer runs. A step with no value adds nothing. */
export function accumulate(paused: Uint8Array, stepAt: (t: number) => number): Float64Array {
  const totals = new Float64Array(paused.length);
  for (let t = 1; t < paused.length; t++) totals[t] = totals[t - 1] + (paused[t] ? 0 : stepAt(t) || 0);
  return totals;
}

/** Pauses, and in a pool swim the rests at the wall, which a recorded swim's own average leaves out too. */
export function idleSeconds({ paused, pool, activity }: Workout): Uint8Array {
  if (activity !== findActivity('Swimming') || !pool?.lengths.length) return paused;
  const idle = new Uint8Array(paused.length).fill(1);
  for (const { start, end } of pool.lengths)
    idle.fill(0, Math.max(Math.round(start), 0), Math.max(Math.round(end) + 1, 0));
  return idle.map((isResting, t) => isResting | paused[t]);
}

/** In a CSV file, this starts the heading of a logged app's column. */
export const LOGGED_HEADING = 'logged: ';
