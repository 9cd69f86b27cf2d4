import type { Quantity, TailKind } from './derivation';
import { shortName } from './display';
import { findWatchVariable, LONGEST_TAIL, unlistedVariable, type WatchVariable } from './variables';

const BY_QUANTITY: Partial<Record<Quantity, string>> = {
  altitude: 'elevation height',
  gpsAltitude: 'elevation height',
  ascent: 'climb climbed elevation gain up',
  descent: 'elevation loss down drop',
  verticalSpeed: 'climb rate elevation',
  energy: 'calories',
  heartRate: 'pulse',
  localTime: 'clock',
  utcTime: 'clock',
  duration: 'elapsed stopwatch',
  cadence: 'steps',
  power: 'watts',
  pressure: 'barometer weather',
};

/** What people search for, besides the words of a variable's meaning. */
export function everydayWords({ quantity, meaning, name }: WatchVariable): string[] {
  const ofQuantity = BY_QUANTITY[name.endsWith('_HR') ? 'heartRate' : quantity!];
  const words = [/\bmean\b/i.test(meaning) && 'average', /\b(?:highest|top)\b/i.test(meaning) && 'maximum', ofQuantity];
  return words.flatMap((some) => (some ? some.split(' ') : []));
}

// prettier-ignore
const NAMES: Record<string, string> = {
  AVG_HR: 'Average heart rate', MAX_HR: 'Highest heart rate', LAP_AVG_HR: 'Lap heart rate', AVG_SPD: 'Average speed', MAX_SPD: 'Top speed',
  LAP_SPD: 'Lap speed', PACE: 'Pace', AVG_PACE: 'Average pace', LAP_PACE: 'Lap pace', DISTANCE: 'Distance', LAP_DISTANCE: 'Lap distance',
  DURATION: 'Time', LAP_DURATION: 'Lap time', LAP_NUMBER: 'Lap number', TIME: 'Time of day', DAYS_AFTER_1_1_2000: 'Days since 2000',
  ASCENT: 'Climb', LAP_ASCENT: 'Lap climb', LAP_DESCENT: 'Lap descent', VERTICAL_SPD: 'Climb rate', ENERGY: 'Calories', LAP_ENERGY: 'Lap calories',
  BIKE_POWER: 'Power', BIKE_AVG_POWER: 'Average power', PRESSURE: 'Air pressure', GPS_LATITUDE: 'Latitude', GPS_LONGITUDE: 'Longitude',
  SWIMMING_PREVIOUS_POOL_LENGTH_STYLE: 'Stroke of the last length', USER_GENDER: 'My gender',
};

const TAIL_WORDS: Record<TailKind, string> = {
  AVG: 'average',
  MAX: 'highest',
  MIN: 'lowest',
  DIFF: 'change',
  TOT: 'gain',
};

/** What a tile or a slider is called. */
export function everydayName(
  { name, meaning, tail, derivation }: WatchVariable,
  tailSeconds: number | string = LONGEST_TAIL,
): string {
  const nameOf = (base: string): string => everydayName(findWatchVariable(base) ?? unlistedVariable(base));
  if (tail) return `${nameOf(tail.base)}, ${TAIL_WORDS[tail.kind]} in ${tailSeconds} s`;
  if (!derivation) return shortName(name);
  if (derivation.kind === 'atLapEnd') return `${nameOf(name.replace(/_PREV$/, ''))}, last lap`;
  return (
    NAMES[shortName(name)] ??
    meaning.replace(/^Mean/, 'Average').replace('The athlete’s', 'My').replace(' of the workout', '')
  );
}
