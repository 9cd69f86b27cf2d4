import { PRECEDENCE, precedenceOf } from '../../../syntax/operators';
import { operation, type Step } from '../../code';
import { isHarmless } from '../effects';
import { type Pass, withEachBlock } from '../pass';

export const dropDeadBranches: Pass = {
  rule: 'Branches that never run, or do nothing, go',
  rewrites: (code) => [() => withEachBlock(code, (block) => block.flatMap(whatIsLeftOf))],
};

function whatIsLeftOf(step: Step): Step | Step[] {
  if (step.kind === 'while' && step.value.kind === 'number' && step.value.value === 0) return [];
  if (step.kind !== 'if') return step;
  const { value, body, otherwise = [] } = step;
  if (value.kind === 'number') return value.value === 0 ? otherwise : body;
  if (otherwise.length === 0) return body.length === 0 && isHarmless(value) ? [] : { ...step, otherwise: undefined };
  // With "no value", < is not the opposite of >=. Only equality can be turned round.
  if (body.length > 0 || value.kind !== 'operation' || precedenceOf(value.operator) !== PRECEDENCE.equality)
    return step;
  return {
    ...step,
    value: operation(value.left, value.operator === '==' ? '!=' : '==', value.right),
    body: otherwise,
    otherwise: undefined,
  };
}
