import type { DecodedProgram } from '../bytecode/decode';
import { codeOffsets, hex, isJump, isPush, Op, type Instruction, type Program } from '../bytecode/program';
import { InputError } from '../text/input-error';
import { formTaking, type WatchFunction } from '../watch/functions';
import { IMPLEMENTATIONS } from './functions';

/**
 * The machine does not push and pop. Loading resolves the bytecode's stack once, into steps of four numbers: an
 * operation and up to three memory addresses. Constants and stack places have addresses too.
 */
// prettier-ignore
export const enum MachineStep {
  // The first twelve have the numbers of their opcodes.
  add = 1, subtract, multiply, divide, less, lessOrEqual, greater, greaterOrEqual, equal, notEqual, and, or,
  unlessLess, unlessLessOrEqual, unlessGreater, unlessGreaterOrEqual, unlessEqual, unlessNotEqual,
  move, negate, integerPart, hasNoValue, loadElement, storeElement, call, jump, jumpIfZero, setHandler, mark, end,
}

export const STEP_SIZE = 4;

export interface Loaded {
  steps: Int32Array;
  /** Memory before the first second. */
  memory: Float32Array;
  /** For each slot, the address of its first element. */
  addresses: number[];
  calls: { callee: WatchFunction; addresses: number[]; values: number[] }[];
  /** For each step, the instruction that it came from. */
  origins: number[];
  /** The addresses that never change. */
  constants: Set<number>;
  /** For each slot, where its elements are. */
  elements: { first: number; count: number }[];
}

export function jumps(step: MachineStep): boolean {
  return (
    (step >= MachineStep.unlessLess && step <= MachineStep.unlessNotEqual) ||
    (step >= MachineStep.jump && step <= MachineStep.setHandler)
  );
}

export interface LoadOptions {
  /** Adds a `mark` step before each statement, for coverage and for the debugger. */
  marks?: boolean;
  /** Slots that keep a value whatever the code stores. */
  pinnedSlots?: Map<number, number>;
}

export function load(program: Program, options: LoadOptions = {}): Loaded {
  return new Loader(program, options).load();
}

class Loader {
  private readonly steps: number[] = [];
  private readonly origins: number[] = [];
  private readonly memory: number[] = [];
  private readonly addresses: number[];
  private readonly calls: Loaded['calls'] = [];
  private readonly stackPlaces: number[] = [];
  private readonly constants = new Set<number>();
  private stack: number[] = [];
  private index = 0;
  /** The last step, while its result is on top of the stack and could as well go elsewhere. */
  private producer = -1;

  constructor(
    private readonly program: Program,
    private readonly options: LoadOptions,
  ) {
    this.addresses = program.slots.map(({ kind, length }, slot) => {
      const address = this.allocate(options.pinnedSlots?.get(slot) ?? NaN);
      for (let element = 1; kind === 'number' && element < length; element++) this.allocate(NaN);
      return address;
    });
  }

  load(): Loaded {
    const { code, unknown } = this.program as DecodedProgram;
    if (unknown) throw this.refusal(`the unknown instruction ${hex(unknown.op)}`, code.length);
    const targets = new Set(code.filter(({ op }) => isJump(op)).map(({ operand }) => operand));
    const starts: number[] = [];
    for (const [index, instruction] of code.entries()) {
      this.index = index;
      // No known app carries a value across a jump, so each stretch of code starts with an empty stack.
      if (targets.has(index)) this.stack = [];
      starts.push(this.steps.length);
      if (instruction.startsStatement && this.options.marks) this.emit(MachineStep.mark, index);
      this.translate(instruction);
    }
    starts.push(this.steps.length);
    this.emit(MachineStep.end);

    const steps = Int32Array.from(this.steps);
    for (let at = 0; at < steps.length; at += STEP_SIZE) {
      if (jumps(steps[at])) steps[at + 1] = starts[steps[at + 1]];
    }
    return {
      steps,
      memory: Float32Array.from(this.memory),
      addresses: this.addresses,
      calls: this.calls,
      origins: this.origins,
      constants: this.constants,
      elements: this.program.slots.map(({ kind, length }, slot) => ({
        first: this.addresses[slot],
        count: kind === 'number' ? Math.max(length, 1) : 0,
      })),
    };
  }

  private translate({ op, operand, call }: Instruction): void {
    if (op >= Op.add && op <= Op.or) {
      const right = this.pop();
      return this.produce(op as number, this.pop(), right);
    }
    if (isPush(op)) {
      this.constants.add(this.memory.length);
      return void this.stack.push(this.allocate(operand));
    }
    switch (op) {
      case Op.load:
        return void this.stack.push(this.addresses[operand]);
      // A label's memory holds the number of its text's slot.
      case Op.store:
      case Op.storeText:
        return this.store(this.options.pinnedSlots?.has(operand) ? this.allocate(NaN) : this.addresses[operand]);
      case Op.negate:
        return this.produce(MachineStep.negate, this.pop());
      case Op.integerPart:
        return this.produce(MachineStep.integerPart, this.pop());
      case Op.hasNoValue:
        return this.produce(MachineStep.hasNoValue, this.addresses[operand]);
      case Op.loadElement:
        return this.produce(MachineStep.loadElement, operand, this.pop());
      case Op.storeElement: {
        const element = this.pop();
        const value = this.pop();
        this.preserve(this.addresses[operand]);
        return this.emit(MachineStep.storeElement, value, operand, element);
      }
      case Op.call:
        return this.call(operand, call!);
      case Op.jumpIfZero:
        return this.branch(operand);
      case Op.jump:
        return this.emit(MachineStep.jump, operand);
      case Op.setHandler:
        return this.emit(MachineStep.setHandler, operand);
      case Op.end:
        return this.emit(MachineStep.end);
    }
  }

  private store(address: number): void {
    const producer = this.topProducer();
    const value = this.pop();
    if (producer >= 0 && !this.stack.includes(address)) {
      this.steps[producer + 1] = address;
      this.producer = -1;
    } else {
      this.preserve(address);
      this.emit(MachineStep.move, address, value);
    }
  }

  private branch(target: number): void {
    const producer = this.topProducer();
    const value = this.pop();
    const step: MachineStep = this.steps[producer];
    if (!(step >= MachineStep.less && step <= MachineStep.notEqual))
      return this.emit(MachineStep.jumpIfZero, target, value);
    this.steps[producer] += MachineStep.unlessLess - MachineStep.less;
    this.steps[producer + 1] = target;
    this.producer = -1;
  }

  private call(id: number, { callee, results, arguments: count }: NonNullable<Instruction['call']>): void {
    if (!callee || !Object.hasOwn(IMPLEMENTATIONS, callee.name))
      throw this.refusal(`the unknown function id ${hex(id)}`);
    if (!formTaking(callee, count) || results > 1)
      throw this.refusal(`${callee.name} with ${count} arguments and ${results} results`);
    const addresses = Array.from({ length: count }, () => this.pop()).reverse();
    this.produce(MachineStep.call, this.calls.push({ callee, addresses, values: addresses.map(() => NaN) }) - 1);
    if (results === 0) this.pop();
  }

  /** A slot that is about to change may still be wanted, as it was, further down the stack. */
  private preserve(address: number): void {
    this.stack.forEach((source, depth) => {
      if (source === address) this.emit(MachineStep.move, (this.stack[depth] = this.stackPlace(depth)), address);
    });
  }

  private produce(step: MachineStep, first: number, second = 0): void {
    const place = this.stackPlace(this.stack.length);
    this.stack.push(place);
    this.emit(step, place, first, second);
    this.producer = this.steps.length - STEP_SIZE;
  }

  private topProducer(): number {
    return this.producer >= 0 && this.steps[this.producer + 1] === this.stack.at(-1) ? this.producer : -1;
  }

  private emit(step: MachineStep, a = 0, b = 0, c = 0): void {
    this.steps.push(step, a, b, c);
    this.origins.push(this.index);
    this.producer = -1;
  }

  private pop(): number {
    const address = this.stack.pop();
    if (address === undefined) throw this.refusal('an instruction that takes a value from an empty stack');
    return address;
  }

  private stackPlace(depth: number): number {
    return (this.stackPlaces[depth] ??= this.allocate(NaN));
  }

  private allocate(value: number): number {
    return this.memory.push(value) - 1;
  }

  private refusal(what: string, index = this.index): InputError {
    const offset = ((this.program as DecodedProgram).codeStart ?? 0) + codeOffsets(this.program.code)[index];
    return new InputError(`The emulator cannot run ${what}, at offset ${offset}.`);
  }
}
