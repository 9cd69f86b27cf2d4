import { decode, type DecodedProgram } from '../bytecode/decode';
import { codeOffsets, Op } from '../bytecode/program';
import { viewOf } from '../text/bytes';
import { InputError } from '../text/input-error';
import { floatText } from '../watch/display';
import type { WatchVariable } from '../watch/variables';

export interface CompiledDefault {
  /** As an import names it. */
  name: string;
  value: number;
  slot: number;
  /** Where its four bytes are in the file. */
  offset: number;
}

/** The float pushes in the block that runs once. It needs nothing else of the app to be understood. */
export function defaultsOf(program: DecodedProgram): CompiledDefault[] {
  const { code, slots, codeStart } = program;
  if (code[0]?.op !== Op.hasNoValue || code[1]?.op !== Op.jumpIfZero) return [];
  const end = code[1].operand;
  const offsets = codeOffsets(code);
  const changed = new Set(
    code
      .slice(end)
      .filter(({ op }) => op === Op.store)
      .map(({ operand }) => operand),
  );
  const firstLabel = code.findIndex(({ op }) => op === Op.storeText);
  const hasTails = slots.some(({ role, length }) => role === 'input' && length > 1);
  const counts = { setting: 0, state: 0 };
  return code.slice(0, end - 1).flatMap(({ op, operand: value }, index) => {
    const { op: nextOp, operand: slot } = code[index + 1];
    if (op !== Op.pushFloat || nextOp !== Op.store || slots[slot].role || slot === code[0].operand) return [];
    const isTailResult = hasTails && index < firstLabel && value === 0;
    if (isTailResult) return [];
    const kind = changed.has(slot) ? 'state' : 'setting';
    return { name: `${kind}${++counts[kind]}`, value, slot, offset: codeStart + offsets[index] + 1 };
  });
}

export function withDefaults(original: Uint8Array, values: ReadonlyMap<string, number>): Uint8Array {
  const bytes = Uint8Array.from(original);
  const defaults = defaultsOf(decode(bytes));
  for (const [name, value] of values) {
    const found = defaults.find((known) => known.name === name);
    const names = defaults.map((known) => `${known.name} = ${floatText(known.value)}`).join(', ');
    if (!found) throw new InputError(`This app has no setting ${name}. It has: ${names || 'none'}.`);
    if (!Number.isFinite(Math.fround(value))) throw new InputError(`${name} must be set to a number.`);
    viewOf(bytes).setFloat32(found.offset, value, true);
  }
  return bytes;
}

/** Lets a run pin a binary's own variables. */
export function withNamedDefaults(program: DecodedProgram): DecodedProgram {
  const slots = [...program.slots];
  for (const { slot, name } of defaultsOf(program)) slots[slot] = { ...slots[slot], name };
  return { ...program, slots };
}

/** A binary does not say which multiplications are unit factors. The emulator needs those that a catalogue taught us. */
export function withUnitFactors(
  program: DecodedProgram,
  lookUp: (name: string) => WatchVariable | undefined,
): DecodedProgram {
  const slots = program.slots.map((slot) =>
    slot.role === 'input' ? { ...slot, factor: lookUp(slot.name!)?.factor } : slot,
  );
  return { ...program, slots };
}
