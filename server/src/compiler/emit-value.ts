import type { Assembler } from '../bytecode/assembler';
import { UNKNOWN_ID } from '../bytecode/container';
import { BINARY_OPERATORS, Op } from '../bytecode/program';
import type { Invocation, Operation, Value, Variable } from './code';

export type SlotOf = (variable: Variable) => number;

export function emitValue(out: Assembler, value: Value, slotOf: SlotOf): void {
  switch (value.kind) {
    case 'number':
      return out.push(value.value);
    case 'name':
      out.emit(Op.load, slotOf(value));
      if (value.watch && value.watch.factor !== 1) out.apply(Op.multiply, value.watch.factor);
      return;
    case 'call':
      return emitCall(out, value, slotOf, 1);
    case 'negation':
      emitValue(out, value.operand, slotOf);
      return void out.emit(Op.negate);
    case 'operation': {
      if (value.left.kind !== 'operation') {
        emitValue(out, value.left, slotOf);
        return emitOperation(out, value, slotOf);
      }
      // A long sum leans to the left, and would overflow the stack.
      const chain = [value];
      for (let left: Value = value.left; left.kind === 'operation'; left = left.left) chain.push(left);
      emitValue(out, chain[chain.length - 1].left, slotOf);
      for (let index = chain.length - 1; index >= 0; index--) emitOperation(out, chain[index], slotOf);
    }
  }
}

export function emitCall(out: Assembler, { callee, values }: Invocation, slotOf: SlotOf, results: 0 | 1): void {
  if (callee.name === 'hasNoValue') return void out.emit(Op.hasNoValue, slotOf(values[0] as Variable));
  for (const value of values) emitValue(out, value, slotOf);
  if (callee.name === 'trunc') out.emit(Op.integerPart);
  else out.emit(Op.call, callee.id ?? UNKNOWN_ID, { callee, results, arguments: values.length });
}

/** Whether `x / divisor` compiles to a multiplication. */
export function foldsToProduct(divisor: number): boolean {
  return Number.isFinite(Math.fround(1 / divisor));
}

// The vendor's compiler makes these two rewrites and no others.
function emitOperation(out: Assembler, { operator, right }: Operation, slotOf: SlotOf): void {
  if (right.kind === 'number' && operator === '-') return out.apply(Op.add, -right.value);
  if (right.kind === 'number' && operator === '/' && foldsToProduct(right.value))
    return out.apply(Op.multiply, 1 / right.value);
  emitValue(out, right, slotOf);
  out.emit(BINARY_OPERATORS.get(operator)!);
}
