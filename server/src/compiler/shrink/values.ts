import { literal, mapValue, operation, withValue, type Code, type Operation, type Step, type Value } from '../code';
import { foldsToProduct } from '../emit-value';
import { withEachBlock } from './pass';

/**
 * Makes every literal the float that is pushed, and writes out the compiler's `x / 4` → `x * 0.25`. From then on, `/`
 * always means a true division.
 */
export function asExecuted(value: Value): Value {
  const product = (part: Value): Value =>
    part.kind === 'operation' &&
    part.operator === '/' &&
    part.right.kind === 'number' &&
    foldsToProduct(part.right.value)
      ? operation(part.left, '*', literal(1 / part.right.value))
      : part;
  return mapValue(mapValue(value, product), (part) =>
    part.kind === 'number' ? literal(Math.fround(part.value)) : part,
  );
}

/** Rebuilds a value from its leaves up. A true division stays one, even if its divisor has become a literal. */
export function rewrite(value: Value, change: (value: Value) => Value): Value {
  switch (value.kind) {
    case 'operation': {
      const left = rewrite(value.left, change);
      const right = rewrite(value.right, change);
      const changed = change(
        left === value.left && right === value.right ? value : operation(left, value.operator, right),
      );
      return changed.kind === 'operation' && changed.operator === '/' ? trueDivision(changed) : changed;
    }
    case 'negation': {
      const operand = rewrite(value.operand, change);
      return change(operand.kind === 'number' ? literal(-operand.value) : { kind: 'negation', operand });
    }
    case 'call':
      return change(
        value.callee.takesNames ? value : { ...value, values: value.values.map((inner) => rewrite(inner, change)) },
      );
    default:
      return change(value);
  }
}

export function rewriteAll(code: Code, change: (value: Value) => Value): Code {
  return withEachBlock(code, (block) => block.map((step) => withValue(step, (value) => rewrite(value, change))));
}

function trueDivision(division: Operation): Value {
  const { left, right } = division;
  if (right.kind !== 'number' || !foldsToProduct(right.value)) return division;
  const hasExactReciprocal = 2 ** Math.round(Math.log2(Math.abs(right.value))) === Math.abs(right.value);
  return hasExactReciprocal
    ? operation(left, '*', literal(1 / right.value))
    : operation(left, '/', operation(right, '*', literal(1)));
}

const keys = new WeakMap<Value, string>();

/** Equal for values that are written the same. */
export function valueKey(value: Value): string {
  if (value.kind === 'name') return value.name;
  if (value.kind === 'number') return Object.is(value.value, -0) ? '-0' : String(value.value);
  if (value.kind === 'negation') return `-(${valueKey(value.operand)})`;
  if (value.kind === 'call') return `${value.callee.name}(${value.values.map(valueKey).join()})`;
  if (!keys.has(value)) keys.set(value, `(${valueKey(value.left)} ${value.operator} ${valueKey(value.right)})`);
  return keys.get(value)!;
}

export function stepKey(step: Step, keyOfValue = valueKey): string {
  if (step.kind === 'label') return `${step.name}=${JSON.stringify(step.text)}`;
  const inner = (block: Step[] = []): string => `{${block.map((part) => stepKey(part, keyOfValue)).join(';')}}`;
  const head = `${step.kind === 'assign' ? step.name : step.kind}=${keyOfValue(step.value)}`;
  return head + ('body' in step ? inner(step.body) : '') + (step.kind === 'if' ? inner(step.otherwise) : '');
}
