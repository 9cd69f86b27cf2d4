import { operation, type Step } from '../../code';
import { isHarmless } from '../effects';
import { type Pass, withEachBlock } from '../pass';
import { stepKey } from '../values';

export const joinConditions: Pass = {
  rule: 'Neighbouring conditions that lead to the same code are joined',
  rewrites: (code) => [() => withEachBlock(code, (block) => block.map(joined))],
};

function joined(step: Step): Step {
  if (step.kind !== 'if') return step;
  const [next, ...others] = step.otherwise ?? step.body;
  // && and || work out both sides, so the second must be safe to work out when it was not before.
  if (next?.kind !== 'if' || others.length > 0 || !isHarmless(next.value)) return step;
  if (!step.otherwise) return next.otherwise ? step : { ...next, value: operation(step.value, '&&', next.value) };
  const isSame =
    step.body.length === next.body.length &&
    step.body.every((part, index) => stepKey(part) === stepKey(next.body[index]));
  return isSame ? { ...next, value: operation(step.value, '||', next.value) } : step;
}
