import type { Span } from '../text/span';
import type { DisplayFormat } from '../watch/display';
import type { WatchFunction } from '../watch/functions';

/** A compiled app: what the binary holds, with jumps as instruction numbers and, after compiling, its source spans. */
export interface Program {
  version: 6 | 8;
  format: DisplayFormat;
  ruleId: number;
  /** The slots after slot 0 are the outputs, then the inputs, then everything else. */
  slots: Slot[];
  code: Instruction[];
  /** The watch variables that the script names, where stand-ins have made them differ from the inputs. */
  needs?: string[];
}

export interface Slot {
  kind: 'none' | 'number' | 'label' | 'text';
  /** 0 for a plain number, elements for an input or output, and bytes with the final zero for a label or text. */
  length: number;
  role?: 'result' | 'output' | 'input';
  /** The symbol's name. Own variables have one only after compiling, because the binary drops it. */
  name?: string;
  /** The id of an input, when it is known. */
  id?: number;
  text?: string;
  /** After compiling: the unit factor of an input or a tail. */
  factor?: number;
}

export const Op = {
  padding: 0x00,
  add: 0x01,
  subtract: 0x02,
  multiply: 0x03,
  divide: 0x04,
  less: 0x05,
  lessOrEqual: 0x06,
  greater: 0x07,
  greaterOrEqual: 0x08,
  equal: 0x09,
  notEqual: 0x0a,
  and: 0x0b,
  or: 0x0c,
  jump: 0x0d,
  negate: 0x0e,
  pushByte: 0x10,
  setHandler: 0x12,
  handler: 0x13,
  load: 0x14,
  store: 0x15,
  jumpIfZero: 0x16,
  fetchText: 0x18,
  beginText: 0x19,
  integerPart: 0x1a,
  hasNoValue: 0x1c,
  end: 0x1f,
  call: 0x21,
  pushWord: 0x50,
  loadElement: 0x54,
  storeElement: 0x55,
  storeText: 0x59,
  pushFloat: 0x90,
} as const;

export type Opcode = (typeof Op)[keyof typeof Op];

export interface Instruction {
  op: Opcode;
  /** A number to push, a slot, a function id, or the index of the instruction to jump to. */
  operand: number;
  call?: { callee?: WatchFunction; results: number; arguments: number };
  /** The source that it came from. Absent for code that every app has. */
  span?: Span;
  /** It is the first instruction of an assignment, a call or a condition. */
  startsStatement?: boolean;
}

export const BINARY_OPERATORS = new Map<string, Opcode>([
  ['+', Op.add],
  ['-', Op.subtract],
  ['*', Op.multiply],
  ['/', Op.divide],
  ['<', Op.less],
  ['<=', Op.lessOrEqual],
  ['>', Op.greater],
  ['>=', Op.greaterOrEqual],
  ['==', Op.equal],
  ['!=', Op.notEqual],
  ['&&', Op.and],
  ['||', Op.or],
]);

export const OP_NAMES = new Map<number, string>(Object.entries(Op).map(([name, op]) => [op, name]));

const SLOT_OPS: number[] = [Op.load, Op.store, Op.loadElement, Op.storeElement, Op.hasNoValue, Op.storeText];

export const isJump = (op: Opcode): boolean => op === Op.jump || op === Op.jumpIfZero || op === Op.setHandler;
export const isPush = (op: Opcode): boolean => op === Op.pushFloat || op === Op.pushByte || op === Op.pushWord;
export const takesSlot = (op: Opcode): boolean => SLOT_OPS.includes(op);

const SIZES = new Uint8Array(256).fill(1);
for (const op of [...SLOT_OPS, Op.jump, Op.jumpIfZero, Op.setHandler, Op.pushWord]) SIZES[op] = 3;
SIZES[Op.pushByte] = 2;
SIZES[Op.pushFloat] = 5;
SIZES[Op.call] = 7;

export function sizeOfOp(op: Opcode): number {
  return SIZES[op];
}

/** Where each instruction starts within the code, and last where the code ends. */
export function codeOffsets(code: readonly Instruction[]): number[] {
  const offsets = [0];
  for (const { op } of code) offsets.push(offsets[offsets.length - 1] + SIZES[op]);
  return offsets;
}

/** The constant that the next two instructions multiply by, as they do after the load of an input with a unit factor. */
export function multiplierAfter(code: readonly Instruction[], index: number): number | undefined {
  return code[index + 1]?.op === Op.pushFloat && code[index + 2]?.op === Op.multiply
    ? code[index + 1].operand
    : undefined;
}

export function hex(value: number): string {
  return `0x${value.toString(16).toUpperCase().padStart(2, '0')}`;
}

export function mnemonicOf(op: Opcode): string {
  return OP_NAMES.get(op)!.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** Each jump backwards, from the instruction that it lands on to the jump itself. */
export function loopsOf(code: readonly Instruction[]): { from: number; to: number }[] {
  return code.flatMap(({ op, operand }, index) => (isJump(op) && operand <= index ? { from: operand, to: index } : []));
}
