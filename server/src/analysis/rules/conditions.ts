import { PRECEDENCE, precedenceOf } from '../../syntax/operators';
import { guessedFix } from '../../syntax/problem';
import { literalValue, type Chain, type IfStatement } from '../../syntax/tree';
import { insert, replace, spanOf, textOf } from '../../text/span';
import { floatText } from '../../watch/display';
import type { Analysis } from '../analysis';
import { thresholdOf, type Threshold } from '../comparisons';
import type { Finding } from '../diagnostic';
import { constantIn, holds, meaningOf } from '../known-values';
import type { Rules } from '../rule';

export const CONDITION_RULES = {
  'chained-comparison': {
    level: 'warning',
    explanation:
      'A comparison gives 1 or 0, so a second one after it compares that. A bare number after `||` is always true.',
    bad: 'RESULT = 150 < SUUNTO_HR < 160;',
    good: 'RESULT = 150 < SUUNTO_HR && SUUNTO_HR < 160;',
  },
  'inexact-division': {
    level: 'warning',
    explanation:
      'The compiler turns a division by a number into a multiplication by its rounded reciprocal, so the quotient can miss a whole number by a hair.',
    bad: 'RESULT = SUUNTO_DURATION / 60 == 3;',
    good: 'RESULT = SUUNTO_DURATION == 180;',
  },
  'empty-branch': {
    level: 'warning',
    explanation:
      'The braces after a condition are empty, so nothing happens. A comment in them says that this is meant.',
    bad: 'RESULT = 0;\nif (SUUNTO_HR > 150) {}',
    good: 'RESULT = 0;\nif (SUUNTO_HR > 150) { RESULT = 1; }',
  },
} satisfies Rules;

/** `150 < SUUNTO_HR < 160` */
export function chainedComparison(analysis: Analysis, node: Chain): Finding | undefined {
  const { operands, operators } = node;
  if (operands.length < 3) return undefined;
  const last = constantIn(analysis, operands[2]);
  const outcomes = new Set(
    last === undefined || operands.length > 3
      ? [true, false]
      : [0, 1].map((first) => holds(first, operators[1].text, last)),
  );
  // `a == b == 1` says the same as `a == b`.
  if (outcomes.size === 2 && (last === 0 || last === 1) && precedenceOf(operators[1].text) === PRECEDENCE.equality)
    return undefined;
  const effect = outcomes.size === 2 ? 'does not test a range' : `is ${outcomes.has(true) ? 'always' : 'never'} true`;
  const middle = textOf(analysis.script.text, operands[1]);
  return {
    code: 'chained-comparison',
    span: spanOf(node),
    message: `This ${effect}: the watch works out the first comparison as 1 or 0, and compares that. Join two comparisons with &&.`,
    fixes:
      operands.length === 3
        ? [guessedFix('Join two comparisons with &&', insert(operands[1].end, ` && ${middle}`))]
        : [],
  };
}

/** `lap == 1 || 3` */
export function bareAlternative({ script }: Analysis, { operands, operators }: Chain): Finding | undefined {
  const index =
    operators[0].text === '||' ? operands.findIndex((operand) => operand.kind === 'number' && operand.value !== 0) : -1;
  const first = index > 0 ? thresholdOf(operands[0]) : undefined;
  if (first?.operator !== '==') return undefined;
  const subject = `${textOf(script.text, first.subject)} == `;
  return {
    code: 'chained-comparison',
    span: spanOf(operands[index]),
    message: `This is always true: to the watch, a number by itself is a condition that holds. Write ${subject}… each time.`,
    fixes: [
      guessedFix(
        'Repeat the comparison',
        ...operands.filter(({ kind }) => kind === 'number').map(({ start }) => insert(start, subject)),
      ),
    ],
  };
}

const MULTIPLES_TRIED = 20;

/** `SUUNTO_DURATION / 60 == 3` */
export function inexactDivision(analysis: Analysis, node: Chain, threshold: Threshold): Finding | undefined {
  const subject = meaningOf(analysis, threshold.subject);
  const [dividend, modulus] =
    subject.kind === 'call' && subject.name.text === 'mod' ? (subject.arguments?.values ?? []) : [];
  const quotient = dividend ? meaningOf(analysis, dividend) : subject;
  const divisor =
    quotient.kind === 'chain' &&
    quotient.operands.length === 2 &&
    quotient.operators[0].text === '/' &&
    literalValue(quotient.operands[1]);
  const period = modulus ? constantIn(analysis, modulus) : 0;
  if (!divisor || period === undefined) return undefined;
  const wanted = Array.from({ length: period ? MULTIPLES_TRIED : 1 }, (_, turn) => threshold.value + turn * period);
  const missed = wanted.find(
    (value) =>
      Number.isInteger(value * divisor) &&
      Math.fround(value * divisor * Math.fround(1 / divisor)) !== Math.fround(value),
  );
  if (missed === undefined) return undefined;
  const whole = missed * divisor;
  const direct = `${textOf(analysis.script.text, quotient.operands[0])} == ${whole}`;
  return {
    code: 'inexact-division',
    span: spanOf(node),
    message: `This is ${period ? 'not always true when it should be' : 'never true'}. The watch divides by multiplying with a rounded 1 / ${divisor}, so ${whole} / ${divisor} gives ${floatText(whole * Math.fround(1 / divisor))}. Compare before dividing.`,
    fixes: period || quotient !== threshold.subject ? [] : [guessedFix(`Write ${direct}`, replace(node, direct))],
  };
}

/** An empty branch before another does keep that one from running, and a comment in it shows that it is meant. */
export function emptyBranch({ script }: Analysis, { branches, otherwise }: IfStatement): Finding | undefined {
  const { body, condition } = branches[branches.length - 1];
  if (otherwise || body.statements.length > 0 || !/^\{[\s;]*\}$/.test(textOf(script.text, body))) return undefined;
  return {
    code: 'empty-branch',
    span: spanOf(condition),
    message: 'Nothing happens on the watch when this is true, because the braces after it are empty.',
  };
}
