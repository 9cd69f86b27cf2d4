import { didYouMean, nearestName } from '../analysis/suggestions';
import { InputError } from '../text/input-error';
import { findActivity } from '../watch/activities';
import { SCENARIO_NAMES, type ScenarioName } from '../watch/scenario-names';
import { METRES_PER_DEGREE, RADIANS } from './geography';
import { accumulate, type Channel, DEFAULT_START, type Lap, type Pool, type Workout } from './workout';

/** Every value is a function of the second, so a scenario is the same each time and can last as long as asked. */
interface Plan {
  minutes: number;
  activity: string;
  /** Metres a second. */
  speed: (t: number) => number;
  /** The heart rate that the effort leads to. The heart follows with a lag. */
  effort?: (t: number) => number;
  sensors?: Partial<Record<Channel, (t: number, metres: number) => number>>;
  indoors?: boolean;
  isPaused?: (t: number) => boolean;
  isBeltLost?: (t: number) => boolean;
  pressesLap?: (t: number) => boolean;
  autoLapMetres?: number;
  /** Seconds for a length, and seconds of rest after every fourth. */
  pool?: { lengthSeconds: number; restSeconds: number };
}

const POOL_METRES = 25;
const LOOP = { latitude: 60.17, longitude: 24.94, metres: 5000 };
const ZONE_SECONDS = 3 * 3600;

const wave = (t: number, period: number): number => Math.sin((2 * Math.PI * t) / period);
const during = (t: number, from: number, to: number): boolean => t >= from && t < to;
const hills =
  (height: number, metres: number) =>
  (_: number, at: number): number =>
    40 + (height * (1 - Math.cos((2 * Math.PI * at) / metres))) / 2;
const weather = {
  temperature: (t: number): number => Math.round(180 + 15 * wave(t, 7200)) / 10,
  pressure: (t: number): number => Math.round(10130 - 15 * wave(t, 14400)) / 10,
};
const runningSensors = {
  ...weather,
  altitude: hills(30, 2500),
  cadence: (t: number): number => Math.round(85 + 2 * wave(t, 170)),
};

const easyRun: Plan = {
  minutes: 45,
  activity: 'Run',
  speed: (t) => 2.8 + 0.12 * wave(t, 310) + 0.04 * wave(t, 37),
  effort: (t) => 135 + 5 * wave(t, 310),
  sensors: runningSensors,
  autoLapMetres: 1000,
};

// Ten minutes of warming up, then six times three minutes fast, 20 s standing and 100 s jogging.
const intervalPhase = (t: number): number => (during(t % 2700, 600, 2400) ? ((t % 2700) - 600) % 300 : -1);
const isSprinting = (t: number): boolean => t % 600 >= 300 && t % 600 < 320;
const isResting = (t: number): boolean => during(t % 10800, 5400, 6000);
const isSwimming = (t: number): boolean => (t - 1) % 150 < 120;

const PLANS: Record<ScenarioName, Plan> = {
  default: {
    minutes: 60,
    activity: 'Run',
    speed: (t) => 3 + 0.4 * wave(t, 600) + 0.05 * wave(t, 41),
    effort: (t) => 148 + 16 * wave(t, 600),
    sensors: {
      ...runningSensors,
      power: (t) => Math.round(210 + 40 * wave(t, 600) + (isSprinting(t) ? 200 : 0)),
      distanceToTarget: (_, metres) => LOOP.metres - (metres % LOOP.metres),
    },
    pressesLap: (t) => t % 900 === 0,
    autoLapMetres: 1000,
    pool: { lengthSeconds: 30, restSeconds: 30 },
  },
  'easy-run': easyRun,
  intervals: {
    minutes: 45,
    activity: 'Run',
    speed: (t) =>
      during(intervalPhase(t), 180, 200) ? 0 : (during(intervalPhase(t), 0, 180) ? 4.3 : 2.6) + 0.06 * wave(t, 29),
    effort: (t) => (during(intervalPhase(t), 0, 180) ? 178 : 128),
    sensors: {
      ...runningSensors,
      cadence: (t) => (during(intervalPhase(t), 180, 200) ? 0 : during(intervalPhase(t), 0, 180) ? 93 : 82),
    },
    pressesLap: (t) => intervalPhase(t) === 0 || intervalPhase(t) === 180,
  },
  ride: {
    minutes: 90,
    activity: 'Cycling',
    speed: (t) => 8 + wave(t, 420) + (isSprinting(t) ? 4 : 0),
    effort: (t) => (isSprinting(t) ? 200 : 138 + 8 * wave(t, 420)),
    sensors: {
      ...weather,
      altitude: hills(60, 5000),
      cadence: (t) => (isSprinting(t) ? 112 : Math.round(88 + 4 * wave(t, 130))),
      power: (t) => Math.round(isSprinting(t) ? 620 + 40 * wave(t, 7) : 185 + 35 * wave(t, 420) + 8 * wave(t, 11)),
    },
    autoLapMetres: 5000,
  },
  hike: {
    minutes: 180,
    activity: 'Trekking',
    speed: (t) => (isResting(t - 1) ? 0 : 1.1 + 0.15 * wave(t, 900)),
    effort: (t) => (isResting(t) ? 80 : 115 + 15 * wave(t, 4500)),
    sensors: { ...weather, altitude: hills(400, 5000) },
    isPaused: (t) => isResting(t - 1),
  },
  'pool-swim': {
    minutes: 30,
    activity: 'Swimming',
    speed: (t) => (isSwimming(t) ? POOL_METRES / 30 : 0),
    sensors: { temperature: () => 27 },
    indoors: true,
    pool: { lengthSeconds: 30, restSeconds: 30 },
  },
  'lost-belt': { ...easyRun, isBeltLost: (t) => during(t % 2700, 900, 1200) },
};

export function scenario(name: string, length?: number): Workout {
  const known = SCENARIO_NAMES.find((candidate) => candidate === name);
  if (!known)
    throw new InputError(
      `There is no scenario ${name}.${didYouMean(nearestName(name, SCENARIO_NAMES))} Scenarios: ${SCENARIO_NAMES.join(', ')}.`,
    );
  const plan = PLANS[known];
  const seconds = length ?? plan.minutes * 60 + 1;
  const each = (valueAt: (t: number) => number): Float64Array => new Float64Array(seconds).map((_, t) => valueAt(t));
  const paused = new Uint8Array(seconds).map((_, t) => Number(plan.isPaused?.(t) ?? false));
  const speed = each(plan.speed);
  const distance = accumulate(paused, (t) => speed[t]);
  const channels: Workout['channels'] = { speed, distance };
  for (const [channel, valueAt] of Object.entries(plan.sensors ?? {}))
    channels[channel as Channel] = each((t) => valueAt(t, distance[t]));
  if (plan.effort) channels.heartRate = each(laggingHeart(plan, plan.effort));
  if (!plan.indoors) Object.assign(channels, loopTrack(distance), { gpsAltitude: channels.altitude });
  return {
    seconds,
    paused,
    channels,
    laps: lapsOf(plan, distance),
    localStart: DEFAULT_START,
    utcStart: DEFAULT_START - ZONE_SECONDS,
    activity: findActivity(plan.activity)!,
    pool: plan.pool && poolOf(plan.pool, seconds),
    loggedApps: [],
    notes: [],
  };
}

function laggingHeart({ isBeltLost }: Plan, effort: (t: number) => number): (t: number) => number {
  let rate = 90;
  return (t) => {
    rate += (effort(t) - rate) / 30;
    return isBeltLost?.(t) ? NaN : Math.round(rate);
  };
}

function loopTrack(distance: Float64Array): Workout['channels'] {
  const radius = LOOP.metres / (2 * Math.PI) / METRES_PER_DEGREE;
  const angles = distance.map((metres) => (2 * Math.PI * metres) / LOOP.metres);
  return {
    latitude: angles.map((angle) => LOOP.latitude + radius * Math.sin(angle)),
    longitude: angles.map(
      (angle) => LOOP.longitude + (radius * (1 - Math.cos(angle))) / Math.cos(LOOP.latitude * RADIANS),
    ),
  };
}

function lapsOf({ pressesLap, autoLapMetres = Infinity }: Plan, distance: Float64Array): Lap[] {
  const laps: Lap[] = [];
  for (let time = 1; time < distance.length - 1; time++) {
    if (pressesLap?.(time)) laps.push({ time, kind: 'manual' });
    else if (Math.floor(distance[time] / autoLapMetres) > Math.floor(distance[time - 1] / autoLapMetres))
      laps.push({ time, kind: 'auto' });
  }
  return laps;
}

function poolOf({ lengthSeconds, restSeconds }: NonNullable<Plan['pool']>, seconds: number): Pool {
  const lengths: Pool['lengths'] = [];
  for (
    let start = 0;
    start + lengthSeconds < seconds;
    start += lengthSeconds + (lengths.length % 4 === 0 ? restSeconds : 0)
  ) {
    const isBreaststroke = Math.floor(lengths.length / 4) % 3 === 2;
    lengths.push({
      start,
      end: start + lengthSeconds,
      strokes: (isBreaststroke ? 12 : 17) + (lengths.length % 3),
      style: isBreaststroke ? 3 : 4,
    });
  }
  return { length: POOL_METRES, lengths };
}
