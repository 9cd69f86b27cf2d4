import type { Finding } from '../analysis/diagnostic';
import type { Rules } from '../analysis/rule';
import type { Program } from '../bytecode/program';
import { DEEPEST_VENDOR_STACK, deepestStackOf } from '../bytecode/stack';
import { spanOf } from '../text/span';

export const DEPTH_RULES = {
  'deep-formula': {
    level: 'warning',
    explanation:
      "Brackets inside brackets make the watch hold many numbers at once, far more than in any of Suunto's apps. Its limit is not known.",
    bad: `RESULT = ${'1 + ('.repeat(17)}SUUNTO_HR${')'.repeat(17)};`,
    good: `RESULT = ${'1 + '.repeat(17)}SUUNTO_HR;`,
  },
} satisfies Rules;

// Our own margin. A long polynomial stays below it, so that a formula which ran on a watch is left in peace.
const DEEPEST_WITHOUT_WARNING = 16;

export function findDeepFormula({ code }: Program): Finding[] {
  const { depth, at } = deepestStackOf(code);
  if (depth <= DEEPEST_WITHOUT_WARNING || !at?.span) return [];
  const message = `This formula makes the watch hold ${depth} numbers at once. In Suunto's own apps the stack holds at most ${DEEPEST_VENDOR_STACK}, and we do not know the watch's limit. Split the formula into shorter ones.`;
  return [{ code: 'deep-formula', span: spanOf(at.span), message }];
}
