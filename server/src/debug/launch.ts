import { dirname, resolve } from 'node:path';
import { checkText, errorSummary } from '../app/app';
import { athleteFrom } from '../watch/athlete';
import { parseClock } from '../watch/display';
import { InputError } from '../text/input-error';
import { parsePins } from '../emulator/pins';
import type { Frame, WorkoutChoice } from '../emulator/panel-data';
import { readText } from '../files/read';
import { loadWatch } from '../files/workouts';
import { Timeline } from './timeline';

export interface LaunchArguments {
  program?: string;
  workout?: string;
  scenario?: string;
  set?: Record<string, unknown>;
  stopOnEntry?: boolean;
  /** Stop first at this time: seconds, or `h:mm:ss`. */
  startAt?: number | string;
  athlete?: unknown;
  /** The script itself, for a buffer that has no file. `program` then only names it. */
  source?: string;
  noDebug?: boolean;
}

/** The body of the `suuntoApp.moment` event, which follows each stop so that a panel can show it. */
export interface MomentEvent {
  program: string;
  workout: WorkoutChoice;
  set?: Record<string, unknown>;
  frame: Frame;
}

export async function launch(
  launchArguments: LaunchArguments,
): Promise<{ timeline: Timeline; workout: WorkoutChoice }> {
  const { program, source, set, athlete } = launchArguments;
  if (!program) throw new InputError('The launch configuration names no program.');
  const app = checkText(source ?? readText(resolve(program)).text);
  if (!app.compiled) throw new InputError(`The script has errors. ${errorSummary(app)}`);
  const pins = parsePins(set);
  const workout = workoutOf(launchArguments, program);
  const watch = await loadWatch(workout, { athlete: athleteFrom(athlete), pins });
  return { timeline: new Timeline(app, app.compiled.program, watch, pins), workout };
}

export function secondsIn(time: unknown): number {
  const seconds = parseClock(String(time));
  if (seconds === undefined)
    throw new InputError(`A time is given as seconds, m:ss or h:mm:ss, not as "${String(time)}".`);
  return seconds;
}

function workoutOf({ workout, scenario }: LaunchArguments, program: string): WorkoutChoice {
  if (workout && scenario) throw new InputError('Give a workout or a scenario, not both.');
  return workout ? { path: resolve(dirname(program), workout) } : { scenario: scenario || 'default' };
}
