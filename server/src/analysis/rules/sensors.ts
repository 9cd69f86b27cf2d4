import {
  literalValue,
  walk,
  withoutGroups,
  type Assignment,
  type IfStatement,
  type Node,
  type Statement,
} from '../../syntax/tree';
import { spanOf } from '../../text/span';
import { WATCH_PREFIX } from '../../watch/variables';
import type { Analysis } from '../analysis';
import { thresholdOf } from '../comparisons';
import type { Finding } from '../diagnostic';
import { holds, readsAny, watchVariableIn } from '../known-values';
import type { Rules } from '../rule';

export const SENSOR_RULES = {
  'dead-fallback': {
    level: 'warning',
    explanation:
      'A missing sensor gives no value, not 0, and the watch then skips the whole script. Make a second app for training without the belt.',
    bad: 'if (SUUNTO_HR > 0) { RESULT = SUUNTO_HR; } else { RESULT = SUUNTO_SPEED; }',
    good: 'RESULT = SUUNTO_HR;',
  },
  'pace-hides-display': {
    level: 'info',
    explanation:
      'Pace has no value at a standstill. The watch then skips the whole script, also the branches that do not read it.',
    bad: 'if (SUUNTO_DURATION < 300) { RESULT = 300 - SUUNTO_DURATION; } else { RESULT = SUUNTO_PACE; }',
    good: 'if (SUUNTO_DURATION < 300) { RESULT = 300 - SUUNTO_DURATION; } else { RESULT = SUUNTO_SPEED; }',
  },
} satisfies Rules;

// No living wearer's belt reports less.
const LOWEST_HEART_RATE = 20;

/** `if (SUUNTO_HR > 0) {…} else { something else }`. A fallback that only sets a number is a harmless guard. */
export function deadFallback(analysis: Analysis, { branches, otherwise }: IfStatement): Finding | undefined {
  for (const [index, { condition, body }] of branches.entries()) {
    const threshold = thresholdOf(withoutGroups(condition));
    const variable = threshold && threshold.value < LOWEST_HEART_RATE && watchVariableIn(analysis, threshold.subject);
    if (!variable || variable.quantity !== 'heartRate' || variable.derivation?.kind !== 'current' || variable.tail)
      continue;
    const [without, withBelt] = [0, 100].map((rate) => holds(rate, threshold.operator, threshold.value));
    const fallback = without ? body : (branches[index + 1]?.body ?? otherwise);
    const isGuard = (statement: Statement): boolean =>
      statement.kind === 'assignment' && statement.value !== undefined && literalValue(statement.value) !== undefined;
    if (without === withBelt || !fallback || fallback.statements.every(isGuard)) continue;
    const message = `The branch for a missing belt never runs. Without one, ${variable.name} is not 0 but has no value, so the watch skips the whole script and shows --.`;
    return { code: 'dead-fallback', span: spanOf(condition), message };
  }
  return undefined;
}

/** Pace is read in one branch only, but its lack stops the others too. */
export function paceHidesDisplay({ script, watchReads, resultAssignments }: Analysis): Finding | undefined {
  const reads = watchReads.filter(({ variable }) => variable.name === 'SUUNTO_PACE').map(({ node }) => node);
  if (reads.length === 0) return undefined;
  const blockOf = outermostBlocks(script.statements);
  const blocks = new Set(reads.map((read) => blockOf.get(read)));
  if (blocks.has(undefined)) return undefined;
  const isApart = ({ value }: Assignment): boolean =>
    value !== undefined &&
    !(blockOf.has(value) && blocks.has(blockOf.get(value))) &&
    readsAny([value], (name) => name.startsWith(WATCH_PREFIX));
  if (!resultAssignments.some(isApart)) return undefined;
  const message =
    'Pace has no value at a standstill, so the watch then shows -- in every branch, also in those that do not read it. SUUNTO_SPEED has a value then.';
  return { code: 'pace-hides-display', span: spanOf(reads[0]), message };
}

function outermostBlocks(statements: Statement[]): Map<Node, Node> {
  const blockOf = new Map<Node, Node>();
  walk(statements, (block) => {
    if (block.kind === 'block') walk([block], (inner) => void blockOf.set(inner, block));
    return block.kind !== 'block';
  });
  return blockOf;
}
