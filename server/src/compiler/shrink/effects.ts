import { canRefuseArguments } from '../../watch/functions';
import { type Step, type Value, visitSteps, visitValue } from '../code';
import { valueKey } from './values';

export function someValue(value: Value, test: (part: Value) => boolean): boolean {
  if (test(value)) return true;
  if (value.kind === 'operation') return someValue(value.left, test) || someValue(value.right, test);
  if (value.kind === 'negation') return someValue(value.operand, test);
  return value.kind === 'call' && value.values.some((inner) => someValue(inner, test));
}

/** It could end the second early. */
export function mayFault(value: Value): boolean {
  return someValue(value, (part) => {
    if (part.kind === 'operation') return part.operator === '/' && !isNeverZero(part.right);
    if (part.kind !== 'call') return false;
    return part.callee.name === 'mod'
      ? !isNeverZero(part.values[1])
      : canRefuseArguments(part.callee) || part.callee.takesAnyCount === true;
  });
}

/** Working it out changes something, or gives another answer each time. */
export function acts(value: Value): boolean {
  return someValue(
    value,
    (part) =>
      part.kind === 'call' &&
      (part.callee.name === 'rand' || !part.callee.returns || part.callee.takesAnyCount === true),
  );
}

/** It may be worked out earlier, later, more often or not at all. */
export function isHarmless(value: Value): boolean {
  return !mayFault(value) && !acts(value);
}

export function namesIn(value: Value): Set<string> {
  const names = new Set<string>();
  visitValue(value, (part) => part.kind === 'name' && !part.watch && names.add(part.name));
  return names;
}

export function assignedIn(steps: Step[]): Set<string> {
  const names = new Set<string>();
  visitSteps(steps, (step) => 'name' in step && names.add(step.name));
  return names;
}

function isNeverZero(value: Value): boolean {
  const constant =
    value.kind === 'operation' && value.operator === '*' && valueKey(value.right) === '1' ? value.left : value;
  return constant.kind === 'number' && constant.value !== 0;
}
