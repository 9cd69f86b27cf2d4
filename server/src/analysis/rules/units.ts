import { PRECEDENCE, precedenceOf } from '../../syntax/operators';
import { guessedFix } from '../../syntax/problem';
import { literalValue, withoutGroups, type Chain, type Expression } from '../../syntax/tree';
import { insert, replace, spanOf, textOf } from '../../text/span';
import { floatText, RESULT } from '../../watch/display';
import type { WatchVariable } from '../../watch/variables';
import type { Analysis } from '../analysis';
import type { Threshold } from '../comparisons';
import type { Finding } from '../diagnostic';
import { constantIn, meaningOf, readsAny, watchVariableIn } from '../known-values';
import type { Rules } from '../rule';

export const UNIT_RULES = {
  'suspicious-unit': {
    level: 'warning',
    explanation: 'A threshold makes sense only in another unit: metres for km, seconds for min/km, or Pa for hPa.',
    bad: 'RESULT = SUUNTO_LAP_DISTANCE >= 1000;',
    good: 'RESULT = SUUNTO_LAP_DISTANCE >= 1;',
  },
  'pace-as-time': {
    level: 'warning',
    explanation: 'The time format takes seconds, and a pace is in minutes.',
    bad: '/* @format time */\nRESULT = SUUNTO_PACE;',
    good: '/* @format time */\nRESULT = SUUNTO_PACE * 60;',
  },
  'pace-as-decimal': {
    level: 'info',
    explanation: 'A pace is in decimal minutes: 4.30 is 4:18, and 4:30 is 4.5.',
    bad: 'RESULT = SUUNTO_PACE > 4.30;',
    good: 'RESULT = SUUNTO_PACE > 4.5;',
  },
} satisfies Rules;

// Each span leaves out what a workout reaches, and the huge numbers that people use for "never".
const SUSPECTS = new Map([
  ['km', { from: 200, to: 50_000, otherUnit: 'metres', divisor: 1000 }],
  ['min/km', { from: 120, to: 900, otherUnit: 'seconds', divisor: 60 }],
  ['hPa', { from: 50_000, to: 110_000, otherUnit: 'pascals', divisor: 100 }],
]);
const LONG_RIDE_KM = 1000;

export function suspiciousUnit(
  { value, literal }: Pick<Threshold, 'value' | 'literal'>,
  { name, unit, derivation }: WatchVariable,
  isDifference = false,
): Finding | undefined {
  const suspect = SUSPECTS.get(unit);
  if (!suspect || value > suspect.to) return undefined;
  const isWholeWorkout =
    !isDifference && derivation?.kind === 'current' && !name.includes('_TOT') && !name.includes('_DIFF');
  if (value < (unit === 'km' && isWholeWorkout ? LONG_RIDE_KM : suspect.from) || /^9+$/.test(String(value)))
    return undefined;
  const converted = floatText(Number((value / suspect.divisor).toFixed(4)));
  return {
    code: 'suspicious-unit',
    span: spanOf(literal),
    message: `${name} is in ${unit}. If you mean ${value} ${suspect.otherUnit}, write ${converted}.`,
    fixes: [guessedFix(`Write ${converted}`, replace(literal, converted))],
  };
}

/** `SUUNTO_DISTANCE - mark >= 1500`, or `SUUNTO_DISTANCE >= mark + 1500`. */
export function metresInDifference(analysis: Analysis, { operands }: Chain): Finding | undefined {
  const sides = operands.map((side) => meaningOf(analysis, side));
  const isSum = (side: Expression): side is Chain =>
    side.kind === 'chain' && precedenceOf(side.operators[0].text) === PRECEDENCE.sum;
  if (!sides.some(isSum)) return undefined;
  const terms = sides.flatMap((side) => (isSum(side) ? side.operands.map(withoutGroups) : side));
  const distance = terms.map((term) => watchVariableIn(analysis, term)).find((variable) => variable?.unit === 'km');
  const constants = terms.filter((term) => constantIn(analysis, term) !== undefined);
  if (
    !distance ||
    terms.length !== 3 ||
    constants.length !== 1 ||
    terms.some(({ kind }) => kind !== 'name' && kind !== 'number')
  )
    return undefined;
  const finding = suspiciousUnit({ value: constantIn(analysis, constants[0])!, literal: constants[0] }, distance, true);
  return finding && constants[0].kind === 'name' ? { ...finding, fixes: [] } : finding;
}

/** 4.30 looks like a pace on a watch's face. A quarter, and the twelfths that conversions give, do not. */
export function paceAsDecimal(analysis: Analysis, { operands }: Chain): Finding | undefined {
  const pace = operands.findIndex((side) => watchVariableIn(analysis, side)?.unit === 'min/km');
  if (pace < 0 || operands.length !== 2) return undefined;
  const other = withoutGroups(operands[1 - pace]);
  const setting =
    other.kind === 'name' &&
    constantIn(analysis, other) !== undefined &&
    analysis.ownVariables.get(other.name.text)?.declarations[0];
  const span = setting ? setting.valueSpan : spanOf(other);
  const [written, minutes, seconds] =
    /^(\d\d?)\.(05|1[05]|20|[345][05])$/.exec(textOf(analysis.script.text, span)) ?? [];
  if (!written) return undefined;
  const meant = String(Number((Number(minutes) + Number(seconds) / 60).toFixed(4)));
  const actual = String(Math.round(Number(seconds) * 0.6)).padStart(2, '0');
  return {
    code: 'pace-as-decimal',
    span,
    cause: `pace at ${span.start}`,
    message: `A pace is in decimal minutes, so the watch takes ${written} as ${minutes}:${actual}. For ${minutes}:${seconds}, write ${meant}.`,
    fixes: [guessedFix(`Write ${meant}`, replace(span, meant))],
  };
}

export function pacesAsTime(analysis: Analysis): Finding[] {
  if (analysis.details.format !== 'time') return [];
  const isInMinutes = (expression: Expression): boolean => {
    const node = meaningOf(analysis, expression);
    if (node.kind !== 'chain') return watchVariableIn(analysis, node)?.unit === 'min/km';
    if (node.operands.length !== 2) return false;
    const [left, right] = node.operands;
    const operator = node.operators[0].text;
    const factor = literalValue(right) ?? NaN;
    if (operator === '/' && literalValue(left) === 60) return watchVariableIn(analysis, right)?.unit === 'km/h';
    // Per mile, it is still minutes.
    return operator === '*' && Math.abs(factor - 1.61) < 0.02 && isInMinutes(left);
  };
  // A later assignment may be the conversion.
  if (analysis.resultAssignments.some(({ value }) => value && readsAny([value], (name) => name === RESULT))) return [];
  return analysis.resultAssignments.flatMap(({ value }): Finding[] =>
    value && isInMinutes(value)
      ? [
          {
            code: 'pace-as-time',
            span: spanOf(value),
            message:
              "The time format shows seconds, and this pace is in minutes: the watch will show 6 min/km as 0:00'06. Multiply it by 60.",
            fixes: [guessedFix('Multiply by 60', insert(value.end, ' * 60'))],
          },
        ]
      : [],
  );
}
