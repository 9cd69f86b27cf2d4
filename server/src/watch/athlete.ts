import type { ProfileField } from './derivation';

export type Athlete = Record<ProfileField, number>;

/** What the `SUUNTO_USER_` variables read, unless the user says otherwise. */
export const DEFAULT_ATHLETE: Athlete = {
  age: 35,
  gender: 1,
  height: 175,
  weight: 70,
  maxHeartRate: 190,
  restHeartRate: 60,
  activityClass: 6,
  recoveryTime: 0,
};

/** Takes the numbers out of a setting, and keeps the default for the rest. */
export function athleteFrom(setting: unknown): Athlete {
  const given = Object.entries(setting ?? {}).filter(
    ([field, value]) => Object.hasOwn(DEFAULT_ATHLETE, field) && Number.isFinite(value),
  );
  return { ...DEFAULT_ATHLETE, ...Object.fromEntries(given) };
}
