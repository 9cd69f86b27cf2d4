import type { Quantity } from './derivation';
import type { WatchVariable } from './variables';

/** The manual's groups of watch variables, in its order. */
const GROUPS: Record<string, Quantity[]> = {
  Speed: ['speed'],
  'Distance/GPS': ['distance', 'distanceToTarget', 'latitude', 'longitude', 'gpsHeading', 'gpsState'],
  HR: ['heartRate', 'energy', 'trainingEffect'],
  Altitude: ['altitude', 'gpsAltitude', 'ascent', 'descent', 'verticalSpeed'],
  Environment: ['temperature', 'pressure'],
  Time: ['duration', 'lapNumber', 'localTime', 'utcTime', 'date'],
  Swimming: ['poolLength', 'swimIntervalDistance', 'lengthDuration', 'lengthStyle', 'restTime', 'strokes'],
  Power: ['power'],
  Cadence: ['cadence'],
  Personal: ['activityType'],
};

export const GROUP_NAMES = Object.keys(GROUPS);

export function groupOf({ quantity, derivation }: WatchVariable): string {
  return GROUP_NAMES.find((name) => GROUPS[name].includes(quantity!)) ?? (derivation ? 'Personal' : 'Other');
}
