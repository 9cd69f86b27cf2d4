import { isComparison } from '../../syntax/operators';
import { guessedFix } from '../../syntax/problem';
import { literalValue, walk, type Chain, type Expression } from '../../syntax/tree';
import { replace, spanOf, textOf } from '../../text/span';
import { findActivity } from '../../watch/activities';
import type { Quantity } from '../../watch/derivation';
import type { WatchVariable } from '../../watch/variables';
import type { Analysis } from '../analysis';
import { keyOf, partsJoinedBy, thresholdOf, type Threshold } from '../comparisons';
import type { Finding } from '../diagnostic';
import { constantIn, watchVariableIn } from '../known-values';
import type { Rules } from '../rule';
import { bareAlternative, chainedComparison, inexactDivision } from './conditions';
import { metresInDifference, paceAsDecimal, suspiciousUnit } from './units';

export const COMPARISON_RULES = {
  'lap-zero': {
    level: 'warning',
    explanation:
      "Laps count from 1 on a watch, although App Designer's simulator began at 0. A test that is always true, such as `> 0`, is only information.",
    bad: 'RESULT = SUUNTO_LAP_NUMBER == 0;',
    good: 'RESULT = SUUNTO_LAP_NUMBER == 1;',
  },
  'exact-comparison': {
    level: 'warning',
    explanation: 'The script sees one sample a second, so a smoothly changing value steps over almost every number.',
    bad: 'RESULT = SUUNTO_DISTANCE == 5;',
    good: 'RESULT = SUUNTO_DISTANCE >= 5;',
  },
  'division-by-zero': {
    level: 'warning',
    explanation: "Dividing by zero ends that second's run (unconfirmed).",
    bad: 'RESULT = SUUNTO_HR / 0;',
    good: 'RESULT = SUUNTO_HR / 2;',
  },
  'unguarded-division': {
    level: 'info',
    explanation: '`&&` and `||` evaluate both sides, so a test on the left does not protect a division on the right.',
    bad: 'RESULT = 0;\nif (SUUNTO_SPEED > 0 && 60 / SUUNTO_SPEED < 5) { RESULT = 1; }',
    good: 'RESULT = 0;\nif (SUUNTO_SPEED > 0) { if (60 / SUUNTO_SPEED < 5) { RESULT = 1; } }',
  },
} satisfies Rules;

// Altitude, heart rate and the like may come in whole numbers, so == can work on them.
const CONTINUOUS: (Quantity | undefined)[] = ['distance', 'distanceToTarget', 'speed', 'latitude', 'longitude'];

/** Advice on single expressions: thresholds, equality and division. */
export function adviseOnComparisons(analysis: Analysis): void {
  const units = new Set([...analysis.builtIns.values()].map((builtIn) => ('unit' in builtIn ? builtIn.unit : '')));
  const add = (finding: Finding | undefined): void => void (finding && analysis.findings.push(finding));
  for (const node of analysis.chains) {
    const operator = node.operators[0].text;
    if (operator === '&&' || operator === '||') {
      add(bareAlternative(analysis, node));
      unguardedDivisions(analysis.script.text, node, operator).forEach(add);
    } else if (isComparison(operator)) {
      add(adviceOnComparison(analysis, node, units));
    } else {
      for (const divisor of divisorsOf(node)) {
        if (literalValue(divisor) !== 0) continue;
        add({ code: 'division-by-zero', span: spanOf(divisor), message: "Division by zero ends that second's run." });
      }
    }
  }
}

/** `units` are those of the watch variables in the script. */
function adviceOnComparison(analysis: Analysis, node: Chain, units: Set<string>): Finding | undefined {
  const threshold = thresholdOf(node);
  const variable = threshold && watchVariableIn(analysis, threshold.subject);
  return (
    (variable && (lapZero(node, threshold, variable) ?? suspiciousUnit(threshold, variable))) ??
    chainedComparison(analysis, node) ??
    (units.has('km') ? metresInDifference(analysis, node) : undefined) ??
    (units.has('min/km') ? paceAsDecimal(analysis, node) : undefined) ??
    (node.operators[0].text === '==' ? adviceOnEquality(analysis, node) : undefined)
  );
}

function adviceOnEquality(analysis: Analysis, node: Chain): Finding | undefined {
  const threshold = thresholdOf(node, (side) => constantIn(analysis, side));
  return threshold && (inexactDivision(analysis, node, threshold) ?? exactComparison(analysis, threshold));
}

function lapZero(node: Chain, { operator, value, literal }: Threshold, variable: WatchVariable): Finding | undefined {
  if (variable.quantity !== 'lapNumber') return undefined;
  const never = (value === 0 && ['==', '<=', '<'].includes(operator)) || (value === 1 && operator === '<');
  const always = value === 0 && ['!=', '>'].includes(operator);
  if (!never && !always) return undefined;
  return {
    code: 'lap-zero',
    severity: never ? undefined : 'info',
    span: spanOf(node),
    message: `Laps start at 1 on a watch, so this is ${never ? 'never' : 'always'} true.`,
    fixes:
      operator === '<' && value === 0 ? [] : [guessedFix(`Write ${value + 1}`, replace(literal, String(value + 1)))],
  };
}

function exactComparison(analysis: Analysis, threshold: Threshold): Finding | undefined {
  const { subject, value, operatorToken, turned } = threshold;
  const dividend = subject.kind === 'call' && subject.name.text === 'mod' ? subject.arguments?.values[0] : undefined;
  const variable = watchVariableIn(analysis, dividend ?? subject);
  // Zero is exact: it means the start, or a standstill.
  if (!variable || !CONTINUOUS.includes(variable.quantity) || (value === 0 && !dividend)) return undefined;
  // In a pool, distance moves in whole lengths.
  const isSwim =
    analysis.details.activity === findActivity('Swimming') || analysis.script.text.includes('SUUNTO_SWIMMING_');
  if (isSwim && variable.quantity === 'distance') return undefined;
  const atLeast = turned ? '<=' : '>=';
  return {
    code: 'exact-comparison',
    span: spanOf(operatorToken),
    message: `${variable.name} changes smoothly, and will almost never hit this exactly. Test with >= or <=, and remember in an own variable that it happened.`,
    fixes: dividend ? [] : [guessedFix(`Write ${atLeast}`, replace(operatorToken, atLeast))],
  };
}

function divisorsOf({ operands, operators }: Chain): Expression[] {
  const first = operators[0].text;
  return first === '/' || first === '*' ? operands.filter((_, index) => operators[index - 1]?.text === '/') : [];
}

function unguardedDivisions(text: string, node: Chain, operator: '&&' | '||'): Finding[] {
  if (!textOf(text, node).includes('/')) return [];
  const guardOperators = operator === '&&' ? ['>', '!='] : ['==', '<='];
  const guarded = new Set<string>();
  const findings: Finding[] = [];
  for (const operand of node.operands) {
    if (guarded.size > 0) {
      walk([operand], (inner) => {
        for (const divisor of inner.kind === 'chain' ? divisorsOf(inner) : []) {
          if (!guarded.has(keyOf(divisor))) continue;
          const message = `${operator} evaluates both sides, so this division still happens when the divisor is 0. Put it inside an if of its own.`;
          findings.push({ code: 'unguarded-division', span: spanOf(divisor), message });
        }
      });
    }
    for (const part of partsJoinedBy(operator, operand)) {
      const guard = thresholdOf(part);
      const excludesZero = guard && (guard.value === 0 || (guard.value > 0 && guard.operator === '>'));
      if (excludesZero && guardOperators.includes(guard.operator)) guarded.add(keyOf(guard.subject));
    }
  }
  return findings;
}
