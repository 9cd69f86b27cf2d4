import type { Quantity } from './derivation';
import type { WatchVariable } from './variables';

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
