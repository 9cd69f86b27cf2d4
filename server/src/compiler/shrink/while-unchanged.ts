import { type Step, type Value, withBlocks, withValue } from '../code';
import { assignedIn } from './effects';
import { rewrite } from './values';

/** Rewrites the values in the steps for as long as none of the names can have been assigned. */
export function whileUnchanged(steps: Step[], names: Set<string>, change: (value: Value) => Value): Step[] {
  let holds = true;
  return steps.map((step) => {
    if (!holds) return step;
    holds = [...assignedIn([step])].every((name) => !names.has(name));
    if (!holds && step.kind === 'while') return step;
    return withBlocks(
      withValue(step, (value) => rewrite(value, change)),
      (block) => whileUnchanged(block, names, change),
    );
  });
}
