import type { Fault, MachineState } from '../machine/machine';
import { atOnce, type Stages } from '../text/stages';
import { Flag } from './flags';
import type { SecondRunner } from './second-runner';

/** What the watch did in each second of a workout, as columns. */
export interface Run {
  /** NaN where the display shows `--`. */
  results: Float32Array;
  /** Slots of the texts. */
  prefixes: Uint16Array;
  postfixes: Uint16Array;
  flags: Uint8Array;
  /** An index into `faults` plus 1, or 0. */
  faultIndexes: Uint16Array;
  faults: Fault[];
}

// A shorter run is over before generated code has warmed up.
const LONG_RUN_SECONDS = 8000;
// V8 optimises a function that is called often better than one that stays in its loop.
const STRETCH_SECONDS = 128;
const MOST_CHECKPOINTS = 256;
/** The slowest app takes about a tenth of a second for so many of its own. */
export const STAGE_SECONDS = 32;

/** Machine states at evenly spaced seconds. Their number is fixed, so memory does not grow with the workout. */
export class Checkpoints {
  readonly interval: number;
  private readonly states: MachineState[] = [];

  constructor(seconds: number) {
    this.interval = Math.max(64, Math.ceil(seconds / MOST_CHECKPOINTS));
  }

  /** Call before each second runs. */
  offer(t: number, { machine }: SecondRunner): void {
    if (t === this.states.length * this.interval) this.states.push(machine.save());
  }

  /** The first second after `t` that has a checkpoint. */
  after(t: number): number {
    return t - (t % this.interval) + this.interval;
  }

  /** Restores the last state at or before `t`, and returns its second. */
  rewind(t: number, { machine }: SecondRunner): number {
    const index = Math.min(Math.floor(t / this.interval), this.states.length - 1);
    machine.restore(this.states[index]);
    return index * this.interval;
  }

  forgetAfter(t: number): void {
    this.states.length = Math.min(this.states.length, Math.floor(t / this.interval) + 1);
  }
}

export function emptyRun(seconds: number): Run {
  return {
    results: new Float32Array(seconds),
    prefixes: new Uint16Array(seconds),
    postfixes: new Uint16Array(seconds),
    flags: new Uint8Array(seconds),
    faultIndexes: new Uint16Array(seconds),
    faults: [],
  };
}

export function runWorkout(runner: SecondRunner, seconds: number, checkpoints?: Checkpoints, isLong?: boolean): Run {
  const run = emptyRun(seconds);
  atOnce(fillRun(run, runner, checkpoints, isLong));
  return run;
}

/** Each stage gives the share that is done. */
export function* fillRun(
  run: Run,
  runner: SecondRunner,
  checkpoints?: Checkpoints,
  isLong = run.results.length >= LONG_RUN_SECONDS,
): Stages<void> {
  const { machine } = runner;
  const seconds = run.results.length;
  const faultNumbers = new Map<number, number>();
  const { results, prefixes, postfixes, flags } = run;
  const runQuickly = isLong ? runner.quickRun(run) : undefined;
  for (let t = 0; t < seconds; t++) {
    if (runQuickly || t % STAGE_SECONDS === 0) yield t / seconds;
    checkpoints?.offer(t, runner);
    if (runQuickly) {
      // The last second of a stretch, or the one that faulted, is recorded below.
      const end = Math.min(seconds, t + STRETCH_SECONDS, checkpoints?.after(t) ?? seconds);
      t = Math.min(runQuickly(t, end), end - 1);
      machine.finishSecond();
    } else runner.runSecond(t);
    results[t] = runner.shown;
    prefixes[t] = runner.labelText('prefix');
    postfixes[t] = runner.labelText('postfix');
    flags[t] = (machine.beep ? Flag.beep : 0) | (machine.light ? Flag.light : 0) | (runner.skipped ? Flag.skipped : 0);
    const { fault } = machine;
    if (!fault) continue;
    if (!faultNumbers.has(fault.instruction)) faultNumbers.set(fault.instruction, run.faults.push(fault));
    run.faultIndexes[t] = faultNumbers.get(fault.instruction)!;
    // Code that never ends would do the same in every second, and take hours over it.
    if (fault.kind === 'endless') return endAt(run, t);
  }
}

function endAt(run: Run, t: number): void {
  run.results.fill(NaN, t);
  run.faultIndexes.fill(run.faultIndexes[t], t);
}
