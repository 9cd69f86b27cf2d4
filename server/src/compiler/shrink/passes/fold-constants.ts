import { PRECEDENCE, precedenceOf } from '../../../syntax/operators';
import { literal, type Value } from '../../code';
import { isHarmless } from '../effects';
import type { Pass } from '../pass';
import { rewriteAll } from '../values';

const truth = (holds: boolean): number => Number(holds);

// Only what every machine with 32-bit floats works out alike. A watch's sine may differ from ours in the last bit.
const EXACT: Record<string, (x: number, y: number) => number> = {
  '+': (x, y) => x + y,
  '-': (x, y) => x - y,
  '*': (x, y) => x * y,
  '/': (x, y) => x / y,
  '<': (x, y) => truth(x < y),
  '<=': (x, y) => truth(x <= y),
  '>': (x, y) => truth(x > y),
  '>=': (x, y) => truth(x >= y),
  '==': (x, y) => truth(x === y),
  '!=': (x, y) => truth(x !== y),
  '&&': (x, y) => truth(x !== 0 && y !== 0),
  '||': (x, y) => truth(x !== 0 || y !== 0),
  mod: (x, y) => x % y,
  sqrt: Math.sqrt,
  abs: Math.abs,
  floor: Math.floor,
  ceil: Math.ceil,
};

export const foldConstants: Pass = {
  rule: 'Sums of constants are worked out',
  rewrites: (code) => [() => rewriteAll(code, folded)],
};

function folded(value: Value): Value {
  if (value.kind !== 'operation' && value.kind !== 'call') return value;
  const [name, operands] =
    value.kind === 'call' ? [value.callee.name, value.values] : [value.operator, [value.left, value.right]];
  if (Object.hasOwn(EXACT, name) && operands.every((operand) => operand.kind === 'number')) {
    const result = Math.fround(EXACT[name](operands[0].value, operands[1]?.value));
    return Number.isFinite(result) ? literal(result) : value;
  }
  return value.kind === 'call'
    ? value
    : (withConstant(value.left, name, value.right) ??
        (name === '-' || name === '/' ? undefined : withConstant(value.right, name, value.left)) ??
        value);
}

function withConstant(other: Value, operator: string, constant: Value): Value | undefined {
  if (constant.kind !== 'number') return undefined;
  // Adding 0 is not among these, because it turns -0 into 0.
  if ((operator === '*' && constant.value === 1) || (operator === '-' && Object.is(constant.value, 0))) return other;
  if (operator !== '&&' && operator !== '||') return undefined;
  const decides = (constant.value === 0) === (operator === '&&');
  if (decides) return isHarmless(other) ? literal(truth(operator === '||')) : undefined;
  return other.kind === 'operation' && precedenceOf(other.operator)! <= PRECEDENCE.comparison ? other : undefined;
}
