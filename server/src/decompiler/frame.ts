import type { DecodedProgram } from '../bytecode/decode';
import { isPush, Op } from '../bytecode/program';
import { inexpressible } from './lift-expression';
import { LABEL_CODE_LENGTH, labelAssignmentAt } from './lift-statements';

/** What the compiler puts around every script. */
export interface Scaffold {
  tailResults: number[];
  labels: Map<string, string>;
  defaults: Map<number, number>;
  /** Code that runs before the test for missing inputs. */
  before: [from: number, to: number];
  tested: number[];
  body: [from: number, to: number];
}

export function readFrame(program: DecodedProgram): Scaffold {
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
  const frame: Scaffold = {
    tailResults: [],
    labels: new Map(),
    defaults: new Map(),
    before: [0, 0],
    tested: [],
    body: [setHandler + 1, handler - 1],
  };
  const started = code[0].operand;
  let index = 2;
  while (index < Math.min(code[1].operand, setHandler)) {
    const assigned = labelAssignmentAt(program, index);
    const push = code[index];
    const store = code[index + 1];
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
  if (code[index + 1]?.op === Op.store && code[index + 1].operand === started) index += 2;
  const test = startOfTest(program, index, setHandler);
  frame.before = [index, test];
  frame.tested = code
    .slice(test, setHandler)
    .filter(({ op }) => op === Op.hasNoValue)
    .map(({ operand }) => operand);
  return frame;
}

/** The test for missing inputs ends in a jump past the handler. */
function startOfTest({ code }: DecodedProgram, from: number, setHandler: number): number {
  const exit = code[setHandler - 1];
  if (exit.op !== Op.jump || exit.operand <= setHandler || code[setHandler - 2].op !== Op.jumpIfZero) return setHandler;
  let start = setHandler - 2;
  while (start > from && (code[start - 1].op === Op.hasNoValue || code[start - 1].op === Op.or)) start--;
  return start;
}
