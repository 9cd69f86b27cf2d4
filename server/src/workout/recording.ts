import { LIMITS, tooMany } from '../text/limits';
import type { Channel, Lap, PoolLength } from './workout';

/** Values at irregular times, in any order. NaN says outright that the value was lost. */
export class Samples {
  times: number[] = [];
  values: number[] = [];

  add(time: number, value: number): void {
    this.times.push(time);
    this.values.push(value);
  }

  keep(isWanted: (time: number) => boolean): void {
    this.values = this.values.filter((_, index) => isWanted(this.times[index]));
    this.times = this.times.filter(isWanted);
  }

  /** Puts them in order. Of several at one time, the last stays. */
  sort(): this {
    const { times, values } = this;
    if (times.every((time, index) => index === 0 || times[index - 1] < time)) return this;
    const order = times
      .map((_, index) => index)
      .sort((a, b) => times[a] - times[b] || a - b)
      .filter((index, rank, all) => times[index] !== times[all[rank + 1]]);
    this.times = order.map((index) => times[index]);
    this.values = order.map((index) => values[index]);
    return this;
  }
}

/** What the file says of itself, to check our reading against. */
export type Totals = Partial<Record<'duration' | 'distance' | 'ascent' | 'heartRate' | 'cadence' | 'power', number>>;

/** Beyond these, a value is a sensor's fault. */
const POSSIBLE: Partial<Record<Channel, [number, number]>> = {
  heartRate: [0, 254],
  speed: [0, 150],
  distance: [0, 2e7],
  cadence: [0, 300],
  power: [0, 5000],
  altitude: [-1000, 15_000],
  temperature: [-90, 100],
  latitude: [-90, 90],
  longitude: [-180, 180],
};

const MOST_UNUSED_FIELDS = 30;
// These say how good the GPS fix was, or say again what another field does. Nearly every file has some.
const NO_MEASUREMENT =
  /^(?:nav(?:type|valid)|(?:gps)?[hvp]dop|e[hv]pe|sat|numberofsatellites|satellite5bestsnr|gps(?:speed|heading|_accuracy)|abspressure|time|activitytype|custommodeid|fractional_cadence|accumulated_power)$/i;

export function isPossible(channel: Channel, value: number): boolean {
  const range = POSSIBLE[channel];
  return !range || !(value < range[0] || value > range[1]);
}

export function channelInWords(channel: string): string {
  return channel.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

/** What a reader finds in a file. Times are seconds on any one scale. */
export class Recording {
  readonly channels = new Map<Channel, Samples>();
  /** When the device logged its sensors. One that is missing at such a time was lost; between them it was not asked. */
  ticks: number[] = [];
  timer: { time: number; running: boolean }[] = [];
  readonly laps: Lap[] = [];
  readonly lengths: PoolLength[] = [];
  readonly columns = new Map<string, Samples>();
  readonly loggedApps: { name: string; samples: Samples }[] = [];
  readonly notes: string[] = [];
  readonly noteSubjects = new Map<string, Channel[]>();
  /** The names of numeric fields in the samples that no reader takes. */
  readonly unusedFields = new Set<string>();
  readonly stated: Totals = {};
  /** By channel, how many values were left out as impossible. */
  readonly impossible = new Map<Channel, number>();
  /** Milliseconds between heartbeats, from the start. */
  readonly beats: number[] = [];
  /** Suunto's logs keep positions apart from the other sensors, and skip up to a minute of them while they have a fix. */
  thinsPositions = false;
  /** Devices also log a lap when the workout ends, which starts no new one. */
  logsClosingLap = true;
  poolLength?: number;
  activity?: number;
  /** Add these to a time to get seconds since 1970, in UTC and on the local clock. */
  utcShift?: number;
  localShift?: number;

  /** A value that is not a number is a missing one. */
  add(channel: Channel, time: number, value: unknown, scale = 1, offset = 0): void {
    if (typeof value === 'number' && Number.isFinite(value) && Number.isFinite(time)) {
      if (isPossible(channel, value * scale + offset)) this.samplesOf(channel).add(time, value * scale + offset);
      else this.impossible.set(channel, (this.impossible.get(channel) ?? 0) + 1);
    }
  }

  samplesOf(channel: Channel): Samples {
    if (!this.channels.has(channel)) this.channels.set(channel, new Samples());
    return this.channels.get(channel)!;
  }

  addBeat(milliseconds: number): void {
    if (this.beats.push(milliseconds) > LIMITS.heartbeats) throw tooMany('heartbeats', LIMITS.heartbeats);
  }

  /** Once, however often the cause is met. */
  note(text: string, subjects?: Channel[]): void {
    if (subjects) this.noteSubjects.set(text, subjects);
    const [cause] = text.split(', such as');
    if (!this.notes.some((known) => known.startsWith(cause))) this.notes.push(text);
  }

  leaveUnused(field: string): void {
    if (this.unusedFields.size < MOST_UNUSED_FIELDS && !NO_MEASUREMENT.test(field)) this.unusedFields.add(field);
  }

  tick(time: number): void {
    if (Number.isFinite(time)) this.ticks.push(time);
  }

  setTimer(time: number, running: boolean): void {
    if (Number.isFinite(time)) this.timer.push({ time, running });
  }
}

/** Seconds since 1970, and the zone's offset if the text has one. A time without a zone is read as if in UTC. */
export function parseTimestamp(text: unknown): { time: number; zone?: number } {
  const found =
    typeof text === 'string' &&
    /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)\s*(?:Z|([+-])(\d\d):?(\d\d)?)?$/.exec(text.trim());
  if (!found) return { time: NaN };
  const [, date, clock, sign, hours, minutes = '0'] = found;
  const zone = sign ? Number(`${sign}1`) * (Number(hours) * 3600 + Number(minutes) * 60) : undefined;
  return { time: Date.parse(`${date}T${clock}Z`) / 1000 - (zone ?? 0), zone };
}
