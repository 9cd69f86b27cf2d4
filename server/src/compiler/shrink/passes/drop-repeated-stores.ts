import type { Step } from '../../code';
import { assignedIn } from '../effects';
import { type Pass, withSteps } from '../pass';
import { stepKey, valueKey } from '../values';

/** The constant that each name is sure to hold, as the key of the step that would set it. */
type Known = Map<string, string>;

export const dropRepeatedStores: Pass = {
  rule: 'Assignments of what a variable or label already holds go',
  rewrites: (code) => [() => withSteps(code, (steps) => withoutRepeats(steps, new Map()))],
};

function withoutRepeats(block: Step[], known: Known): Step[] {
  return block.flatMap((step): Step | Step[] => {
    if (step.kind === 'assign' && valueKey(step.value) === step.name) return [];
    if ('name' in step) {
      const isConstant = step.kind === 'label' || step.value.kind === 'number';
      if (isConstant && known.get(step.name) === stepKey(step)) return [];
      if (isConstant) known.set(step.name, stepKey(step));
      else known.delete(step.name);
      return step;
    }
    if (step.kind === 'act') return step;
    if (step.kind === 'while') for (const name of assignedIn(step.body)) known.delete(name);
    const inBody = new Map(known);
    const body = withoutRepeats(step.body, inBody);
    if (step.kind === 'while') return { ...step, body };
    const otherwise = step.otherwise && withoutRepeats(step.otherwise, known);
    for (const [name, key] of known) if (inBody.get(name) !== key) known.delete(name);
    return { ...step, body, otherwise };
  });
}
