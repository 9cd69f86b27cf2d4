import { checkText } from '../app/app';
import { decode, type DecodedProgram } from '../bytecode/decode';
import { hex, Op } from '../bytecode/program';
import { areSameBytes } from '../text/bytes';
import { isOutput, RESULT } from '../watch/display';
import { FUNCTION_OWNER, SKIP_WITHOUT } from '../watch/functions';
import { findWatchVariable, WATCH_PREFIX } from '../watch/variables';
import { readFrame, type Scaffold } from './frame';
import { calleeToWrite, describeOp, inexpressible } from './lift-expression';
import { StatementLifter, type SlotNames } from './lift-statements';
import { recogniseTails, type RecognisedTail } from './lift-tails';
import { preambleText, type Preamble } from './preamble';

export interface Decompiled {
  source: string;
  /** Set when building the source does not give the very same bytes. */
  warning?: string;
}

/** `known` is what a catalogue says about the app, which the binary does not. */
export function decompile(
  bytes: Uint8Array,
  known: Pick<Preamble, 'name' | 'description' | 'activity' | 'category'> = {},
): Decompiled {
  const program = decode(bytes);
  if (program.unknown) throw inexpressible(program, program.code.length, describeOp(program.unknown.op));
  const frame = readFrame(program);
  const { tails, next } = recogniseTails(program, frame.body[0], frame.tailResults);
  for (const slot of frame.tailResults) {
    if (!tails.has(slot)) throw inexpressible(program, next, 'tail code of a kind that we have not seen');
  }

  const names = new Names(program, frame, tails);
  const lifter = new StatementLifter(program, names);
  const before = lifter.lift(...frame.before);
  const skip = testsAsUsual(program, frame)
    ? []
    : [`${FUNCTION_OWNER}.${SKIP_WITHOUT}(${frame.tested.map((slot) => names.loaded(slot, 0).name).join(', ')});`];
  const lines = [...before, ...skip, ...lifter.lift(next, frame.body[1])];
  const preamble = preambleText({
    ...known,
    name: known.name || frame.labels.get('title'),
    prefix: frame.labels.get('prefix'),
    postfix: frame.labels.get('postfix'),
    defaults: [...frame.defaults].map(([slot, value]) => [names.ownName(slot), value]),
    format: program.format,
    ruleId: program.ruleId,
    inputs: names.inputTags(),
    functions: functionTags(program),
  });
  const source = `${preamble}${[...names.neverAssigned(), ...lines].join('\n')}\n`;
  const rebuilt = checkText(source).compiled?.bytes;
  if (rebuilt && areSameBytes(rebuilt, bytes)) return { source };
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

/** An id that we only suppose is fit to write back, because this app has it. */
function functionTags({ code }: DecodedProgram): string[] {
  const supposed = code.filter((instruction) => instruction.call && calleeToWrite(instruction).id === undefined);
  return [...new Set(supposed.map(({ call, operand }) => `${call!.callee!.name} ${hex(operand)}`))];
}

/** The vendor's test comes first, and is of every input that the code reads. */
function testsAsUsual({ code, slots }: DecodedProgram, { before, tested }: Scaffold): boolean {
  const read = new Set(code.filter(({ op }) => op === Op.load || op === Op.loadElement).map(({ operand }) => operand));
  return (
    before[0] === before[1] &&
    slots.every(
      ({ role }, slot) => tested.includes(slot) === (role === 'input') && (role !== 'input' || read.has(slot)),
    )
  );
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
    frame: Scaffold,
    private readonly tails: Map<number, RecognisedTail>,
  ) {
    const stores = [...program.code.slice(...frame.before), ...program.code.slice(...frame.body)].filter(
      ({ op }) => op === Op.store,
    );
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
