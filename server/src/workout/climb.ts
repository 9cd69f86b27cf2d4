import type { Recording } from './recording';
import { accumulate, type Workout } from './workout';

const USUAL_THRESHOLD_METRES = 3;
const THRESHOLDS = [1, 2, 4, 5, 6, 7, 8, 9, 10, 12, 15, 20];
const UNREMARKABLE_METRES = 5;
// Nobody climbs this far in a second: the altimeter has just found its level.
const GLITCH_METRES = 30;

/** Ascent (`direction` 1) or descent (-1). Changes below the threshold are sensor noise. */
export function climbed(
  { paused, climbThreshold = USUAL_THRESHOLD_METRES, channels: { altitude } }: Workout,
  direction: 1 | -1,
): Float64Array | undefined {
  if (!altitude) return undefined;
  let level = altitude[0];
  return accumulate(paused, (t) => {
    if (Number.isNaN(level) || paused[t - 1] || Math.abs(altitude[t] - altitude[t - 1]) > GLITCH_METRES)
      level = altitude[t];
    const change = altitude[t] - level;
    if (!(Math.abs(change) >= climbThreshold)) return 0;
    level = altitude[t];
    return Math.max(change * direction, 0);
  });
}

/** Altitude by GPS wanders far more than a barometer's. The ascent that the device stated shows by how much. */
export function fitClimbThreshold(workout: Workout, recording: Recording): void {
  const stated = recording.stated.ascent;
  if (stated === undefined || !workout.channels.altitude) return;
  const ascentWith = (climbThreshold?: number): number => climbed({ ...workout, climbThreshold }, 1)!.at(-1)!;
  const usual = ascentWith();
  if (Math.abs(usual - stated) <= Math.max(stated / 10, USUAL_THRESHOLD_METRES)) return;
  const errors = THRESHOLDS.map((threshold) => Math.abs(ascentWith(threshold) - stated));
  if (Math.min(...errors) < Math.abs(usual - stated))
    workout.climbThreshold = THRESHOLDS[errors.indexOf(Math.min(...errors))];
  const nearest = Math.round(ascentWith(workout.climbThreshold));
  if (Math.abs(nearest - Math.round(stated)) <= Math.max(stated / 10, UNREMARKABLE_METRES)) return;
  recording.note(
    `The file states an ascent of ${Math.round(stated)} m. The nearest that its altitudes give is ${nearest} m.`,
    ['altitude'],
  );
}
