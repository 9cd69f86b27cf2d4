import { calleeOf } from '../analysis/check-call';
import { literalValue } from '../syntax/tree';
import type { Call, Expression, Name } from '../syntax/tree';
import type { Assembler } from '../bytecode/assembler';
import { UNKNOWN_ID } from '../bytecode/container';
import { BINARY_OPERATORS, Op } from '../bytecode/program';

/** Where a name's value lies, and the unit factor to apply after loading it. */
export type Locate = (name: Name) => { slot: number; factor: number };

/** The expression must have passed analysis. */
export function compileExpression(out: Assembler, node: Expression, locate: Locate): void {
  const literal = literalValue(node);
  if (literal !== undefined) return out.push(literal);
  switch (node.kind) {
    case 'name': {
      const { slot, factor } = locate(node);
      out.emit(Op.load, slot);
      if (factor !== 1) out.apply(Op.multiply, factor);
      return;
    }
    case 'call':
      return compileCall(out, node, locate, 1);
    case 'group':
      return compileExpression(out, node.inner, locate);
    case 'negation':
      compileExpression(out, node.operand, locate);
      return void out.emit(Op.negate);
    case 'chain':
      compileExpression(out, node.operands[0], locate);
      return node.operators.forEach(({ text }, index) => compileOperation(out, text, node.operands[index + 1], locate));
    default:
      throw new Error(`Cannot compile a ${node.kind} node.`);
  }
}

export function compileCall(out: Assembler, node: Call, locate: Locate, results: 0 | 1): void {
  const callee = calleeOf(node)!;
  const { values } = node.arguments!;
  for (const value of values) compileExpression(out, value, locate);
  out.emit(Op.call, callee.id ?? UNKNOWN_ID, { callee, results, arguments: values.length });
}

/** Whether `x / divisor` compiles to a multiplication. */
export function foldsToProduct(divisor: number): boolean {
  return Number.isFinite(Math.fround(1 / divisor));
}

// The vendor's compiler makes these two rewrites and no others.
function compileOperation(out: Assembler, operator: string, right: Expression, locate: Locate): void {
  const literal = literalValue(right);
  if (literal !== undefined && operator === '-') return out.apply(Op.add, -literal);
  if (literal !== undefined && operator === '/' && foldsToProduct(literal)) return out.apply(Op.multiply, 1 / literal);
  compileExpression(out, right, locate);
  out.emit(BINARY_OPERATORS.get(operator)!);
}
