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

/** What a reader finds in a file. Times are seconds on any one scale. */
export class Recording {
  readonly channels = new Map<Channel, Samples>();
  /** When the device logged its sensors. One that is missing at such a time was lost; between them it was not asked. */
  readonly ticks: number[] = [];
  readonly timer: { time: number; running: boolean }[] = [];
  readonly laps: Lap[] = [];
  readonly lengths: PoolLength[] = [];
  readonly columns = new Map<string, Samples>();
  readonly loggedApps: { name: string; samples: Samples }[] = [];
  readonly notes: string[] = [];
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
      this.samplesOf(channel).add(time, value * scale + offset);
    }
  }

  samplesOf(channel: Channel): Samples {
    if (!this.channels.has(channel)) this.channels.set(channel, new Samples());
    return this.channels.get(channel)!;
  }

  addBeat(milliseconds: number): void {
    if (this.beats.push(milliseconds) > LIMITS.heartbeats) throw tooMany('heartbeats', LIMITS.heartbeats);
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
