import type { App } from '../app/app';
import { walkStatements } from '../syntax/tree';
import { DEFAULT_ATHLETE } from '../watch/athlete';
import { SCENARIO_NAMES } from '../watch/scenario-names';
import { scenario } from '../workout/scenarios';
import { faultText } from './describe-second';
import { runWorkout } from './run-workout';
import { SecondRunner } from './second-runner';
import { WatchReadings } from './watch-readings';

/** Where a loop of the script's does not end, on any built-in workout, in words. */
export function findEndlessLoop(app: App): string | undefined {
  let hasLoop = false;
  walkStatements(app.script.statements, ({ kind }) => void (hasLoop ||= kind === 'while'));
  if (!hasLoop) return undefined;
  for (const name of SCENARIO_NAMES) {
    const watch = new WatchReadings(scenario(name), DEFAULT_ATHLETE);
    // An input that this workout lacks would keep the script, and so the loop, from ever running.
    const input = (variable: string): Float32Array => {
      const values = watch.input(variable);
      return values.every(Number.isNaN) ? values.map(() => 1) : values;
    };
    const runner = new SecondRunner(app.compiled!.program, { input });
    const fault = runWorkout(runner, watch.workout.seconds).faults.find(({ kind }) => kind === 'endless');
    if (fault) return `${faultText(fault, runner, app)}, in the scenario ${name}.`;
  }
  return undefined;
}
