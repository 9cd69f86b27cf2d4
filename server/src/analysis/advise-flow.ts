import { RESULT } from '../catalog/display';
import { spanOf } from '../syntax/span';
import type { Span } from '../syntax/span';
import { walk } from '../syntax/tree';
import type { Expression, IfStatement, Statement } from '../syntax/tree';
import type { Analysis } from './analysis';
import { keyOf, partsJoinedBy, thresholdOf } from './comparisons';
import type { Finding } from './diagnostic';

/** Advice on the script as a whole: its branches, its paths to RESULT, and its tails. */
export function adviseOnFlow(analysis: Analysis): void {
  const { script, resultAssignments, findings } = analysis;
  walk(script.statements, (node) => {
    if (node.kind === 'if' && node.branches.length > 1) findUnreachable(node, findings);
    return node.kind === 'if' || node.kind === 'block';
  });

  const isWhole = script.problems.every(({ code }) => code !== 'syntax');
  if (isWhole && resultAssignments.length > 0 && !alwaysAssignsResult(script.statements)) {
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

function alwaysAssignsResult(statements: Statement[]): boolean {
  return statements.some((statement) => {
    if (statement.kind === 'assignment') return statement.target.name.text === RESULT;
    if (statement.kind === 'block') return alwaysAssignsResult(statement.statements);
    if (statement.kind !== 'if' || !statement.otherwise) return false;
    return [...statement.branches.map(({ body }) => body), statement.otherwise].every((body) =>
      alwaysAssignsResult(body.statements),
    );
  });
}

function findUnreachable({ branches }: IfStatement, findings: Finding[]): void {
  const taken = new TakenCases();
  for (const { condition } of branches) {
    const earlier = partsJoinedBy('&&', condition)
      .concat(condition)
      .map((part) => taken.coverOf(part))
      .find(Boolean);
    if (earlier) {
      findings.push({
        code: 'unreachable-branch',
        span: spanOf(condition),
        message: 'This branch never runs: an earlier condition already covers it.',
        related: [{ span: spanOf(earlier), message: 'The earlier condition.' }],
      });
    }
    for (const part of partsJoinedBy('||', condition).concat(condition)) taken.add(part);
  }
}

/** The cases that earlier branches take: whole conditions, and the widest open range on each side of a subject. */
class TakenCases {
  private readonly conditions = new Map<string, Span>();
  private readonly ranges = new Map<string, Reach & { span: Span }>();

  add(condition: Expression): void {
    const key = keyOf(condition);
    if (!this.conditions.has(key)) this.conditions.set(key, condition);
    const reaches = reachesOf(condition);
    if (reaches.length !== 1) return;
    const [reach] = reaches;
    if (!covers(this.ranges.get(reach.side), reach)) this.ranges.set(reach.side, { ...reach, span: condition });
  }

  coverOf(condition: Expression): Span | undefined {
    const covered = reachesOf(condition).find((reach) => covers(this.ranges.get(reach.side), reach));
    return this.conditions.get(keyOf(condition)) ?? (covered && this.ranges.get(covered.side)!.span);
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

function covers(wide: Reach | undefined, narrow: Reach): boolean {
  if (!wide) return false;
  return narrow.bound < wide.bound || (narrow.bound === wide.bound && (wide.inclusive || !narrow.inclusive));
}
