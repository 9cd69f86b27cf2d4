import { isComparison } from '../syntax/operators';
import { type Expression, type Identifier, literalValue, type Node, withoutGroups } from '../syntax/tree';

/** `subject operator value`, turned around if the script has the number first. */
export interface Threshold {
  subject: Expression;
  operator: string;
  value: number;
  literal: Expression;
  operatorToken: Identifier;
  turned: boolean;
}

export const TURNED: Record<string, string> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=' };

/** Reads a comparison of something with a number. `valueOf` says what counts as a number. */
export function thresholdOf(
  node: Node,
  valueOf: (side: Expression) => number | undefined = literalValue,
): Threshold | undefined {
  if (node.kind !== 'chain' || node.operands.length !== 2 || !isComparison(node.operators[0].text)) return undefined;
  const operatorToken = node.operators[0];
  const turned = valueOf(node.operands[1]) === undefined;
  const subject = node.operands[turned ? 1 : 0];
  const literal = node.operands[turned ? 0 : 1];
  const value = valueOf(literal);
  if (value === undefined) return undefined;
  const operator = (turned && TURNED[operatorToken.text]) || operatorToken.text;
  return { subject: withoutGroups(subject), operator, value, literal, operatorToken, turned };
}

/** The parts that `operator` joins, through any parentheses. */
export function partsJoinedBy(operator: '&&' | '||', expression: Expression): Expression[] {
  const inner = withoutGroups(expression);
  if (inner.kind !== 'chain' || inner.operators[0].text !== operator) return [inner];
  const parts: Expression[] = [];
  for (const operand of inner.operands) for (const part of partsJoinedBy(operator, operand)) parts.push(part);
  return parts;
}

/** Equal for expressions that differ only in spaces, comments and outer parentheses. */
export function keyOf(expression: Expression): string {
  const node = withoutGroups(expression);
  switch (node.kind) {
    case 'number':
      return String(node.value);
    case 'name':
      return node.tail?.length ? `${node.name.text}[${keyOf(node.tail.length)}]` : node.name.text;
    case 'negation':
      return `-${keyOf(node.operand)}`;
    case 'chain':
      return `(${node.operators.reduce((key, { text }, index) => key + text + keyOf(node.operands[index + 1]), keyOf(node.operands[0]))})`;
    case 'call':
      if (node.name.text !== 'rand') return `${node.name.text}(${node.arguments?.values.map(keyOf).join()})`;
  }
  // A random number or broken code equals nothing else.
  return `#${node.start}`;
}
