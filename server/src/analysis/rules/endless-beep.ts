import { isComparison, PRECEDENCE, precedenceOf } from '../../syntax/operators';
import { literalValue, withoutGroups, type Expression, type Statement } from '../../syntax/tree';
import { spanOf } from '../../text/span';
import type { Quantity } from '../../watch/derivation';
import type { Analysis } from '../analysis';
import { keyOf } from '../comparisons';
import type { Finding } from '../diagnostic';
import { assignmentsTo, constantIn, holds, isAtTopLevel, meaningOf, watchVariableIn } from '../known-values';
import { header, type Rules } from '../rule';

export const BEEP_RULES = {
  'endless-beep': {
    level: 'warning',
    explanation: 'Once the condition holds, it holds to the end, so the watch beeps every second.',
    bad: 'RESULT = SUUNTO_DURATION;\nif (SUUNTO_DURATION > 120) { Suunto.alarmBeep(); }',
    good: `${header('beeped = 0')}RESULT = SUUNTO_DURATION;\nif (SUUNTO_DURATION > 120 && beeped == 0) { Suunto.alarmBeep(); beeped = 1; }`,
  },
} satisfies Rules;

const TOTALS: (Quantity | undefined)[] = ['duration', 'distance', 'ascent', 'descent', 'energy', 'lapNumber'];

/** Whether a condition, sooner or later, settles for good. `constant` ones were always so. */
type Fate = { holds: boolean; isConstant: boolean } | undefined;

/** A beep under conditions that, once they hold, hold to the end. One that lasts while a reading is high is meant. */
export function endlessBeeps(analysis: Analysis): Finding[] {
  const findings: Finding[] = [];
  const follow = (statements: Statement[], startsLater: boolean): void => {
    for (const statement of statements) {
      if (statement.kind === 'callStatement' && statement.call.name.text === 'alarmBeep' && startsLater) {
        const message =
          'Once this starts, the watch beeps every second to the end of the workout. Remember in an own variable that it has beeped, and test that too.';
        findings.push({ code: 'endless-beep', span: spanOf(statement.call), message });
      }
      if (statement.kind !== 'if') continue;
      let later = startsLater;
      const rest = statement.branches.every(({ condition, body }) => {
        const fate = fateOf(analysis, condition);
        later ||= fate?.isConstant === false;
        if (fate?.holds) follow(body.statements, later);
        return fate?.holds === false;
      });
      if (rest && statement.otherwise) follow(statement.otherwise.statements, later);
    }
  };
  follow(analysis.script.statements, false);
  return findings;
}

function fateOf(analysis: Analysis, condition: Expression): Fate {
  const node = withoutGroups(condition);
  if (node.kind !== 'chain') return undefined;
  const operator = node.operators[0].text;
  if (operator === '&&' || operator === '||') {
    const fates: Fate[] = [];
    for (const part of node.operands) {
      const fate = fateOf(analysis, part);
      if (!fate || fate.holds === (operator === '||')) return fate;
      fates.push(fate);
    }
    return { holds: operator === '&&', isConstant: fates.every((fate) => fate!.isConstant) };
  }
  if (node.operands.length !== 2 || !isComparison(operator)) return undefined;
  const [left, right] = node.operands;
  const first = constantIn(analysis, left);
  const second = constantIn(analysis, right);
  if (first !== undefined && second !== undefined) return { holds: holds(first, operator, second), isConstant: true };
  const latched = second === undefined ? undefined : latchedValue(analysis, left);
  if (latched !== undefined) return { holds: holds(latched, operator, second!), isConstant: false };
  const trend = trendOf(analysis, left) - trendOf(analysis, right);
  // A total may stay on any value: the last lap is never left.
  const isEquality = precedenceOf(operator) === PRECEDENCE.equality;
  return trend && !isEquality ? { holds: holds(trend, operator, 0), isConstant: false } : undefined;
}

/** The one number that a flag is ever set to. */
function latchedValue(analysis: Analysis, expression: Expression): number | undefined {
  const assignments = expression.kind === 'name' ? assignmentsTo(analysis, expression.name.text) : [];
  const value = assignments[0]?.value && literalValue(assignments[0].value);
  return value !== undefined && assignments.every((other) => other.value && literalValue(other.value) === value)
    ? value
    : undefined;
}

/** 1 for what only grows, -1 for what only falls, 0 for a constant, and NaN for all else. */
function trendOf(analysis: Analysis, expression: Expression): number {
  const node = meaningOf(analysis, expression);
  if (constantIn(analysis, node) !== undefined) return 0;
  if (node.kind === 'name') {
    const variable = watchVariableIn(analysis, node);
    if (variable)
      return variable.derivation?.kind === 'current' && !variable.tail && TOTALS.includes(variable.quantity) ? 1 : NaN;
    const assignments = assignmentsTo(analysis, node.name.text);
    const counts =
      assignments.length === 1 && assignments[0].value && keyOf(assignments[0].value) === `(${node.name.text}+1)`;
    return counts && isAtTopLevel(analysis, assignments[0]) ? 1 : NaN;
  }
  if (node.kind !== 'chain' || precedenceOf(node.operators[0].text)! < PRECEDENCE.sum) return NaN;
  return node.operators.reduce(
    (trend, { text }, index) => {
      const next = node.operands[index + 1];
      if (text === '*' || text === '/') return trend === 0 ? NaN : trend * Math.sign(constantIn(analysis, next) ?? NaN);
      const added = trendOf(analysis, next) * (text === '-' ? -1 : 1);
      return trend * added < 0 ? NaN : Math.sign(trend + added);
    },
    trendOf(analysis, node.operands[0]),
  );
}
