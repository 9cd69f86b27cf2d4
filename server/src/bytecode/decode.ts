import { decodeWindows1252 } from '../text/encoding';
import { InputError } from '../text/input-error';
import { DISPLAY_FORMATS } from '../watch/display';
import { findFunctionById } from '../watch/functions';
import { FORMAT_CODES, isBinary, RESULT_ID, SLOT_BYTES, SLOT_KINDS, SYMBOL_TABLE } from './container';
import {
  hex,
  isJump,
  Op,
  OP_NAMES,
  sizeOfOp,
  takesSlot,
  type Instruction,
  type Opcode,
  type Program,
  type Slot,
} from './program';

export interface DecodedProgram extends Program {
  /** The file offset of the first instruction. */
  codeStart: number;
  /** A display format that we have not seen. It is shown with no decimals. */
  unknownFormat?: number;
  /** An instruction that we do not know. Its length is unknown too, so `code` stops before it. */
  unknown?: { op: number; offset: number; rest: Uint8Array };
}

class CorruptBinary extends InputError {
  constructor(offset: number, fault: string) {
    super(`The binary is damaged at offset ${offset}: ${fault}.`);
  }
}

/** The watch's own interval menu is kept in the same kind of file. */
export class GuidedWorkout extends InputError {
  constructor() {
    super(
      "This is a guided workout, from the watch's own interval menu. It is not an app, so it cannot be run or added here.",
    );
  }
}

const GUIDED_OUTPUT = 'INTERVAL_DURATION_ELAPSED';
const GUIDED_SLOT_KIND = 0x80;
const APP_OUTPUTS = 4;

// Data memory has a 16-bit size.
const MOST_NUMBERS = 0x10000 / 4;

/** Reads versions 8 and 6. Every offset, slot and jump is checked, so the result is safe to run. */
export function decode(bytes: Uint8Array): DecodedProgram {
  if (!isBinary(bytes)) throw new CorruptBinary(0, 'it does not start with IAMRULE, so it is no compiled app');
  const reader = new Reader(bytes);
  const version = reader.u32(8);
  if (version !== 8 && version !== 6) throw new CorruptBinary(8, `version ${version} is neither 8 nor 6`);
  const format = DISPLAY_FORMATS.find((choice) => FORMAT_CODES[choice] === reader.u32(12));

  const counts = reader.u32(24);
  const [outputs, inputs, slotCount] = [0, 2, 4].map((field) => reader.u16(counts + field));
  if (slotCount <= outputs + inputs) throw new CorruptBinary(counts, 'there are fewer slots than symbols');
  if (outputs > APP_OUTPUTS && reader.text(reader.u16(SYMBOL_TABLE + 2 * outputs) + 2) === GUIDED_OUTPUT)
    throw new GuidedWorkout();
  const sizes = counts + 6 + slotCount * SLOT_BYTES;
  const pool = sizes + 4;
  const codeStart = pool + reader.u16(sizes + 2) + 2;
  const codeEnd = codeStart + reader.u16(codeStart - 2);
  reader.require(codeEnd - 1, 1);

  const slots = Array.from({ length: slotCount }, (_, index) =>
    readSlot(reader, counts + 6 + index * SLOT_BYTES, pool),
  );
  const numbers = slots.reduce((sum, { kind, length }) => sum + (kind === 'number' ? length : 0), 0);
  if (numbers > MOST_NUMBERS) throw new CorruptBinary(counts + 6, 'the slots need more memory than an app can have');
  for (let index = 1; index <= outputs + inputs; index++) {
    const symbol = reader.u16(SYMBOL_TABLE + 2 * index);
    const id = reader.u16(symbol);
    const role = index > outputs ? 'input' : id === RESULT_ID ? 'result' : 'output';
    if (role !== 'output' && slots[index].kind !== 'number')
      throw new CorruptBinary(symbol, 'this symbol has no number slot');
    Object.assign(slots[index], { role, name: reader.text(symbol + 2), id: role === 'input' ? id : undefined });
  }
  if (!slots.some(({ role }) => role === 'result')) throw new CorruptBinary(SYMBOL_TABLE, 'no symbol is the output');
  return {
    version,
    format: format ?? '0',
    unknownFormat: format ? undefined : reader.u32(12),
    ruleId: reader.u32(20),
    slots,
    codeStart,
    ...readCode(reader, codeStart, codeEnd, slotCount),
  };
}

function readSlot(reader: Reader, offset: number, pool: number): Slot {
  const code = reader.u16(offset);
  const kind = (Object.keys(SLOT_KINDS) as Slot['kind'][]).find((name) => SLOT_KINDS[name] === code);
  if (code === GUIDED_SLOT_KIND) throw new GuidedWorkout();
  if (!kind) throw new CorruptBinary(offset, `slot kind ${hex(code)} is unknown`);
  const length = reader.u16(offset + 2);
  return kind === 'text' ? { kind, length, text: reader.text(pool + reader.u16(offset + 8)) } : { kind, length };
}

function readCode(
  reader: Reader,
  start: number,
  end: number,
  slotCount: number,
): Pick<DecodedProgram, 'code' | 'unknown'> {
  const code: Instruction[] = [];
  const indexAt = new Map<number, number>();
  let unknown: DecodedProgram['unknown'];
  for (let offset = start; offset < end; offset += sizeOfOp(code[code.length - 1].op)) {
    const op = reader.bytes[offset] as Opcode;
    if (!OP_NAMES.has(op)) {
      unknown = { op, offset, rest: reader.bytes.subarray(offset, end) };
      break;
    }
    if (offset + sizeOfOp(op) > end) throw new CorruptBinary(offset, 'the code ends inside an instruction');
    const instruction = readInstruction(reader, op, offset);
    if (takesSlot(op) && instruction.operand >= slotCount) {
      throw new CorruptBinary(offset, `slot ${instruction.operand} does not exist`);
    }
    indexAt.set(offset, code.length);
    code.push(instruction);
  }
  for (const [offset, index] of indexAt) {
    const instruction = code[index];
    if (!isJump(instruction.op)) continue;
    const isPastKnown = unknown && instruction.operand >= unknown.offset && instruction.operand < end;
    const target = isPastKnown ? code.length : indexAt.get(instruction.operand);
    if (target === undefined) throw new CorruptBinary(offset, 'a jump lands on no instruction');
    instruction.operand = target;
  }
  return { code, unknown };
}

function readInstruction(reader: Reader, op: Opcode, offset: number): Instruction {
  if (op === Op.pushFloat) return { op, operand: reader.view.getFloat32(offset + 1, true) };
  if (op === Op.pushByte) return { op, operand: reader.bytes[offset + 1] };
  if (sizeOfOp(op) === 1) return { op, operand: 0 };
  if (isJump(op)) return { op, operand: offset + reader.view.getInt16(offset + 1, true) };
  const operand = reader.u16(offset + 1);
  if (op !== Op.call) return { op, operand };
  const call = {
    callee: findFunctionById(operand),
    results: reader.u16(offset + 3),
    arguments: reader.u16(offset + 5),
  };
  return { op, operand, call };
}

const utf8 = new TextDecoder('utf-8', { fatal: true });

class Reader {
  readonly view: DataView;

  constructor(readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  require(offset: number, size: number): void {
    if (offset + size <= this.bytes.length) return;
    throw new CorruptBinary(this.bytes.length, `the file ends here, but needs at least ${offset + size} bytes`);
  }

  u16(offset: number): number {
    this.require(offset, 2);
    return this.view.getUint16(offset, true);
  }

  u32(offset: number): number {
    this.require(offset, 4);
    return this.view.getUint32(offset, true);
  }

  text(offset: number): string {
    this.require(offset, 1);
    const end = this.bytes.indexOf(0, offset);
    if (end < 0) throw new CorruptBinary(offset, 'a text has no end');
    try {
      return utf8.decode(this.bytes.subarray(offset, end));
    } catch {
      return decodeWindows1252(this.bytes.subarray(offset, end));
    }
  }
}
