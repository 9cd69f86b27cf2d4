import { existsSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, relative, resolve } from 'node:path';
import { faultsOfTest } from '../analysis/rules/tests';
import { errorSummary, type App } from '../app/app';
import { parsePins } from '../emulator/pins';
import { failedTest, runTest, setupOf, type TestResult } from '../emulator/run-test';
import type { Test } from '../syntax/read/read-test';
import { InputError } from '../text/input-error';
import { uninterrupted, type Pacer } from '../text/stages';
import { DEFAULT_ATHLETE } from '../watch/athlete';
import { loadWatch } from './workouts';

export interface TestPlace {
  /** The script's folder, if it has been saved. */
  folder?: string;
  /** In an untrusted workspace: its folders. No file outside them is read. */
  confinedTo?: string[];
  /** The zero-based lines of the tests to run, if not all. */
  only?: number[];
}

/** Tests run for the default athlete, so that they give the same on every machine. */
export async function runTests(app: App, place: TestPlace, pace = uninterrupted): Promise<TestResult[]> {
  const results: TestResult[] = [];
  for (const test of app.script.tests.filter(({ start }) => place.only?.includes(app.lines.lineAt(start)) ?? true)) {
    const [fault] = faultsOfTest(app, test);
    if (!app.compiled) results.push(failedTest(app, test, `The script has errors. ${errorSummary(app)}`));
    else if (fault) results.push(failedTest(app, test, fault.message, fault.span));
    else results.push(await runOnItsWorkout(app, test, place, pace));
  }
  return results;
}

async function runOnItsWorkout(app: App, test: Test, place: TestPlace, pace: Pacer): Promise<TestResult> {
  try {
    const setup = setupOf(test);
    if ('path' in setup.workout) setup.workout = { path: allowedPath(setup.workout.path, place) };
    const watch = await loadWatch(setup.workout, {
      athlete: DEFAULT_ATHLETE,
      pins: parsePins(setup.set),
      later: setup.later,
    });
    return await pace(runTest(app, test, setup, watch));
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

function allowedPath(written: string, { folder, confinedTo }: TestPlace): string {
  if (!folder && !isAbsolute(written))
    throw new InputError("Save the script first: a workout's path starts at its folder.");
  const path = resolve(folder ?? '', written.replaceAll('\\', '/'));
  const isInside = (root: string, file: string): boolean =>
    !/^\.\.([/\\]|$)/.test(relative(root, file)) && !isAbsolute(relative(root, file));
  // A link inside may lead outside.
  const isAllowed = (root: string): boolean =>
    isInside(root, path) && (!existsSync(path) || isInside(realpathSync(root), realpathSync(path)));
  if (confinedTo && !confinedTo.some(isAllowed))
    throw new InputError(`${written} is outside the workspace, which is not trusted, so it is not read.`);
  // A pipe or a device would be waited on for ever.
  if (existsSync(path) && !statSync(path).isFile()) throw new InputError(`${written} is not a file.`);
  return path;
}
