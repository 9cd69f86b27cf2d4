import { faultsOfTest } from '../analysis/rules/tests';
import { errorSummary, type App } from '../app/app';
import { parsePins } from '../emulator/pins';
import { failedTest, runTest, setupOf, type TestResult } from '../emulator/run-test';
import type { Test } from '../syntax/read/read-test';
import { InputError } from '../text/input-error';
import { uninterrupted, type Pacer } from '../text/stages';
import { DEFAULT_ATHLETE } from '../watch/athlete';
import type { Host } from './host';
import { loadReadings } from './workouts';

export interface TestPlace {
  /** The script's folder, if it has been saved. */
  folder?: string;
  /** In an untrusted workspace: its folders. No file outside them is read. */
  confinedTo?: string[];
  /** The zero-based lines of the tests to run, if not all. */
  only?: number[];
}

/** Tests run for the default athlete, so that they give the same on every machine. */
export async function runTests(host: Host, app: App, place: TestPlace, pace = uninterrupted): Promise<TestResult[]> {
  const results: TestResult[] = [];
  for (const test of app.script.tests.filter(({ start }) => place.only?.includes(app.lines.lineAt(start)) ?? true)) {
    const [fault] = faultsOfTest(app, test);
    if (!app.compiled) results.push(failedTest(app, test, `The script has errors. ${errorSummary(app)}`));
    else if (fault) results.push(failedTest(app, test, fault.message, fault.span));
    else results.push(await runOnItsWorkout(host, app, test, place, pace));
  }
  return results;
}

async function runOnItsWorkout(host: Host, app: App, test: Test, place: TestPlace, pace: Pacer): Promise<TestResult> {
  try {
    const setup = setupOf(test);
    if ('path' in setup.workout) setup.workout = { path: allowedPath(host, setup.workout.path, place) };
    const readings = await loadReadings(host, setup.workout, {
      athlete: DEFAULT_ATHLETE,
      pins: parsePins(setup.set),
      later: setup.later,
    });
    return await pace(runTest(app, test, setup, readings));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return failedTest(
      app,
      test,
      error.message,
      test.lines.find(({ kind }) => kind === 'workout'),
    );
  }
}

function allowedPath(host: Host, written: string, { folder, confinedTo }: TestPlace): string {
  const uri = host.resolve(folder, written);
  if (!uri) throw new InputError("Save the script first: a workout's path starts at its folder.");
  if (confinedTo && !confinedTo.some((root) => host.isInside(root, uri)))
    throw new InputError(`${written} is outside the workspace, which is not trusted, so it is not read.`);
  // A pipe or a device would be waited on for ever.
  if ((host.stat(uri)?.kind ?? 'file') !== 'file') throw new InputError(`${written} is not a file.`);
  return uri;
}
