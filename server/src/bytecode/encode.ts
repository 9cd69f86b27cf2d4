import { utf8Length, utf8Of } from '../text/encoding';
import {
  even,
  FORMAT_CODES,
  LABEL_ID,
  MAGIC,
  RESULT_ID,
  SLOT_BYTES,
  SLOT_KINDS,
  SYMBOL_TABLE,
  UNKNOWN_ID,
} from './container';
import { codeOffsets, isJump, Op, sizeOfOp, type Instruction, type Program, type Slot } from './program';

/** The bytes of a program. Past 64 KB the 16-bit fields wrap: the length is still right, but no watch has such room. */
export function encode(program: Program): Uint8Array {
  const { version, format, ruleId, slots, code } = program;
  const { symbols, symbolOffsets, countsOffset, texts, poolSize, codeSize, length } = layoutOf(program);
  const offsets = codeOffsets(code);
  const writer = new Writer(length);
  writer.text(MAGIC, MAGIC.length);
  for (const field of [version, FORMAT_CODES[format], 1, ruleId, countsOffset]) writer.u32(field);
  writer.u16(...symbolOffsets);
  for (const { id, name } of symbols) {
    writer.u16(id);
    writer.text(name, even(utf8Length(name) + 1));
  }
  const inputs = slots.filter(({ role }) => role === 'input').length;
  writer.u16(symbols.length - 1 - inputs, inputs, slots.length);
  writer.u16(writeSlots(writer, slots), poolSize);
  for (const { text, length } of texts) writer.text(text!, even(length));
  writer.u16(codeSize);
  code.forEach((instruction, index) => writeInstruction(writer, instruction, offsets, index));
  return writer.bytes;
}

/** The length of what `encode` writes. */
export function encodedLength(program: Program): number {
  return layoutOf(program).length;
}

interface Layout {
  symbols: { id: number; name: string }[];
  symbolOffsets: number[];
  countsOffset: number;
  texts: Slot[];
  poolSize: number;
  codeSize: number;
  length: number;
}

function layoutOf({ ruleId, slots, code }: Program): Layout {
  const symbols = [
    { id: 0, name: `rule${ruleId}` },
    ...slots.filter(({ role }) => role).map((slot) => ({ id: symbolId(slot), name: slot.name! })),
  ];
  const texts = slots.filter(({ kind }) => kind === 'text');
  const codeSize = even(code.reduce((sum, { op }) => sum + sizeOfOp(op), 0));
  const poolSize = texts.reduce((sum, { length }) => sum + even(length), 0);
  const symbolOffsets = [SYMBOL_TABLE + 2 * symbols.length];
  for (const { name } of symbols) symbolOffsets.push(symbolOffsets.at(-1)! + 2 + even(utf8Length(name) + 1));
  const countsOffset = symbolOffsets.pop()!;
  const length = countsOffset + 3 * 2 + slots.length * SLOT_BYTES + 2 * 2 + poolSize + 2 + codeSize;
  return { symbols, symbolOffsets, countsOffset, texts, poolSize, codeSize, length };
}

function symbolId({ role, id }: Slot): number {
  if (role === 'input') return id ?? UNKNOWN_ID;
  return role === 'result' ? RESULT_ID : LABEL_ID;
}

/** Returns the size of data memory. */
function writeSlots(writer: Writer, slots: Slot[]): number {
  let data = 2;
  let pool = 0;
  for (const { kind, length } of slots) {
    writer.u16(SLOT_KINDS[kind], length, 0, 0, kind === 'none' ? 0 : kind === 'text' ? pool : data, 0);
    if (kind === 'text') pool += even(length);
    else if (kind === 'label') data += even(length);
    else if (kind === 'number') data += 4 * Math.max(length, 1);
  }
  return data;
}

function writeInstruction(writer: Writer, { op, operand, call }: Instruction, offsets: number[], index: number): void {
  writer.u8(op);
  if (call) writer.u16(operand, call.results, call.arguments);
  else if (op === Op.pushFloat) writer.f32(operand);
  else if (op === Op.pushByte) writer.u8(operand);
  else if (sizeOfOp(op) === 3) writer.u16(isJump(op) ? offsets[operand] - offsets[index] : operand);
}

class Writer {
  readonly bytes: Uint8Array;
  private readonly view: DataView;
  private position = 0;

  constructor(size: number) {
    this.bytes = new Uint8Array(size);
    this.view = new DataView(this.bytes.buffer, this.bytes.byteOffset, size);
  }

  u8(value: number): void {
    this.view.setUint8(this.position++, value);
  }

  u16(...values: number[]): void {
    for (const value of values) this.view.setUint16(this.advance(2), value, true);
  }

  u32(value: number): void {
    this.view.setUint32(this.advance(4), value, true);
  }

  f32(value: number): void {
    this.view.setFloat32(this.advance(4), value, true);
  }

  /** Zeros fill the field after the text. */
  text(value: string, fieldSize: number): void {
    this.bytes.set(utf8Of(value), this.position);
    this.position += fieldSize;
  }

  /** Gives where the field starts. */
  private advance(size: number): number {
    const start = this.position;
    this.position += size;
    return start;
  }
}
