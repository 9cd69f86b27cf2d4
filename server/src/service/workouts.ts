import { pinAthlete, pinWorkout, type Pins } from '../emulator/pins';
import type { LaterValue, WorkoutChoice } from '../emulator/run-setup';
import { WatchReadings } from '../emulator/watch-readings';
import { fileNameOf } from '../text/file-names';
import { LIMITS } from '../text/limits';
import type { Athlete } from '../watch/athlete';
import { scenario } from '../workout/scenarios';
import { withLength, type Workout } from '../workout/workout';
import { aboutFile } from './files';
import type { Host } from './host';

export interface ReadingOptions {
  athlete: Athlete;
  pins: Pins;
  later?: LaterValue[];
  seconds?: number;
  onProgress?: (share: number) => void;
}

export function titleOf(choice: WorkoutChoice): string {
  return 'path' in choice ? fileNameOf(choice.path) : choice.scenario;
}

export async function loadReadings(
  host: Host,
  choice: WorkoutChoice,
  { athlete: profile, pins, later, seconds, onProgress }: ReadingOptions,
): Promise<WatchReadings> {
  const athlete = pinAthlete(profile, pins);
  if ('scenario' in choice)
    return new WatchReadings(pinWorkout(scenario(choice.scenario, seconds), pins, true, later), athlete);
  const recorded = await loadWorkout(host, choice.path, onProgress);
  return new WatchReadings(
    pinWorkout(seconds === undefined ? recorded : withLength(recorded, seconds), pins, false, later),
    athlete,
  );
}

async function loadWorkout(host: Host, path: string, onProgress?: (share: number) => void): Promise<Workout> {
  // The readers and their libraries are most of the package, and many runs need none of them.
  const { readWorkout } = await import('../workout/formats/read-workout');
  return aboutFile(path, () => readWorkout(host.read(path, LIMITS.workoutBytes), onProgress));
}
