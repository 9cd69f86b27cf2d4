import { PRECEDENCE, precedenceOf } from '../../syntax/operators';
import { guessedFix } from '../../syntax/problem';
import { withoutGroups, type Chain, type Expression } from '../../syntax/tree';
import { replace, spanOf, textOf } from '../../text/span';
import { floatText } from '../../watch/display';
import type { WatchVariable } from '../../watch/variables';
import type { Analysis } from '../analysis';
import type { Threshold } from '../comparisons';
import type { Finding } from '../diagnostic';
import { constantIn, meaningOf, watchVariableIn } from '../known-values';
import type { Rules } from '../rule';
import { statedUnit } from '../units/infer';

export const UNIT_RULES = {
  'suspicious-unit': {
    level: 'warning',
    explanation: 'A threshold makes sense only in another unit: metres for km, seconds for min/km, or Pa for hPa.',
    bad: 'RESULT = SUUNTO_LAP_DISTANCE >= 1000;',
    good: 'RESULT = SUUNTO_LAP_DISTANCE >= 1;',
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
  if (!distance || terms.length !== 3 || terms.some(({ kind }) => kind !== 'name' && kind !== 'number'))
    return undefined;
  for (const term of terms) {
    const value = constantIn(analysis, term);
    const own = term.kind === 'name' ? analysis.ownVariables.get(term.name.text) : undefined;
    const isStated = own && statedUnit(analysis, own);
    const finding =
      value === undefined || isStated ? undefined : suspiciousUnit({ value, literal: term }, distance, true);
    if (finding) return own ? { ...finding, fixes: [] } : finding;
  }
  return undefined;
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
