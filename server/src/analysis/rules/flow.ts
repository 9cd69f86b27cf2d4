import { walkStatements, type Expression, type IfStatement } from '../../syntax/tree';
import { spanOf, type Span } from '../../text/span';
import { RESULT } from '../../watch/display';
import type { Analysis } from '../analysis';
import { keyOf, partsJoinedBy, thresholdOf } from '../comparisons';
import type { Finding } from '../diagnostic';
import { canMissResult } from '../result-paths';
import type { Rules } from '../rule';
import { emptyBranch } from './conditions';
import { endlessBeeps } from './endless-beep';
import { findMixedUnits } from './mixed-units';
import { movingDeadlines } from './moving-deadline';
import { deadFallback, paceHidesDisplay } from './sensors';

export const FLOW_RULES = {
  'unreachable-branch': {
    level: 'warning',
    explanation: 'An earlier branch of the same chain already takes every case that this one tests.',
    bad: 'RESULT = 1;\nif (SUUNTO_HR > 120) { RESULT = 2; } else if (SUUNTO_HR > 150) { RESULT = 3; }',
    good: 'RESULT = 1;\nif (SUUNTO_HR > 150) { RESULT = 3; } else if (SUUNTO_HR > 120) { RESULT = 2; }',
  },
  'result-not-always-set': {
    level: 'info',
    explanation:
      'On some path nothing assigns `RESULT`, so the display keeps its last value, or `--`. The watch runs such a script, but App Designer refused some.',
    bad: 'if (SUUNTO_HR > 150) { RESULT = 1; }',
    good: 'if (SUUNTO_HR > 150) { RESULT = 1; } else { RESULT = 0; }',
  },
  'several-tail-lengths': {
    level: 'info',
    explanation: 'Each tail length needs its own code, which soon fills a watch.',
    bad: 'RESULT = SUUNTO_TEMP_AVG[10] - SUUNTO_TEMP_AVG[30];',
    good: 'RESULT = SUUNTO_TEMP - SUUNTO_TEMP_AVG[30];',
  },
} satisfies Rules;

/** Advice on the script as a whole: its branches, its paths to RESULT, and its tails. */
export function adviseOnFlow(analysis: Analysis): void {
  const { script, resultAssignments, findings } = analysis;
  const isWhole = script.problems.every(({ code }) => code !== 'syntax');
  const add = (finding: Finding | undefined): void => void (finding && findings.push(finding));
  walkStatements(script.statements, (node) => {
    if (node.kind !== 'if') return;
    if (node.branches.length > 1) findUnreachable(node, findings);
    if (isWhole) add(emptyBranch(analysis, node) ?? deadFallback(analysis, node));
  });
  if (isWhole)
    [
      ...endlessBeeps(analysis),
      ...movingDeadlines(analysis),
      ...findMixedUnits(analysis),
      paceHidesDisplay(analysis),
    ].forEach(add);

  if (isWhole && resultAssignments.length > 0 && canMissResult(analysis)) {
    const message = `${RESULT} is not assigned on every path. There the display keeps its last value, or shows --. App Designer refused some such scripts.`;
    findings.push({ code: 'result-not-always-set', span: spanOf(resultAssignments[0].target), message });
  }

  const tails = analysis.watchReads.filter(({ tailLength }) => tailLength !== undefined);
  const other = tails.find(({ tailLength }) => tailLength !== tails[0].tailLength);
  if (other) {
    findings.push({
      code: 'several-tail-lengths',
      span: spanOf(other.node),
      message: 'This app uses several tail lengths. Each needs its own code, which soon fills a watch.',
      related: [{ span: spanOf(tails[0].node), message: 'The first tail.' }],
    });
  }
}

function findUnreachable({ branches }: IfStatement, findings: Finding[]): void {
  const taken = new TakenCases();
  for (const { condition } of branches) {
    const needed = partsJoinedBy('&&', condition).map(caseOf);
    const whole =
      needed.length === 1 ? needed[0] : { span: condition, key: needed.map(({ key }) => key).join('&&'), reaches: [] };
    const earlier = [whole, ...needed].reduce<Span | undefined>(
      (found, part) => found ?? taken.coverOf(part),
      undefined,
    );
    if (earlier) {
      findings.push({
        code: 'unreachable-branch',
        span: spanOf(condition),
        message: 'This branch never runs: an earlier condition already covers it.',
        related: [{ span: spanOf(earlier), message: 'The earlier condition.' }],
      });
    }
    taken.add(whole);
    const alternatives = partsJoinedBy('||', condition);
    if (alternatives.length > 1) for (const alternative of alternatives) taken.add(caseOf(alternative));
  }
}

interface Case {
  span: Span;
  key: string;
  reaches: Reach[];
}

function caseOf(condition: Expression): Case {
  return { span: condition, key: keyOf(condition), reaches: reachesOf(condition) };
}

/** The cases that earlier branches take: whole conditions, and the widest open range on each side of a subject. */
class TakenCases {
  private readonly conditions = new Map<string, Span>();
  private readonly ranges = new Map<string, Case>();

  add(taken: Case): void {
    if (!this.conditions.has(taken.key)) this.conditions.set(taken.key, taken.span);
    if (taken.reaches.length === 1 && !this.rangeCovering(taken.reaches[0]))
      this.ranges.set(taken.reaches[0].side, taken);
  }

  coverOf({ key, reaches }: Case): Span | undefined {
    return this.conditions.get(key) ?? reaches.map((reach) => this.rangeCovering(reach)).find(Boolean);
  }

  private rangeCovering(reach: Reach): Span | undefined {
    const widest = this.ranges.get(reach.side);
    return widest && covers(widest.reaches[0], reach) ? widest.span : undefined;
  }
}

/** Values from minus infinity up to `bound`. A lower bound is kept negated, under its own `side`. */
interface Reach {
  side: string;
  bound: number;
  inclusive: boolean;
}

function reachesOf(condition: Expression): Reach[] {
  const threshold = thresholdOf(condition);
  if (!threshold || threshold.operator === '!=') return [];
  const { operator, subject, value } = threshold;
  const inclusive = operator.endsWith('=');
  const below = { side: `<${keyOf(subject)}`, bound: value, inclusive };
  const above = { side: `>${keyOf(subject)}`, bound: -value, inclusive };
  return operator === '==' ? [below, above] : [operator[0] === '<' ? below : above];
}

function covers(wide: Reach, narrow: Reach): boolean {
  return narrow.bound < wide.bound || (narrow.bound === wide.bound && (wide.inclusive || !narrow.inclusive));
}
