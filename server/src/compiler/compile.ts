import type { Analysis, WatchRead } from '../analysis/analysis';
import { lookUpWatchVariable } from '../analysis/details';
import { isLabel, LABELS, RESULT } from '../watch/display';
import type { Assignment, IfStatement, Name, Statement } from '../syntax/tree';
import { literalValue } from '../syntax/tree';
import { Assembler } from '../bytecode/assembler';
import { compileCall, compileExpression } from './compile-expression';
import type { Locate } from './compile-expression';
import { Op } from '../bytecode/program';
import type { Instruction, Program, Slot } from '../bytecode/program';
import { emitShift, emitTail, setNumber } from './tails';

/** Generates the code that the vendor's compiler would. The analysis must hold nothing that stops compiling. */
export function compile(analysis: Analysis): Program {
  return new Compiler(analysis).compile();
}

/** The slot name of a watch variable as the script writes it: a tail has its length. */
export function slotNameOf({ name, tail }: Name): string {
  return tail?.length ? `${name.text}[${literalValue(tail.length)}]` : name.text;
}

export function distinctTails({ watchReads }: Analysis): WatchRead[] {
  const tails = new Map<string, WatchRead>();
  for (const read of watchReads) {
    if (read.variable.tail && !tails.has(slotNameOf(read.node))) tails.set(slotNameOf(read.node), read);
  }
  return [...tails.values()];
}

class Compiler {
  private readonly out = new Assembler();
  private readonly slots: Slot[] = [{ kind: 'none', length: 0 }];
  // Keys that are not names start with a sign that no name has.
  private readonly slotByKey = new Map<string, number>();
  private readonly tails: WatchRead[];

  constructor(private readonly analysis: Analysis) {
    this.tails = distinctTails(analysis);
  }

  compile(): Program {
    const { out, analysis } = this;
    this.slotFor(RESULT, { kind: 'number', length: 1, role: 'result', name: RESULT });
    for (const name of [...LABELS, 'title'])
      this.slotFor(`@${name}`, { kind: 'label', length: 1, role: 'output', name });
    const inputs = this.declareInputs();
    const started = this.slotFor('#started');

    out.emit(Op.hasNoValue, started);
    out.when(() => this.emitDefaults());
    out.emit(Op.pushByte, 1);
    out.emit(Op.store, started);

    const exits: Instruction[] = [];
    inputs.forEach((slot, index) => {
      out.emit(Op.hasNoValue, slot);
      if (index > 0) out.emit(Op.or);
    });
    if (inputs.length > 0) out.when(() => exits.push(out.emit(Op.jump)));
    const handler = out.emit(Op.setHandler);
    this.emitTails();
    this.emitStatements(analysis.script.statements);
    out.span = undefined;
    exits.push(out.emit(Op.jump));
    out.land(handler);
    out.emit(Op.handler);
    exits.forEach((exit) => out.land(exit));
    out.emit(Op.end);

    const { format, ruleId } = analysis.details;
    return { version: 8, format, ruleId, slots: this.slots, code: out.code };
  }

  private declareInputs(): number[] {
    const inputs = new Set<number>();
    for (const { variable, tailLength = 0 } of [...this.tails, ...this.analysis.watchReads]) {
      const name = variable.tail?.base ?? variable.name;
      const id = lookUpWatchVariable(this.analysis.details, name)?.id;
      const slot = this.slotFor(name, { kind: 'number', length: 1, role: 'input', name, id });
      this.slots[slot].length = Math.max(this.slots[slot].length, tailLength + 1);
      inputs.add(slot);
    }
    return [...inputs];
  }

  private emitDefaults(): void {
    const { out } = this;
    const { details, ownVariables } = this.analysis;
    for (const { node } of this.tails) {
      out.span = node;
      setNumber(out, this.namedSlot(slotNameOf(node)), 0);
    }
    out.span = undefined;
    for (const label of LABELS) this.emitLabel(label, details.labels[label]?.value ?? '');
    this.emitLabel('title', details.name.replaceAll(' ', ''));
    for (const { name, initial, definition } of ownVariables.values()) {
      out.span = definition;
      if (initial !== undefined) setNumber(out, this.namedSlot(name), initial);
    }
    out.span = undefined;
  }

  private emitTails(): void {
    const shifted = new Set<number>();
    for (const { node, variable, tailLength } of this.tails) {
      const input = this.slotFor(variable.tail!.base);
      const slots = { input, counter: (): number => this.slotFor('#counter'), sum: (): number => this.slotFor('#sum') };
      this.out.span = node;
      if (!shifted.has(input)) emitShift(this.out, slots, this.slots[input].length - 1);
      shifted.add(input);
      emitTail(this.out, slots, variable.tail!.kind, tailLength!, this.slotFor(slotNameOf(node)));
    }
  }

  private emitStatements(statements: Statement[]): void {
    for (const statement of statements) {
      if (statement.kind === 'assignment') this.emitAssignment(statement);
      else if (statement.kind === 'if') this.emitIf(statement);
      else if (statement.kind === 'block') this.emitStatements(statement.statements);
      else if (statement.kind === 'callStatement') {
        this.out.startStatement(statement);
        compileCall(this.out, statement.call, this.locate, 0);
      }
    }
  }

  private emitAssignment(statement: Assignment): void {
    const { target, value } = statement;
    if (!value) return;
    this.out.startStatement(statement);
    if (isLabel(target.name.text) && value.kind === 'text') return this.emitLabel(target.name.text, value.value);
    compileExpression(this.out, value, this.locate);
    this.out.emit(Op.store, this.namedSlot(target.name.text));
  }

  private emitIf({ branches, otherwise }: IfStatement): void {
    const { out } = this;
    const exits: Instruction[] = [];
    branches.forEach(({ condition, body }, index) => {
      out.startStatement(condition);
      compileExpression(out, condition, this.locate);
      out.when(() => {
        this.emitStatements(body.statements);
        out.span = condition;
        if (otherwise || index < branches.length - 1) exits.push(out.emit(Op.jump));
      });
    });
    this.emitStatements(otherwise?.statements ?? []);
    exits.forEach((exit) => out.land(exit));
  }

  private emitLabel(name: string, text: string): void {
    const length = Buffer.byteLength(text) + 1;
    const label = this.slotFor(`@${name}`);
    const constant = this.slotFor(`"${text}`, { kind: 'text', length, text });
    this.slots[label].length = Math.max(this.slots[label].length, length);
    this.out.emit(Op.beginText);
    this.out.emit(constant > 0xff ? Op.pushWord : Op.pushByte, constant);
    this.out.emit(Op.fetchText);
    this.out.emit(Op.storeText, label);
  }

  private readonly locate: Locate = (node) => ({
    slot: this.namedSlot(slotNameOf(node)),
    factor: lookUpWatchVariable(this.analysis.details, node.name.text)?.factor ?? 1,
  });

  private namedSlot(name: string): number {
    return this.slotByKey.get(name) ?? this.slotFor(name, { kind: 'number', length: 0, name });
  }

  /** Slots are numbered by first use. */
  private slotFor(key: string, slot: Slot = { kind: 'number', length: 0 }): number {
    if (!this.slotByKey.has(key)) this.slotByKey.set(key, this.slots.push(slot) - 1);
    return this.slotByKey.get(key)!;
  }
}
