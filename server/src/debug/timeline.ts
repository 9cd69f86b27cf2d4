import type { App } from '../app/app';
import type { Program } from '../bytecode/program';
import { slotNamed } from '../emulator/evaluate';
import { Checkpoints } from '../emulator/run-workout';
import { SecondRunner, type RunnerOptions } from '../emulator/second-runner';
import { Trace } from '../emulator/trace';
import type { WatchReadings } from '../emulator/watch-readings';

/** A moment in the run: before a statement in a second, or at that second's end. */
export interface Moment {
  t: number;
  /** How many statements have run in this second. A loop passes one instruction several times. */
  turn: number;
}

export const END_OF_SECOND = Number.MAX_SAFE_INTEGER;

export function compareMoments(a: Moment, b: Moment): number {
  return a.t - b.t || a.turn - b.turn;
}

/** Returns true to stop there. */
export type Visitor = (t: number, instruction: number) => boolean;

/** A run that can be played from anywhere. Going back is a replay from the nearest checkpoint. */
export class Timeline implements Moment {
  t = 0;
  turn = -1;
  instruction = -1;
  readonly runner: SecondRunner;
  readonly checkpoints: Checkpoints;
  /** The instructions that start statements. */
  readonly statements: number[];
  /** Values that the user changed. They are part of the run from then on, so a replay repeats them. */
  private edits: (Moment & { instruction: number; slot: number; value: number })[] = [];

  constructor(
    readonly app: App,
    readonly program: Program,
    readonly readings: WatchReadings,
    choices: RunnerOptions,
  ) {
    this.runner = new SecondRunner(program, readings, { ...choices, marks: true });
    this.checkpoints = new Checkpoints(this.seconds);
    this.checkpoints.offer(0, this.runner);
    this.statements = program.code.flatMap(({ startsStatement }, index) => (startsStatement ? [index] : []));
  }

  get seconds(): number {
    return this.readings.workout.seconds;
  }

  get moment(): Moment {
    return { t: this.t, turn: this.turn };
  }

  slotNamed(name: string): number {
    return slotNamed(this.runner, name);
  }

  /** Plays seconds `from` to `to`, visiting the given statements and each second's end. */
  play(from: number, to: number, statements: Iterable<number>, visit: Visitor): void {
    const { runner, checkpoints, edits } = this;
    const { machine } = runner;
    machine.stops.fill(0);
    for (const instruction of [...statements, ...edits.map((edit) => edit.instruction)]) machine.stops[instruction] = 1;
    for (let t = checkpoints.rewind(from, runner); t <= to; t++) {
      checkpoints.offer(t, runner);
      runner.beginSecond(t);
      this.t = t;
      do {
        const stop = machine.resume();
        this.instruction = stop < 0 ? END_OF_SECOND : stop;
        this.turn = stop < 0 ? END_OF_SECOND : machine.statementsRun;
        if (edits.length > 0) this.applyEdits();
        if (t >= from && visit(t, this.instruction)) return;
      } while (this.instruction !== END_OF_SECOND);
    }
  }

  /** Stops at the first moment that is not before the given one. */
  seek({ t, turn }: Moment): void {
    this.play(t, t, this.statements, () => this.turn >= turn);
  }

  /** Of the present second, so far. */
  trace(): Trace {
    const { t, turn } = this;
    const trace = new Trace(this.runner.machine);
    this.play(t, t, this.statements, (_, reached) => {
      trace.reach(reached === END_OF_SECOND ? -1 : reached);
      return this.turn >= turn;
    });
    return trace;
  }

  edit(slot: number, value: number): void {
    // The future that followed from the old value is gone.
    this.edits = [
      ...this.edits.filter((edit) => compareMoments(edit, this) <= 0),
      { ...this.moment, instruction: this.instruction, slot, value },
    ];
    this.checkpoints.forgetAfter(this.t);
    this.runner.machine.setValue(slot, value);
  }

  private applyEdits(): void {
    for (const edit of this.edits) {
      if (compareMoments(edit, this) === 0) this.runner.machine.setValue(edit.slot, edit.value);
    }
  }
}
