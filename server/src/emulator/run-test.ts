import { calleeOf } from '../analysis/rules/calls';
import type { App } from '../app/app';
import { slotNameOf } from '../compiler/lower';
import { tagLine } from '../syntax/comment-text';
import type { Test, TestLine } from '../syntax/read/read-test';
import { quoted } from '../syntax/read/read-text';
import { walk } from '../syntax/tree';
import { messageOf } from '../text/input-error';
import { pointAt, textOf, type Span } from '../text/span';
import type { Stages } from '../text/stages';
import { DEFAULT_ATHLETE, type Athlete } from '../watch/athlete';
import { clockText, displayText, faceText, floatText } from '../watch/display';
import { WATCH_VARIABLES } from '../watch/variables';
import { explain } from './describe-second';
import { evaluatorOf, type Evaluator, type RunPosition } from './evaluate';
import type { Frame } from './frame';
import { parsePins } from './pins';
import { reachedLines } from './replay';
import type { RunSetup } from './run-setup';
import { STAGE_SECONDS } from './run-workout';
import { SecondRunner } from './second-runner';
import type { WatchReadings } from './watch-readings';

export interface TestResult {
  name: string;
  /** Lines count from 0. */
  line: number;
  passed: boolean;
  message: string | null;
  failedLine?: number;
  /** With `setup`, enough to show the failure in the emulator or the debugger. */
  failedAt?: number;
  setup?: RunSetup;
  lines?: [line: number, ran: boolean][];
}

type Expectation = Extract<TestLine, { kind: 'shows' | 'expect' | 'always' }>;

/** A workout's path is as the test writes it. */
export function setupOf({ lines }: Test): RunSetup {
  const source = lines.find((line) => line.kind === 'scenario' || line.kind === 'workout');
  const values = lines.flatMap((line) =>
    line.kind === 'set'
      ? { t: line.time ?? 0, name: line.name.text, value: Number.isNaN(line.value) ? null : line.value }
      : [],
  );
  return {
    workout:
      source?.kind === 'workout'
        ? { path: source.value.text }
        : { scenario: source?.kind === 'scenario' ? source.value.text : 'default' },
    set: Object.fromEntries(values.filter(({ t }) => t === 0).map(({ name, value }) => [name, value])),
    later: values.filter(({ t }) => t > 0),
  };
}

export function failedTest(
  { lines }: App,
  { name, start }: Test,
  message: string,
  at: Span = pointAt(start),
): TestResult {
  return { name, line: lines.lineAt(start), passed: false, message, failedLine: lines.lineAt(at.start) };
}

/** The test must have no faults, and `watch` must be that of its setup. */
export function* runTest(app: App, test: Test, setup: RunSetup, readings: WatchReadings): Stages<TestResult> {
  const last = readings.workout.seconds - 1;
  const late = test.lines.find(({ time = 0 }) => time > last);
  if (late)
    return failedTest(
      app,
      test,
      `${clockText(late.time!)} is past the end of the workout, at ${clockText(last)}.`,
      late,
    );
  const runner = new SecondRunner(app.compiled!.program, readings, {
    pins: parsePins(setup.set),
    later: setup.later,
    marks: true,
  });
  const counters = { beeps: 0, lights: 0, skipped: 0 };
  const run: RunPosition = { app, runner, readings, t: 0, counters };
  const checks = test.lines.flatMap((line) =>
    line.kind === 'shows' || 'expression' in line ? { line, faultNow: checkerOf(line, run) } : [],
  );
  const { machine } = runner;
  const coverage = (): TestResult['lines'] => [...reachedLines(app, machine)];
  const failure = (what: string, line?: Span): TestResult => {
    const reason = explain(runner, app);
    const why = reason && Number.isNaN(runner.shown) ? `The display shows --. ${reason}` : reason;
    const message = [`At ${clockText(run.t)}, ${what}`, why].filter(Boolean).join('\n');
    return { ...failedTest(app, test, message, line), failedAt: run.t, setup, lines: coverage() };
  };
  for (; run.t <= last; run.t++) {
    if (run.t % STAGE_SECONDS === 0) yield;
    runner.runSecond(run.t);
    if (machine.fault?.kind === 'endless') return failure('a loop does not end.');
    counters.beeps += Number(machine.beep);
    counters.lights += Number(machine.light);
    counters.skipped += Number(runner.skipped);
    for (const { line, faultNow } of checks) {
      const isDue =
        line.kind === 'always' ? !runner.skipped && run.t >= (line.time ?? 0) : run.t === (line.time ?? last);
      const fault = isDue && faultNow();
      if (fault) return failure(fault, line);
    }
  }
  return { name: test.name, line: app.lines.lineAt(test.start), passed: true, message: null, setup, lines: coverage() };
}

/** Gives what is wrong at the run's present second, if anything. */
function checkerOf(line: Expectation, run: RunPosition): () => string | undefined {
  const { runner, app } = run;
  if (line.kind === 'shows') {
    return () => {
      const shown = faceText({
        prefix: runner.label('prefix'),
        text: displayText(runner.shown, app.details.format),
        postfix: runner.label('postfix'),
      });
      return shown === line.text
        ? undefined
        : `expected the watch to show ${quoted(line.text)}, but it shows ${quoted(shown)}.`;
    };
  }
  const reads = new Map<string, Evaluator>();
  walk([line.expression], (node) => {
    if (node.kind === 'name') reads.set(slotNameOf(node), evaluatorOf(node, run));
    return node.kind !== 'name' && !(node.kind === 'call' && calleeOf(node)?.takesNames);
  });
  const holds = evaluatorOf(line.expression, run);
  const values = [...reads.values()];
  return () => {
    let fault = '';
    try {
      // "No value" differs from every number, which must not pass for a test of it.
      if (holds() && values.every((read) => !Number.isNaN(read()))) return undefined;
    } catch (error) {
      fault = ` ${messageOf(error)}`;
    }
    const found = [...reads].map(([name, read]) =>
      Number.isNaN(read()) ? `${name} has no value` : `${name} is ${floatText(read())}`,
    );
    return `expected ${textOf(app.script.text, line.expression)}${found.length > 0 ? `, but ${found.join(' and ')}` : ''}.${fault}`;
  };
}

/** A test, as a comment, that expects what the frame shows. A workout's path must be as the script sees it. */
export function testOfFrame(frame: Frame, { workout, set = {}, later = [] }: RunSetup, athlete: Athlete): string {
  const ownProfile = WATCH_VARIABLES.flatMap(({ name, derivation }) =>
    derivation?.kind === 'profile' && !(name in set) && athlete[derivation.field] !== DEFAULT_ATHLETE[derivation.field]
      ? [[name, athlete[derivation.field]]]
      : [],
  );
  const lines = [
    tagLine('test', `Shows ${faceText(frame)} at ${clockText(frame.t)}`),
    'path' in workout ? `workout ${workout.path}` : `scenario ${workout.scenario}`,
    ...[...ownProfile, ...Object.entries(set)].map(
      ([name, value]) => `set ${String(name)} = ${String((value as number | null) ?? 'none')}`,
    ),
    ...later.map(({ t, name, value }) => `at ${clockText(t)} set ${name} = ${value ?? 'none'}`),
    `at ${clockText(frame.t)} expect shows ${quoted(faceText(frame)).replaceAll('*/', '*\\/')}`,
  ];
  return `/* ${lines.join('\n     ')} */`;
}
