import type { Athlete } from '../watch/athlete';
import type { Quantity } from '../watch/derivation';
import { climbed } from '../workout/climb';
import { durationsOf, type Workout } from '../workout/workout';
import { energy, gpsHeading, trainingEffect, verticalSpeed } from './estimates';
import { swimmingSeries } from './swimming';

const DAY = 86_400;
const YEAR_2000 = Date.UTC(2000, 0, 1) / 1000;

/** A quantity for each second, in the watch's own units. Undefined when the workout says nothing about it. */
export function quantitySeries(quantity: Quantity, workout: Workout, athlete: Athlete): Float64Array | undefined {
  const { seconds, channels, localStart, utcStart, pool } = workout;
  const each = (valueAt: (t: number) => number): Float64Array => new Float64Array(seconds).map((_, t) => valueAt(t));
  const hasFix = (t: number): boolean => !Number.isNaN(channels.latitude?.[t] ?? NaN);
  switch (quantity) {
    case 'duration':
      return durationsOf(workout);
    case 'lapNumber':
      return lapNumbers(workout);
    case 'activityType':
      return each(() => workout.activity);
    case 'localTime':
      return each((t) => (localStart + t) % DAY);
    case 'date':
      return each((t) => Math.floor((localStart + t - YEAR_2000) / DAY));
    case 'utcTime':
      return utcStart === undefined ? undefined : each((t) => (hasFix(t) ? (utcStart + t) % DAY : NaN));
    case 'gpsState':
      return each((t) => (hasFix(t) ? 100 : 0));
    case 'gpsHeading':
      return gpsHeading(workout);
    case 'gpsAltitude':
      return channels.gpsAltitude ?? (channels.latitude && channels.altitude);
    case 'ascent':
      return climbed(workout, 1);
    case 'descent':
      return climbed(workout, -1);
    case 'verticalSpeed':
      return channels.verticalSpeed ?? verticalSpeed(workout);
    case 'energy':
      return energy(workout, athlete);
    case 'trainingEffect':
      return trainingEffect(workout, athlete);
    case 'poolLength':
      return pool && each(() => pool.length);
    case 'lengthDuration':
    case 'lengthStyle':
    case 'restTime':
    case 'strokes':
    case 'swimIntervalDistance':
      return pool && swimmingSeries(quantity, pool, seconds);
    default:
      return channels[quantity];
  }
}

function lapNumbers({ seconds, laps }: Workout): Float64Array {
  const numbers = new Float64Array(seconds).fill(1);
  laps.forEach(({ time }, index) => numbers.fill(index + 2, time, laps[index + 1]?.time));
  return numbers;
}
