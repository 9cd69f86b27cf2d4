import { isOutput, RESULT } from '../watch/display';
import { findWatchVariable, WATCH_PREFIX } from '../watch/variables';
import { checkText } from '../app/app';
import { decode } from '../bytecode/decode';
import type { DecodedProgram } from '../bytecode/decode';
import { describeOp, inexpressible } from './lift-expression';
import { LABEL_CODE_LENGTH, labelAssignmentAt, StatementLifter } from './lift-statements';
import type { SlotNames } from './lift-statements';
import { recogniseTails } from './lift-tails';
import type { RecognisedTail } from './lift-tails';
import { preambleText } from './preamble';
import type { Preamble } from './preamble';
import { hex, isPush, Op } from '../bytecode/program';

export interface Decompiled {
  source: string;
  /** Set when building the source does not give the very same bytes. */
  warning?: string;
}

/** `known` is what a catalogue says about the app, which the binary does not. */
export function decompile(
  bytes: Uint8Array,
  known: Pick<Preamble, 'name' | 'description' | 'activity'> = {},
): Decompiled {
  const program = decode(bytes);
  rejectUnknowns(program);
  const frame = readFrame(program);
  const { tails, next } = recogniseTails(program, frame.body[0], frame.tailResults);
  for (const slot of frame.tailResults) {
    if (!tails.has(slot)) throw inexpressible(program, next, 'tail code of a kind that we have not seen');
  }

  const names = new Names(program, frame, tails);
  const lines = new StatementLifter(program, names).lift(next, frame.body[1]);
  const preamble = preambleText({
    ...known,
    name: known.name || frame.labels.get('title'),
    prefix: frame.labels.get('prefix'),
    postfix: frame.labels.get('postfix'),
    defaults: [...frame.defaults].map(([slot, value]) => [names.ownName(slot), value]),
    format: program.format,
    ruleId: program.ruleId,
    inputs: names.inputTags(),
  });
  const source = `${preamble}${[...names.neverAssigned(), ...lines].join('\n')}\n`;
  const rebuilt = checkText(source).compiled?.bytes;
  if (rebuilt && Buffer.compare(rebuilt, bytes) === 0) return { source };
  const reasons = [
    program.version === 6 && 'it is a version 6 app',
    program.unknownFormat !== undefined && `its format code ${program.unknownFormat} is unknown, so check @format`,
    program.version === 8 &&
      known.name &&
      known.name.replaceAll(' ', '') !== frame.labels.get('title') &&
      'the title in it is not its name',
  ].filter(Boolean);
  return {
    source,
    warning: `Building this script gives other bytes than the original: ${reasons.join(', and ') || 'its code is laid out another way'}.`,
  };
}

function rejectUnknowns(program: DecodedProgram): void {
  const { code, unknown } = program;
  const foreign = code.findIndex(({ op, call }) => op === Op.integerPart || (call && !call.callee));
  if (foreign >= 0) {
    const { op, operand, call } = code[foreign];
    throw inexpressible(
      program,
      foreign,
      call ? `the unknown function id ${hex(operand)}` : `instruction ${hex(op)} (integer part)`,
    );
  }
  if (unknown) throw inexpressible(program, code.length, describeOp(unknown.op));
}

/** What the compiler puts around every script. */
interface Frame {
  tailResults: number[];
  labels: Map<string, string>;
  defaults: Map<number, number>;
  body: [from: number, to: number];
}

function readFrame(program: DecodedProgram): Frame {
  const { code, slots } = program;
  const setHandler = code.findIndex(({ op }) => op === Op.setHandler);
  const handler = code[setHandler]?.operand;
  if (
    setHandler < 2 ||
    code[0].op !== Op.hasNoValue ||
    code[1].op !== Op.jumpIfZero ||
    handler < setHandler + 2 ||
    code[handler - 1].op !== Op.jump
  ) {
    throw inexpressible(program, 0, 'code that App Designer did not lay out');
  }
  const frame: Frame = { tailResults: [], labels: new Map(), defaults: new Map(), body: [setHandler + 1, handler - 1] };
  const started = code[0].operand;
  let index = 2;
  while (index < Math.min(code[1].operand, setHandler)) {
    const assigned = labelAssignmentAt(program, index);
    const [push, store] = [code[index], code[index + 1]];
    if (assigned && !(assigned.label !== 'title' && assigned.text.includes('*/'))) {
      frame.labels.set(assigned.label, assigned.text);
      index += LABEL_CODE_LENGTH;
      continue;
    }
    if (!isPush(push.op) || !Number.isFinite(push.operand) || store.op !== Op.store || slots[store.operand].role) {
      throw inexpressible(program, index, 'this way of setting a default');
    }
    const isTailResult =
      frame.labels.size === 0 && push.operand === 0 && slots.some(({ role, length }) => role === 'input' && length > 1);
    if (isTailResult) frame.tailResults.push(store.operand);
    else if (store.operand !== started) frame.defaults.set(store.operand, push.operand);
    index += 2;
  }
  for (; index < setHandler; index++) {
    const { op, operand } = code[index];
    const isFrameCode =
      isPush(op) ||
      (op === Op.store && operand === started) ||
      ([Op.hasNoValue, Op.or, Op.jumpIfZero, Op.jump] as number[]).includes(op);
    if (!isFrameCode) throw inexpressible(program, index, 'code that runs before the inputs are tested');
  }
  return frame;
}

/** The binary keeps no names of own variables. Ours say at least whether the script ever changes them. */
class Names implements SlotNames {
  private readonly own = new Map<number, string>();
  private readonly counts = { setting: 0, state: 0 };
  private readonly changed: Set<number>;
  private readonly declared: Set<number>;
  private readonly needTag = new Set<number>();

  constructor(
    private readonly program: DecodedProgram,
    frame: Frame,
    private readonly tails: Map<number, RecognisedTail>,
  ) {
    const stores = program.code.slice(...frame.body).filter(({ op }) => op === Op.store);
    this.changed = new Set(stores.map(({ operand }) => operand));
    this.declared = new Set(frame.defaults.keys());
    for (const slot of this.declared) this.ownName(slot);
  }

  loaded = (slot: number, index: number): { name: string; factor: number } => {
    const tail = this.tails.get(slot);
    const { kind, role, name = '' } = this.program.slots[tail?.input ?? slot];
    if (kind !== 'number' || role === 'output') throw inexpressible(this.program, index, `a read of slot ${slot}`);
    if (role !== 'input') return { name: role ? RESULT : this.ownName(slot), factor: 1 };
    if (!/^[A-Za-z_]\w*$/.test(name) || isOutput(name))
      throw inexpressible(this.program, index, 'the name of this input');
    const factor = findWatchVariable(name)?.factor ?? 1;
    if (!tail) return { name, factor };
    const suffix =
      tail.kind === 'DIFF' && !findWatchVariable(`${name}_DIFF`) && findWatchVariable(`${name}_TOT`)
        ? 'TOT'
        : tail.kind;
    if (!findWatchVariable(`${name}_${suffix}`)) this.needTag.add(tail.input);
    return { name: `${name}_${suffix}[${tail.length}]`, factor };
  };

  stored = (slot: number, index: number): string => {
    const { kind, role } = this.program.slots[slot];
    if (role === 'result') return RESULT;
    if (kind !== 'number' || role || this.tails.has(slot))
      throw inexpressible(this.program, index, `a write to slot ${slot}`);
    if (this.declared.has(slot)) return this.ownName(slot);
    // It has no default, which only a var can say.
    this.declared.add(slot);
    return `var ${this.ownName(slot)}`;
  };

  ownName(slot: number): string {
    const kind = this.changed.has(slot) ? 'state' : 'setting';
    if (!this.own.has(slot)) this.own.set(slot, `${kind}${++this.counts[kind]}`);
    return this.own.get(slot)!;
  }

  neverAssigned(): string[] {
    return [...this.own].filter(([slot]) => !this.declared.has(slot)).map(([, name]) => `var ${name};`);
  }

  inputTags(): string[] {
    return this.program.slots.flatMap(({ role, name, id }, slot) => {
      const isKnown = name?.startsWith(WATCH_PREFIX) && findWatchVariable(name)?.id === id && !this.needTag.has(slot);
      return role === 'input' && !isKnown ? [`${name} ${hex(id!)}`] : [];
    });
  }
}
