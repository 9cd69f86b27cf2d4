import { RESULT } from '../../watch/display';
import { LARGEST_REWRITTEN_BYTES, needsOf, withValue, type Code } from '../code';
import { sizeOf } from '../emit';
import { assignedIn } from './effects';
import { allSteps, withEachBlock, type Pass } from './pass';
import { dropDeadBranches } from './passes/drop-dead-branches';
import { dropDeadStores } from './passes/drop-dead-stores';
import { dropRepeatedStores } from './passes/drop-repeated-stores';
import { foldConstants } from './passes/fold-constants';
import { inlineSettings } from './passes/inline-settings';
import { inlineTemporaries } from './passes/inline-temporaries';
import { joinConditions } from './passes/join-conditions';
import { moveCommonSteps } from './passes/move-common-steps';
import { presetBeforeBranches } from './passes/preset-before-branches';
import { shareEndings } from './passes/share-endings';
import { shareLiterals } from './passes/share-literals';
import { shareSlots } from './passes/share-slots';
import { shareValues } from './passes/share-values';
import { asExecuted } from './values';

export interface Shrunk {
  code: Code;
  /** Bytes, by the rule that saved them. */
  savings: Map<string, number>;
}

// These clear up after each other pass too, because most rewrites pay only by what they make needless.
const TIDYING = [foldConstants, dropRepeatedStores, dropDeadBranches, dropDeadStores];

// A later stage hides from an earlier one what it looks for, so it starts only when that has found all it can.
export const STAGES: Pass[][] = [
  [...TIDYING, inlineSettings, inlineTemporaries],
  [shareEndings, moveCommonSteps, presetBeforeBranches, joinConditions],
  [shareValues, shareSlots, inlineTemporaries, moveCommonSteps],
  [shareLiterals],
];

export function shrink(original: Code, stages = STAGES): Shrunk {
  const savings = new Map<string, number>();
  let size = sizeOf(original);
  if (size > LARGEST_REWRITTEN_BYTES) return { code: original, savings };
  let code: Code = {
    ...withEachBlock(original, (block) => block.map((step) => withValue(step, asExecuted))),
    defaults: original.defaults.map((entry) => ({ ...entry, value: Math.fround(entry.value) })),
    // An input that is no longer read must still skip the same seconds.
    needs: needsOf(original),
  };

  const apply = (pass: Pass): void => {
    let rewrites = pass.rewrites(code);
    for (let index = 0; index < rewrites.length; index++) {
      const rewritten = rewrites[index]();
      const candidate = TIDYING.includes(pass)
        ? rewritten
        : TIDYING.reduce((tidied, { rewrites: of }) => of(tidied)[0](), rewritten);
      const saved = size - sizeOf(candidate);
      // To the compiler, a script that never assigns RESULT is no script.
      if (saved <= 0 || !assignedIn(allSteps(candidate)).has(RESULT)) continue;
      savings.set(pass.rule, (savings.get(pass.rule) ?? 0) + saved);
      code = candidate;
      size = size - saved;
      rewrites = pass.rewrites(code);
      index--;
    }
  };
  for (const stage of stages) {
    for (let before = Infinity; size < before;) {
      before = size;
      stage.forEach(apply);
    }
  }
  return { code, savings };
}
