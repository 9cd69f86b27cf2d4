import type { DecodedProgram } from '../bytecode/decode';
import {
  BINARY_OPERATORS,
  codeOffsets,
  hex,
  type Instruction,
  isPush,
  multiplierAfter,
  Op,
  OP_NAMES,
} from '../bytecode/program';
import { foldsToProduct } from '../compiler/emit-value';
import { PRECEDENCE, precedenceOf } from '../syntax/operators';
import { InputError } from '../text/input-error';
import { floatText, shortestNumber } from '../watch/display';
import { formTaking, FUNCTION_OWNER, functionKnownOnlyAs, qualifiedName, type WatchFunction } from '../watch/functions';

/** The binary is sound, but the language has no words for something in it. */
export class Inexpressible extends InputError {}

export function inexpressible(program: DecodedProgram, index: number, what: string): Inexpressible {
  const offset = program.codeStart + codeOffsets(program.code)[Math.min(index, program.code.length)];
  return new Inexpressible(`A script cannot express ${what}, at offset ${offset}.`);
}

export interface Phrase {
  text: string;
  precedence: number;
  literal?: number;
}

/** How the script names a slot that is loaded, and the unit factor that the compiler would add. */
export type NameSlot = (slot: number, index: number) => { name: string; factor: number };

const OPERATOR_TEXTS = new Map([...BINARY_OPERATORS].map(([text, op]) => [op, text]));

/** Turns stack code into source text, up to the first instruction that is a statement's business. */
export function liftValues(
  program: DecodedProgram,
  start: number,
  nameSlot: NameSlot,
): { values: Phrase[]; next: number } {
  const { code } = program;
  const values: Phrase[] = [];
  let index = start;
  const take = (count: number): Phrase[] => {
    if (values.length < count) throw inexpressible(program, index, 'an operation that lacks its operands');
    return values.splice(values.length - count);
  };
  for (; index < code.length; index++) {
    const { op, operand, call } = code[index];
    const operator = OPERATOR_TEXTS.get(op);
    if (isPush(op)) {
      if (!Number.isFinite(operand)) throw inexpressible(program, index, `the number ${operand}`);
      values.push({ ...atom(floatText(operand)), literal: operand });
    } else if (op === Op.load) {
      const { name, factor } = nameSlot(operand, index);
      const scaled = multiplierAfter(code, index) === Math.fround(factor);
      if (factor !== 1 && scaled) index += 2;
      // Without the factor, the code wants the watch's own unit back.
      values.push(factor === 1 || scaled ? atom(name) : join(atom(name), '/', atom(String(factor))));
    } else if (operator) {
      const [left, right] = take(2);
      values.push(restore(left, operator, right));
    } else if (op === Op.negate) {
      const [operandPhrase] = take(1);
      const bare = operandPhrase.precedence === PRECEDENCE.tightest && !operandPhrase.text.startsWith('-');
      values.push(atom(bare ? `-${operandPhrase.text}` : `-(${operandPhrase.text})`));
    } else if (op === Op.integerPart) {
      values.push(atom(`${FUNCTION_OWNER}.trunc(${take(1)[0].text})`));
    } else if (op === Op.hasNoValue) {
      values.push(atom(`${FUNCTION_OWNER}.hasNoValue(${nameSlot(operand, index).name})`));
    } else if (call) {
      const written = take(call.arguments).map(({ text }) => text);
      values.push(atom(`${qualifiedName(calleeToWrite(code[index]))}(${written.join(', ')})`));
      if (call.results === 0) break;
    } else {
      break;
    }
  }
  return { values, next: index };
}

export function describeOp(op: number): string {
  const name = OP_NAMES.get(op)?.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return name ? `instruction ${hex(op)} (${name}) as it is used` : `the unknown instruction ${hex(op)}`;
}

/** A function that is called otherwise than we know it is written by its id. */
export function calleeToWrite({ operand, call }: Instruction): WatchFunction {
  const { callee, results, arguments: count } = call!;
  return callee && formTaking(callee, count) && (callee.returns || results === 0)
    ? callee
    : functionKnownOnlyAs(operand);
}

/** Undoes the compiler's two rewrites, where that reads better and compiles to the same bytes. */
export function restore(left: Phrase, operator: string, right: Phrase): Phrase {
  const { literal } = right;
  if (literal === undefined) return join(left, operator, right);
  if (operator === '+' && right.text.startsWith('-')) return join(left, '-', atom(right.text.slice(1)));
  if (operator !== '*' || literal === 0) return join(left, operator, right);
  const divisor = shortestNumber(
    1 / literal,
    (candidate) => foldsToProduct(candidate) && Math.fround(1 / candidate) === literal,
  );
  const readsBetter =
    divisor && (divisor.length < right.text.length - 2 || (Math.abs(literal) < 1 && /^-?\d{1,4}$/.test(divisor)));
  return readsBetter ? join(left, '/', atom(divisor)) : join(left, operator, right);
}

function join(left: Phrase, operator: string, right: Phrase): Phrase {
  const precedence = precedenceOf(operator)!;
  const leftText = left.precedence < precedence ? `(${left.text})` : left.text;
  const rightText = right.precedence <= precedence ? `(${right.text})` : right.text;
  return { text: `${leftText} ${operator} ${rightText}`, precedence };
}

export function atom(text: string): Phrase {
  return { text, precedence: PRECEDENCE.tightest };
}
