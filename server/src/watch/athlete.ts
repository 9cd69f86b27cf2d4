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

/** The numbers that a setting really gives. Only those may be built into an app. */
export function givenAthlete(setting: unknown): Partial<Athlete> {
  const given = Object.entries(setting ?? {}).filter(
    ([field, value]) => Object.hasOwn(DEFAULT_ATHLETE, field) && Number.isFinite(value),
  );
  return Object.fromEntries(given);
}

export function athleteFrom(setting: unknown): Athlete {
  return { ...DEFAULT_ATHLETE, ...givenAthlete(setting) };
}
