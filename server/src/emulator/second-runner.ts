import { Op, type Program } from '../bytecode/program';
import type { Tape } from '../machine/generate';
import { Machine } from '../machine/machine';
import type { LabelName } from '../watch/display';
import { factorOf } from '../watch/variables';
import { Flag } from './flags';
import { pinProgram, type Pins } from './pins';
import type { LaterValue } from './run-setup';
import { toScriptUnits } from './watch-readings';

export interface Input {
  name: string;
  slot: number;
  address: number;
  factor: number;
}

/** Where each second's inputs come from, in the watch's own units. */
export interface InputSource {
  input(name: string, factor?: number): Float32Array;
}

export interface RunnerOptions {
  pins?: Pins;
  marks?: boolean;
  later?: LaterValue[];
}

/** Runs a program one second at a time: it feeds the machine its inputs, and reads the display back. */
export class SecondRunner {
  readonly machine: Machine;
  readonly inputs: Input[];
  readonly resultSlot: number;
  /** Two-argument `distance` and `heading` read the position without naming it. */
  readonly needsPosition: boolean;
  private readonly columns: Float32Array[];
  /** The watch variables whose lack skips a second. */
  private readonly needs: { name: string; values: Float32Array }[];
  private t = 0;
  private readonly changes: { t: number; slot: number; value: number }[];
  private readonly position: Float32Array[];
  private readonly labelSlots: Record<LabelName, number>;
  private readonly testsInputs: boolean;

  constructor(original: Program, source: InputSource, { pins = new Map(), marks, later = [] }: RunnerOptions = {}) {
    const { program, pinnedSlots, presets } = pinProgram(original, pins);
    const { slots, code } = program;
    this.machine = new Machine(program, { marks, pinnedSlots });
    presets.forEach((value, slot) => this.machine.setValue(slot, value));
    this.inputs = slots.flatMap(({ role, name, factor }, slot) =>
      role === 'input'
        ? [{ name: name!, slot, address: this.machine.addresses[slot], factor: factor ?? factorOf(name!) }]
        : [],
    );
    this.columns = this.inputs.map(({ name, factor }) => source.input(name, factor));
    this.needs = (program.needs ?? this.inputs.map(({ name }) => name)).map((name) => ({
      name,
      values: source.input(name),
    }));
    this.needsPosition = code.some(({ call }) => call?.arguments === 2 && call.callee!.forms.length > 1);
    this.position = this.needsPosition
      ? [source.input('SUUNTO_GPS_LATITUDE'), source.input('SUUNTO_GPS_LONGITUDE')]
      : [];
    this.resultSlot = slots.findIndex(({ role }) => role === 'result');
    const labelSlot = (label: LabelName): number =>
      slots.findIndex(({ role, name }) => role === 'output' && name === label);
    this.labelSlots = { prefix: labelSlot('prefix'), postfix: labelSlot('postfix') };
    this.changes = later
      .map(({ t, name, value }) => ({
        t,
        value: value ?? NaN,
        slot: slots.findIndex((slot) => slot.name === name && !slot.role),
      }))
      .filter(({ slot }) => slot >= 0);
    this.testsInputs = code.some(({ op }) => op === Op.setHandler);
  }

  beginSecond(t: number): void {
    const { machine, inputs, columns } = this;
    const { memory } = machine;
    for (let index = 0; index < inputs.length; index++) memory[inputs[index].address] = columns[index][t];
    if (this.needsPosition) {
      machine.latitude = this.position[0][t];
      machine.longitude = this.position[1][t];
    }
    this.t = t;
    if (this.changes.length > 0) this.applyChanges();
    machine.beginSecond();
  }

  runSecond(t: number): void {
    this.beginSecond(t);
    this.machine.finishSecond();
  }

  /** See `Machine.quickRun`. A test's changes of variables need the seconds one by one. */
  quickRun({
    results,
    prefixes,
    postfixes,
    flags,
  }: Omit<Tape, 'inputs' | 'position'>): ReturnType<Machine['quickRun']> {
    if (this.changes.length > 0) return undefined;
    const { machine, labelSlots } = this;
    const [result, prefix, postfix] = [this.resultSlot, labelSlots.prefix, labelSlots.postfix].map(
      (slot) => machine.addresses[slot] ?? 0,
    );
    const flag = { ...Flag, skipped: this.testsInputs ? Flag.skipped : 0 };
    return machine.quickRun(
      { inputs: this.inputs.map(({ address }) => address), result, prefix, postfix, flag },
      { inputs: this.columns, position: this.position, results, prefixes, postfixes, flags },
    );
  }

  /** Meaningful once the second has finished. */
  get skipped(): boolean {
    return this.testsInputs && !this.machine.entered;
  }

  /** The number on the display, or NaN for `--`. */
  get shown(): number {
    const result = this.machine.valueOf(this.resultSlot);
    return this.skipped || !Number.isFinite(result) ? NaN : result;
  }

  /** The slot of the label's text; 0 before it has one. */
  labelText(label: LabelName): number {
    return this.machine.valueOf(this.labelSlots[label]) || 0;
  }

  label(label: LabelName): string {
    return this.machine.program.slots[this.labelText(label)]?.text ?? '';
  }

  missingAt(t = this.t): string[] {
    return this.needs.filter(({ values }) => Number.isNaN(values[t])).map(({ name }) => name);
  }

  private applyChanges(): void {
    for (const { t, slot, value } of this.changes) if (t === this.t) this.machine.setValue(slot, value);
  }

  /** A slot's value as the script reads it. */
  scriptValue(slot: number): number {
    const { name = '', factor = factorOf(name) } = this.machine.program.slots[slot];
    return toScriptUnits(this.machine.valueOf(slot), factor);
  }
}
