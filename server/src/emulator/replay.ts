import type { App } from '../app/app';
import type { Program } from '../bytecode/program';
import type { Machine } from '../machine/machine';
import { latin1Of } from '../text/bytes';
import { atOnce, type Stages } from '../text/stages';
import { displayText, floatText } from '../watch/display';
import { unitOf } from '../watch/variables';
import { notesFor } from '../workout/order-notes';
import { LOGGED_HEADING } from '../workout/workout';
import { describeFrame, explain, faultText, type Clock } from './describe-second';
import { Flag } from './flags';
import type { Frame } from './frame';
import { Checkpoints, emptyRun, fillRun, type Run } from './run-workout';
import { SecondRunner, type RunnerOptions } from './second-runner';
import { Trace } from './trace';
import type { Packed, RunView, WorkoutView } from './views';
import { toScriptUnits, type WatchReadings } from './watch-readings';

/** One second of `appzone run --json`. */
export interface Row {
  t: number;
  duration: number;
  result: number | null;
  text: string;
  prefix: string;
  postfix: string;
  beep: boolean;
  light: boolean;
  missing: string[];
  error: string | null;
}

// More changes of the prefix than this are no steps, and would only blacken a chart.
const MOST_STEPS = 400;
export const CSV_HEADING = 't,duration,result,text,prefix,postfix,beep,light,missing,error';

/** A program run through a whole workout, with every second open to inspection. `app` is absent for a bare binary. */
export class Replay {
  readonly runner: SecondRunner;
  readonly run: Run;
  private readonly checkpoints: Checkpoints;

  constructor(
    readonly program: Program,
    readonly readings: WatchReadings,
    readonly app?: App,
    options?: RunnerOptions,
    isPutOff = false,
  ) {
    this.runner = new SecondRunner(program, readings, options);
    this.checkpoints = new Checkpoints(readings.workout.seconds);
    this.run = emptyRun(readings.workout.seconds);
    if (!isPutOff) atOnce(this.play());
  }

  /** The same as the constructor, for a run that may take long. */
  static *inStages(program: Program, readings: WatchReadings, app?: App, options?: RunnerOptions): Stages<Replay> {
    const replay = new Replay(program, readings, app, options, true);
    yield* replay.play();
    return replay;
  }

  private play(): Stages<void> {
    return fillRun(this.run, this.runner, this.checkpoints);
  }

  row(t: number): Row {
    const { run, program } = this;
    const result = run.results[t];
    const fault = run.faults[run.faultIndexes[t] - 1] as Run['faults'][number] | undefined;
    return {
      t,
      duration: this.readings.quantity('duration')[t],
      result: Number.isNaN(result) ? null : result,
      text: displayText(result, program.format),
      prefix: program.slots[run.prefixes[t]]?.text ?? '',
      postfix: program.slots[run.postfixes[t]]?.text ?? '',
      beep: (run.flags[t] & Flag.beep) !== 0,
      light: (run.flags[t] & Flag.light) !== 0,
      missing: run.flags[t] & Flag.skipped ? this.runner.missingAt(t) : [],
      error: fault ? faultText(fault, this.runner, this.app) : null,
    };
  }

  frame(app: App, t: number): Frame {
    this.seek(t - 1).beginSecond(t);
    return describeFrame(app, this.runner, clockAt(this.readings, t), Trace.of(this.runner.machine));
  }

  /** The workout's notes, with those on what this app reads first. */
  get notes(): string[] {
    return notesFor(this.readings.workout, this.program.needs ?? this.runner.inputs.map(({ name }) => name));
  }

  explanation(t: number): string | undefined {
    return explain(this.seek(t), this.app);
  }

  view(app: App): RunView {
    const { machine, inputs } = this.runner;
    return {
      name: app.details.name,
      format: this.program.format,
      results: pack(this.run.results),
      flags: pack(this.run.flags),
      inputs: inputs.map(({ name, factor }) => ({
        name,
        unit: unitOf(name),
        values: pack(this.readings.input(name, factor).map((value) => toScriptUnits(value, factor))),
      })),
      unreachedLines: [...reachedLines(app, machine)].filter(([, ran]) => !ran).map(([line]) => line),
      steps: this.steps(),
      notes: this.notes,
      hasStandIns: app.compiled!.build.standIns.length > 0,
    };
  }

  /** The display and the inputs for each second. The file can be replayed as a workout. */
  *csvLines(): Generator<string> {
    const { inputs } = this.runner;
    const { loggedApps } = this.readings.workout;
    yield [
      CSV_HEADING,
      ...inputs.map(({ name }) => textCell(name)),
      ...loggedApps.map(({ name }) => textCell(LOGGED_HEADING + name)),
    ].join();
    for (let t = 0; t < this.run.results.length; t++) {
      const { duration, result, text, prefix, postfix, beep, light, missing, error } = this.row(t);
      const values = inputs.map(({ name, factor }) =>
        numberCell(toScriptUnits(this.readings.input(name, factor)[t], factor)),
      );
      yield [
        t,
        duration,
        numberCell(result ?? NaN),
        text,
        textCell(prefix),
        textCell(postfix),
        beep,
        light,
        textCell(missing.join(' ')),
        textCell(error ?? ''),
        ...values,
        ...loggedApps.map((logged) => numberCell(logged.values[t])),
      ].join();
    }
  }

  private steps(): RunView['steps'] {
    const steps: RunView['steps'] = [];
    this.run.prefixes.forEach(
      (slot, t, all) => slot !== all[t - 1] && steps.push({ t, prefix: this.program.slots[slot].text ?? '' }),
    );
    return steps.length > 1 && steps.length <= MOST_STEPS ? steps : [];
  }

  private seek(t: number): SecondRunner {
    for (let second = this.checkpoints.rewind(Math.max(t, 0), this.runner); second <= t; second++)
      this.runner.runSecond(second);
    return this.runner;
  }
}

export function clockAt(readings: WatchReadings, t: number): Clock {
  return {
    t,
    duration: readings.quantity('duration')[t],
    lap: readings.quantity('lapNumber')[t],
    paused: readings.workout.paused[t] === 1,
  };
}

export function workoutView({ workout }: WatchReadings, title: string): WorkoutView {
  const { seconds, laps, paused, channels, loggedApps, notes } = workout;
  const { latitude, longitude } = channels;
  return {
    title,
    seconds,
    laps,
    paused: pack(paused),
    track: latitude &&
      longitude && { latitude: pack(new Float32Array(latitude)), longitude: pack(new Float32Array(longitude)) },
    loggedApps: loggedApps.map(({ name, values }) => ({ name, values: pack(new Float32Array(values)) })),
    notes,
  };
}

export function pack({ buffer, byteOffset, byteLength }: Float32Array | Uint8Array): Packed {
  return btoa(latin1Of(new Uint8Array(buffer, byteOffset, byteLength)));
}

function numberCell(value: number): string {
  return Number.isNaN(value) ? '' : floatText(value);
}

/** A spreadsheet would run a label such as `=1+1` as a formula. The apostrophe keeps it text. */
function textCell(text: string): string {
  const inert = /^\s*[=+\-@]|^\t/.test(text) ? `'${text}` : text;
  return /[",;\r\n]|^\s|\s$/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** For each zero-based line with a statement, whether it has run. */
export function reachedLines(app: App, machine: Machine): Map<number, boolean> {
  const reached = new Map<number, boolean>();
  machine.program.code.forEach(({ startsStatement, span }, index) => {
    if (!startsStatement) return;
    for (let line = app.lines.lineAt(span!.start); line <= app.lines.lineAt(span!.end); line++) {
      reached.set(line, reached.get(line) === true || machine.covered[index] === 1);
    }
  });
  return reached;
}
