import { lookUpWatchVariable } from '../analysis/details';
import { Assembler } from '../bytecode/assembler';
import { encodedLength } from '../bytecode/encode';
import { Op, type Instruction, type Program, type Slot } from '../bytecode/program';
import { utf8Length } from '../text/encoding';
import { LABELS, RESULT } from '../watch/display';
import { needsOf, watchReadsOf, type Code, type Step, type Variable } from './code';
import { emitCall, emitValue, type SlotOf } from './emit-value';
import { emitShift, emitTail, setNumber } from './tails';

/** Generates the program that the vendor's compiler would. */
export function emit(code: Code): Program {
  return new Emitter(code).emit();
}

/** The one measure of size: the length of the file. */
export function sizeOf(code: Code): number {
  return encodedLength(emit(code));
}

class Emitter {
  private readonly out = new Assembler();
  private readonly slots: Slot[] = [{ kind: 'none', length: 0 }];
  // Keys that are not names start with a sign that no name has.
  private readonly slotByKey = new Map<string, number>();
  private readonly slotByText = new Map<string, number>();
  private readonly reads: Variable[];
  private readonly tails: Variable[];

  constructor(private readonly code: Code) {
    this.reads = watchReadsOf(code);
    this.tails = this.reads.filter(({ tailLength }) => tailLength);
  }

  emit(): Program {
    const { out, code } = this;
    const needs = needsOf(code, this.reads);
    this.slotFor(RESULT, { kind: 'number', length: 1, role: 'result', name: RESULT });
    for (const name of [...LABELS, 'title'])
      this.slotFor(`@${name}`, { kind: 'label', length: 1, role: 'output', name });
    this.declareInputs(needs);
    const started = this.slotFor('#started');

    out.emit(Op.hasNoValue, started);
    out.when(() => this.emitDefaults());
    out.emit(Op.pushByte, 1);
    out.emit(Op.store, started);

    const exits: Instruction[] = [];
    this.emitSteps(code.before);
    out.span = undefined;
    needs.forEach((variable, index) => {
      out.emit(Op.hasNoValue, this.slotOf(variable));
      if (index > 0) out.emit(Op.or);
    });
    if (needs.length > 0) out.when(() => exits.push(out.emit(Op.jump)));
    const handler = out.emit(Op.setHandler);
    this.emitTails();
    this.emitSteps(code.steps);
    out.span = undefined;
    exits.push(out.emit(Op.jump));
    out.land(handler);
    out.emit(Op.handler);
    exits.forEach((exit) => out.land(exit));
    out.emit(Op.end);

    const { format, ruleId } = code.details;
    return {
      version: 8,
      format,
      ruleId,
      slots: this.slots,
      code: out.code,
      needs: code.needs?.map(({ name }) => name),
    };
  }

  private declareInputs(needs: Variable[]): void {
    for (const { watch, tailLength = 0 } of [...this.tails, ...needs, ...this.reads]) {
      if (!watch) continue;
      const name = watch.tail?.base ?? watch.name;
      const { id, factor } = lookUpWatchVariable(this.code.details, name)!;
      const slot = this.slots[this.slotFor(name, { kind: 'number', length: 1, role: 'input', name, id, factor })];
      slot.length = Math.max(slot.length, tailLength + 1);
    }
  }

  private emitDefaults(): void {
    const { out } = this;
    const { details, defaults } = this.code;
    for (const tail of this.tails) {
      out.span = tail.origin;
      setNumber(out, this.slotOf(tail), 0);
    }
    out.span = undefined;
    for (const label of LABELS) this.emitLabel(label, details.labels[label]?.value ?? '');
    this.emitLabel('title', details.name.replaceAll(' ', ''));
    for (const { name, value, origin } of defaults) {
      out.span = origin;
      setNumber(out, this.namedSlot(name), value);
    }
    out.span = undefined;
  }

  private emitTails(): void {
    const shifted = new Set<number>();
    for (const tail of this.tails) {
      const { base, kind } = tail.watch!.tail!;
      const input = this.slotFor(base);
      const slots = { input, counter: (): number => this.slotFor('#counter'), sum: (): number => this.slotFor('#sum') };
      this.out.span = tail.origin;
      if (!shifted.has(input)) emitShift(this.out, slots, this.slots[input].length - 1);
      shifted.add(input);
      emitTail(this.out, slots, kind, tail.tailLength!, this.slotOf(tail));
    }
  }

  private emitSteps(steps: Step[]): void {
    const { out, slotOf } = this;
    for (const step of steps) {
      out.begin(step.origin, step.startsStatement);
      if (step.kind === 'if') this.emitIf(step);
      else if (step.kind === 'label') this.emitLabel(step.name, step.text);
      else if (step.kind === 'act') emitCall(out, step.value, slotOf, 0);
      else if (step.kind === 'while')
        out.loop(
          () => emitValue(out, step.value, slotOf),
          () => this.emitSteps(step.body),
        );
      else {
        emitValue(out, step.value, slotOf);
        out.emit(Op.store, this.namedSlot(step.name));
      }
    }
  }

  private emitIf(first: Step): void {
    const { out } = this;
    const exits: Instruction[] = [];
    let rest = [first];
    while (rest.length === 1 && rest[0].kind === 'if') {
      const { value, body, otherwise, origin, startsStatement } = rest[0];
      out.begin(origin, startsStatement);
      emitValue(out, value, this.slotOf);
      const skip = out.emit(Op.jumpIfZero);
      this.emitSteps(body);
      out.span = origin;
      if (otherwise) exits.push(out.emit(Op.jump));
      out.land(skip);
      rest = otherwise ?? [];
    }
    this.emitSteps(rest);
    for (const exit of exits) out.land(exit);
  }

  private emitLabel(name: string, text: string): void {
    const label = this.slotFor(`@${name}`);
    const constant = this.textSlot(text);
    this.slots[label].length = Math.max(this.slots[label].length, this.slots[constant].length);
    this.out.emit(Op.beginText);
    this.out.emit(constant > 0xff ? Op.pushWord : Op.pushByte, constant);
    this.out.emit(Op.fetchText);
    this.out.emit(Op.storeText, label);
  }

  private textSlot(text: string): number {
    if (!this.slotByText.has(text))
      this.slotByText.set(text, this.slots.push({ kind: 'text', length: utf8Length(text) + 1, text }) - 1);
    return this.slotByText.get(text)!;
  }

  private readonly slotOf: SlotOf = ({ name, watch }) => this.namedSlot(name, watch?.factor);

  private namedSlot(name: string, factor?: number): number {
    return this.slotByKey.get(name) ?? this.slotFor(name, { kind: 'number', length: 0, name, factor });
  }

  /** Slots are numbered by first use. */
  private slotFor(key: string, slot: Slot = { kind: 'number', length: 0 }): number {
    if (!this.slotByKey.has(key)) this.slotByKey.set(key, this.slots.push(slot) - 1);
    return this.slotByKey.get(key)!;
  }
}
