import type { DecodedProgram } from '../bytecode/decode';
import { hex, loopsOf, mnemonicOf, Op, type Instruction, type Opcode } from '../bytecode/program';
import { DEEPEST_VENDOR_STACK, deepestStackOf, stackEffectOf } from '../bytecode/stack';
import { readFrame } from './frame';
import { recogniseTails } from './lift-tails';

/** What `shapesOf` finds in the vendor's binaries. The call of `mod` is observed in one that the tests do not have. */
// prettier-ignore
export const VENDOR_SHAPES: ReadonlySet<string> = new Set([
  ...[
    'add', 'subtract', 'multiply', 'divide', 'less', 'less-or-equal', 'greater', 'greater-or-equal', 'equal', 'not-equal',
    'and', 'or', 'integer-part', 'push-float', 'push-byte', 'push-word', 'load', 'store', 'load-element', 'store-element',
    'has-no-value', 'begin-text', 'fetch-text', 'store-text', 'jump', 'jump-if-zero', 'set-handler', 'handler', 'end', 'padding',
  ].map((mnemonic) => `the ${mnemonic} instruction`),
  ...['sin', 'cos', 'atan2', 'sqrt', 'mod', 'alarmBeep', 'light'].map((name) => `a call of ${name}`),
  'a comparison used as a condition',
  'a number used as a condition',
  'a number used in a calculation',
  'a number that is compared',
  'a number that is stored',
  'the code of a tail such as _AVG',
  'an input that is left out of the test for missing inputs',
]);

/** The kinds of code in a build that no vendor binary shows, in words. */
export function unconfirmedShapesOf(program: DecodedProgram): string[] {
  return [...shapesOf(program)].filter((shape) => !VENDOR_SHAPES.has(shape));
}

/** Describes all that a program is made of: its instructions, where each value goes, and how the code is laid out. */
export function shapesOf(program: DecodedProgram): Set<string> {
  return new Set([...program.code.map(instructionShape), ...valueShapes(program.code), ...layoutShapes(program)]);
}

function instructionShape({ op, operand, call }: Instruction): string {
  if (!call) return `the ${mnemonicOf(op)} instruction`;
  const callee = call.callee?.id === undefined ? `the function ${hex(operand)}` : call.callee.name;
  const isWasted = call.results === 0 && call.callee?.returns !== undefined;
  return `a call of ${callee}${isWasted ? ' whose result is not used' : ''}`;
}

const isComparison = (op: Opcode): boolean => op >= Op.less && op <= Op.notEqual;
const isLogic = (op: Opcode): boolean => op === Op.and || op === Op.or;

function valueShapes(code: Instruction[]): string[] {
  const shapes: string[] = [];
  const stack: string[] = [];
  for (const instruction of code) {
    const { op } = instruction;
    const { takes, leaves } = stackEffectOf(instruction);
    for (const value of stack.splice(stack.length - takes)) shapes.push(`${value} ${useBy(op)}`);
    const isTruth = isComparison(op) || isLogic(op) || op === Op.hasNoValue;
    if (leaves > 0) stack.push(isTruth ? 'a comparison' : 'a number');
  }
  const { depth } = deepestStackOf(code);
  return depth > DEEPEST_VENDOR_STACK ? [...shapes, `a stack ${depth} deep`] : shapes;
}

function useBy(op: Opcode): string {
  if (op === Op.store || op === Op.storeElement || op === Op.storeText) return 'that is stored';
  if (op === Op.jumpIfZero || isLogic(op)) return 'used as a condition';
  return isComparison(op) ? 'that is compared' : 'used in a calculation';
}

function layoutShapes(program: DecodedProgram): string[] {
  const { code, slots } = program;
  const frame = readFrame(program);
  const { tails, next } = recogniseTails(program, frame.body[0], frame.tailResults);
  const shapes = [...tails.values()].map(({ kind }) => `the code of a tail such as _${kind}`);
  if (tails.size > 1) shapes.push('more than one tail');
  if (frame.before[0] < frame.before[1]) shapes.push('code before the test for missing inputs');

  const inputs = slots.flatMap(({ role }, slot) => (role === 'input' ? slot : []));
  if (inputs.some((slot) => !frame.tested.includes(slot)))
    shapes.push('an input that is left out of the test for missing inputs');
  if (frame.tested.some((slot) => !inputs.includes(slot)))
    shapes.push('an own variable in the test for missing inputs');

  const script = [...code.slice(...frame.before), ...code.slice(next, frame.body[1])];
  const loaded = new Set(
    code.filter(({ op }) => op === Op.load || op === Op.loadElement).map(({ operand }) => operand),
  );
  if (inputs.some((slot) => !loaded.has(slot))) shapes.push('an input that is never read');
  if (script.some(({ op }) => op === Op.hasNoValue)) shapes.push('a test for "no value" inside the script');

  const loops = loopsOf(code).filter(({ from }) => from < frame.body[0] || from >= next);
  if (loops.length > 0) shapes.push("a loop of the script's own");
  const isNested = loops.some((inner) => loops.some((outer) => outer.from <= inner.from && inner.to < outer.to));
  return isNested ? [...shapes, 'nested loops'] : shapes;
}
