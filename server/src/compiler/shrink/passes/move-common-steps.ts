import type { Step } from '../../code';
import { assignedIn, isHarmless, namesIn } from '../effects';
import { withEachBlock, type Pass } from '../pass';
import { stepKey } from '../values';

export const moveCommonSteps: Pass = {
  rule: 'A first or last statement that both branches have moves out',
  rewrites: (code) => [() => withEachBlock(code, (block) => block.flatMap(withCommonStepsOutside))],
};

function withCommonStepsOutside(step: Step): Step[] {
  if (step.kind !== 'if' || !step.otherwise?.length || step.body.length === 0) return [step];
  const { value, body, otherwise } = step;
  const first = body[0];
  const last = body.at(-1)!;
  if (last.kind === otherwise.at(-1)!.kind && stepKey(last) === stepKey(otherwise.at(-1)!)) {
    return [...withCommonStepsOutside({ ...step, body: body.slice(0, -1), otherwise: otherwise.slice(0, -1) }), last];
  }
  if (first.kind !== otherwise[0].kind || stepKey(first) !== stepKey(otherwise[0]) || !isHarmless(value)) return [step];
  const tested = namesIn(value);
  if ([...assignedIn([first])].some((name) => tested.has(name))) return [step];
  return [first, ...withCommonStepsOutside({ ...step, body: body.slice(1), otherwise: otherwise.slice(1) })];
}
