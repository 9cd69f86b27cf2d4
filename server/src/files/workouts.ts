import { basename } from 'node:path';
import type { Athlete } from '../watch/athlete';
import { LIMITS } from '../text/limits';
import { pinAthlete, pinWorkout } from '../emulator/pins';
import type { Pins } from '../emulator/pins';
import type { WorkoutChoice } from '../emulator/panel-data';
import { WatchReadings } from '../emulator/watch-readings';
import { scenario } from '../workout/scenarios';
import { withLength } from '../workout/workout';
import type { Workout } from '../workout/workout';
import { aboutFile, readBytes } from './read';

export interface WatchOptions {
  athlete: Athlete;
  pins: Pins;
  seconds?: number;
  onProgress?: (share: number) => void;
}

export function titleOf(choice: WorkoutChoice): string {
  return 'path' in choice ? basename(choice.path) : choice.scenario;
}

export async function loadWatch(
  choice: WorkoutChoice,
  { athlete: profile, pins, seconds, onProgress }: WatchOptions,
): Promise<WatchReadings> {
  const athlete = pinAthlete(profile, pins);
  if ('scenario' in choice)
    return new WatchReadings(pinWorkout(scenario(choice.scenario, seconds), pins, true), athlete);
  const recorded = await loadWorkout(choice.path, onProgress);
  return new WatchReadings(
    pinWorkout(seconds === undefined ? recorded : withLength(recorded, seconds), pins, false),
    athlete,
  );
}

async function loadWorkout(path: string, onProgress?: (share: number) => void): Promise<Workout> {
  // The readers and their libraries are most of the package, and many runs need none of them.
  const { readWorkout } = await import('../workout/formats/read-workout');
  return aboutFile(path, () => readWorkout(readBytes(path, LIMITS.workoutBytes), onProgress));
}
