import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { errorSummary } from '../app/app';
import type { Frame } from '../emulator/frame';
import { parsePins, pinAthlete } from '../emulator/pins';
import type { LaterValue, RunSetup, WorkoutChoice } from '../emulator/run-setup';
import { checkForRun, programToRun } from '../emulator/script-to-run';
import { nodeHost } from '../node/node-host';
import { readText } from '../node/read';
import { loadLearned } from '../service/catalog';
import { loadReadings } from '../service/workouts';
import { InputError } from '../text/input-error';
import { athleteFrom } from '../watch/athlete';
import { parseClock } from '../watch/display';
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
  later?: LaterValue[];
  asBuilt?: boolean;
  /** Where a relative `program` starts. */
  cwd?: string;
  /** SuuntoLink's catalogue, for the variables that its apps use. */
  catalog?: string;
}

/** The body of the `suuntoApp.moment` event, which follows each stop so that a panel can show it. */
export interface MomentEvent extends RunSetup {
  program: string;
  frame: Frame;
}

export async function launch(
  launchArguments: LaunchArguments,
): Promise<{ timeline: Timeline; workout: WorkoutChoice }> {
  const { program, source, set, asBuilt, catalog } = launchArguments;
  if (!program) throw new InputError('The launch configuration names no program.');
  const pins = parsePins(set);
  const choices = {
    pins,
    athlete: pinAthlete(athleteFrom(launchArguments.athlete), pins),
    asBuilt,
    later: launchArguments.later,
  };
  const text = source ?? readText(resolve(program)).text;
  let app = checkForRun(text, {}, choices);
  // The catalogue is slow to read, so it is asked only about a name that is not known.
  if (!app.compiled && catalog && existsSync(catalog))
    app = checkForRun(text, { learned: loadLearned(nodeHost, catalog) }, choices);
  if (!app.compiled) throw new InputError(`The script has errors. ${errorSummary(app)}`);
  const workout = workoutOf(launchArguments, program);
  const readings = await loadReadings(nodeHost, workout, choices);
  return { timeline: new Timeline(app, programToRun(app.compiled, choices), readings, choices), workout };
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
