import { isRepeat, type PlanBlock, type PlanStep, type StepRole } from './plan';
import type { PlanContext } from './plan-context';
import { roleInWords } from './words';

const ROLE_WORDS: Record<StepRole, string> = { warm: 'Warm', work: 'Work', rest: 'Rest', cool: 'Cool' };

/** Gives each step its role, and its cue: its words, else its heading, else its zone, else the word for its role. */
export function nameSteps(context: PlanContext, blocks: PlanBlock[], isRepeated = false): void {
  const steps = blocks.filter((block): block is PlanStep => !isRepeat(block));
  blocks.forEach((block, index) => {
    if (isRepeat(block)) return nameSteps(context, block.blocks, true);
    const { words, heading, targets } = context.drafts.get(block)!;
    const isRest = block.role === 'rest' || (isRepeated && looksLikeRest(context, block, steps, blocks[index - 1]));
    const headingRole = roleInWords(heading);
    block.role = roleInWords(words) ?? (isRest && !words ? 'rest' : (headingRole ?? block.role));
    const zone = targets[0]?.isZone ? `Z${targets[0].levels.join('-')}` : '';
    // A heading over work and rest cannot name both.
    const fromHeading = isRest ? '' : heading;
    const forRole =
      block.role === 'work' && block.target?.kind === 'pace' && isRepeated ? 'Fast' : ROLE_WORDS[block.role];
    block.cue = words || fromHeading || zone || forRole;
  });
}

/** By the targets if they can be compared, and else by taking turns. */
function looksLikeRest(
  context: PlanContext,
  step: PlanStep,
  siblings: PlanStep[],
  before: PlanBlock | undefined,
): boolean {
  if (before && isRepeat(before)) return true;
  const drafts = siblings.map((sibling) => context.drafts.get(sibling)!);
  const targets = drafts.map((draft) => draft.targets.at(0));
  const place = siblings.indexOf(step);
  const scales = new Set(targets.map((target) => target && `${target.measure} ${target.isZone}`));
  if (scales.size === 1 && targets[0]) {
    const efforts = targets.map((target) => Math.max(...target!.levels) * (target!.measure === 'pace' ? -1 : 1));
    return efforts[place] === Math.min(...efforts) && efforts[place] < Math.max(...efforts);
  }
  if (drafts.some(({ words }) => roleInWords(words) === 'rest')) return false;
  return scales.size === 2 && scales.has(undefined) ? targets[place] === undefined : place % 2 === 1;
}
