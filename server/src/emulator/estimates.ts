import type { Athlete } from '../watch/athlete';
import { distanceBetween, headingBetween } from '../workout/geography';
import { accumulate, noValues, type Workout } from '../workout/workout';

// The watch's own formulas are not published. These stand in for them, and docs/emulator.md describes each.

const VERTICAL_WINDOW_SECONDS = 10;
const KILOJOULES_PER_KCAL = 4.1868;

export function verticalSpeed({ channels: { altitude } }: Workout): Float64Array | undefined {
  return altitude?.map((now, t) => {
    const span = Math.min(t, VERTICAL_WINDOW_SECONDS);
    return ((now - altitude[t - span]) * 60) / Math.max(span, 1);
  });
}

/** Kilocalories: as logged, else from heart rate (Keytel and others, 2005), else from work done, else from distance. */
export function energy(
  { paused, channels: { energyRate, heartRate, power, distance } }: Workout,
  { gender, weight, age }: Athlete,
): Float64Array | undefined {
  if (energyRate) return accumulate(paused, (t) => energyRate[t]);
  if (heartRate) {
    const [base, perBeat, perKilo, perYear] =
      gender === 1 ? [-55.0969, 0.6309, 0.1988, 0.2017] : [-20.4022, 0.4472, -0.1263, 0.074];
    return accumulate(
      paused,
      (t) => Math.max(base + perBeat * heartRate[t] + perKilo * weight + perYear * age, 0) / KILOJOULES_PER_KCAL / 60,
    );
  }
  // Muscles are about a quarter efficient, so a kilojoule of work costs about a kilocalorie.
  if (power) return accumulate(paused, (t) => power[t] / 1000);
  return distance?.map((metres) => (metres / 1000) * weight);
}

/** Banister's training impulse, pressed into the scale from 1 to 5. */
export function trainingEffect(
  { paused, channels: { heartRate } }: Workout,
  { restHeartRate, maxHeartRate }: Athlete,
): Float64Array | undefined {
  if (!heartRate) return undefined;
  const impulse = accumulate(paused, (t) => {
    const reserve = Math.min(Math.max((heartRate[t] - restHeartRate) / (maxHeartRate - restHeartRate), 0), 1);
    return (reserve * 0.64 * Math.exp(1.92 * reserve)) / 60;
  });
  return impulse.map((load) => Math.round(50 - 40 * Math.exp(-load / 120)) / 10);
}

/** The direction of the last movement. */
export function gpsHeading({ seconds, channels: { latitude, longitude } }: Workout): Float64Array | undefined {
  if (!latitude || !longitude) return undefined;
  const headings = noValues(seconds);
  let heading = NaN;
  for (let t = 0; t < seconds; t++) {
    const [from, to] = t === 0 ? [0, 1] : [t - 1, t];
    const step = [latitude[from], longitude[from], latitude[to], longitude[to]] as const;
    if (distanceBetween(...step) > 0.2) heading = headingBetween(...step);
    if (!Number.isNaN(latitude[t])) headings[t] = heading;
  }
  return headings;
}
