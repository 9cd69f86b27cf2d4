import { isComparison } from '../../syntax/operators';
import { guessedFix, type Fix } from '../../syntax/problem';
import type { Assignment, Chain, Expression, TextLiteral } from '../../syntax/tree';
import { insert, spanning, spanOf } from '../../text/span';
import { isSameDimension, isSameUnit, motionOf, nameOfUnit, type Unit } from '../../watch/units';
import type { Analysis } from '../analysis';
import type { Finding } from '../diagnostic';
import type { Rules } from '../rule';
import { conversionWords, convertingEdits, isMetricConversion } from '../units/conversions';
import { inferUnits } from '../units/infer';
import { isKnown, type Measure } from '../units/measure';
import { postfixesOfResults, shownAssignments, unitsOfLabel } from '../units/shown';

export const MIXED_UNIT_RULES = {
  'unit-mismatch': {
    level: 'warning',
    explanation:
      'Two values that are added or compared have different units, such as km and m, or are a speed and a pace.',
    bad: 'RESULT = SUUNTO_DISTANCE + SUUNTO_LAP_ASCENT;',
    good: 'RESULT = SUUNTO_DISTANCE + SUUNTO_LAP_ASCENT / 1000;',
  },
  'unit-of-result': {
    level: 'warning',
    explanation:
      'The result is not in the unit that its label names, or is not in the seconds that the time format shows.',
    bad: '/* @format time */\nRESULT = 21.1 / SUUNTO_AVG_SPD;',
    good: '/* @format time */\nRESULT = 21.1 / SUUNTO_AVG_SPD * 3600;',
  },
  'pace-as-time': {
    level: 'warning',
    explanation: 'The time format takes seconds, and a pace is in minutes.',
    bad: '/* @format time */\nRESULT = SUUNTO_PACE;',
    good: '/* @format time */\nRESULT = SUUNTO_PACE * 60;',
  },
} satisfies Rules;

/** It warns only where both sides are known. */
export function findMixedUnits(analysis: Analysis): Finding[] {
  const findings: Finding[] = [];
  const results: [Assignment, Measure][] = [];
  // We wrote a plan's code ourselves.
  if (analysis.script.plan?.marks) return findings;
  inferUnits(analysis, {
    onPair(chain, index, left, right) {
      const finding = typeof left === 'object' && typeof right === 'object' && mismatch(chain, index, left, right);
      if (finding) findings.push(finding);
    },
    onResult: (assignment, value) => void (isKnown(value) && results.push([assignment, value])),
  });
  const isTime = analysis.details.format === 'time';
  if (results.length === 0 || (!isTime && analysis.labelTexts.postfix.length === 0)) return findings;
  const shown = shownAssignments(analysis);
  const labels = isTime ? undefined : postfixesOfResults(analysis);
  for (const [assignment, unit] of results.filter(([result]) => shown.has(result))) {
    const finding = labels
      ? notAsLabelled(assignment.value!, unit, labels.get(assignment))
      : notInSeconds(assignment.value!, unit);
    if (finding) findings.push(finding);
  }
  return findings;
}

function mismatch(chain: Chain, index: number, left: Measure, right: Measure): Finding | undefined {
  if (isSameUnit(left, right)) return undefined;
  const operator = chain.operators[index].text;
  const operand = chain.operands[index + 1];
  const span = spanning(chain, operand);
  const sentence = (before: string, after: string): string => {
    if (operator === '+') return `This adds ${after} to ${before}.`;
    return operator === '-' ? `This takes ${after} from ${before}.` : `This compares ${before} with ${after}.`;
  };
  if (!isSameDimension(left, right)) {
    const kinds = [motionOf(left), motionOf(right)];
    // A factor may be a time or a length itself, so only a speed beside a pace is wrong whatever the factors are.
    const arePlain = [left, right].every((side) => isKnown(side) && !side.isConverted && !side.isCut && !side.isGuess);
    const isWrong = isSpeedAndPace(left, right)
      ? isComparison(operator) || arePlain
      : arePlain && isComparison(operator) && kinds.every(Boolean);
    if (!isWrong) return undefined;
    return {
      code: 'unit-mismatch',
      span,
      message: sentence(`a ${kinds[0]}`, `a ${kinds[1]}`),
      fixes: turningFixes(operand, right, left),
    };
  }
  const isSure = (side: Measure): boolean =>
    isKnown(side) && (!side.isConverted || (nameOfUnit(side) !== undefined && !side.isCut));
  if (!motionOf(left) || !isSure(left) || !isSure(right)) return undefined;
  const { code, advice } = conversionWords(right.scale / left.scale);
  return {
    code: 'unit-mismatch',
    span,
    message: `${sentence(wordsFor(left), wordsFor(right))} ${advice} to get ${wordsFor(left)}.`,
    fixes: [guessedFix(advice, ...convertingEdits(operand, code))],
  };
}

function notInSeconds(value: Expression, unit: Measure): Finding | undefined {
  const motion = motionOf(unit);
  if (motion !== 'time' && motion !== 'pace') return undefined;
  const named = nameOfUnit(unit);
  if (motion === 'pace' && (!named || named.symbol.startsWith('s/'))) return undefined;
  const factor = motion === 'time' ? unit.scale : named!.symbol.startsWith('h/') ? 3600 : 60;
  if (Math.abs(factor - 1) < 1e-6 || !isMetricConversion(factor)) return undefined;
  const { code, advice } = conversionWords(factor);
  const fixes = [guessedFix(advice, ...convertingEdits(value, code))];
  if (motion === 'pace' && factor === 60) {
    const message =
      "The time format shows seconds, and this pace is in minutes: the watch will show 6 min/km as 0:00'06. Multiply it by 60.";
    return { code: 'pace-as-time', span: spanOf(value), message, fixes };
  }
  const message = `This is ${named ? `in ${named.words}` : 'not in seconds'}, and the time format shows seconds. ${advice}.`;
  return { code: 'unit-of-result', span: spanOf(value), message, fixes };
}

function notAsLabelled(value: Expression, unit: Measure, label: TextLiteral | undefined): Finding | undefined {
  const meanings = unitsOfLabel(label?.value ?? '');
  if (meanings.length === 0 || unit.other !== '' || meanings.some((meaning) => isSameUnit(meaning, unit)))
    return undefined;
  const finding = { code: 'unit-of-result', span: spanOf(value) } as const;
  const says = `The label says ${label!.value.trim()}`;
  const named = nameOfUnit(unit);
  if (named && isSpeedAndPace(meanings[0], unit))
    return {
      ...finding,
      message: `${says}, and this is a ${motionOf(unit)}.`,
      fixes: turningFixes(value, unit, meanings[0]),
    };
  const wanted = meanings.find((meaning) => isSameDimension(meaning, unit));
  if (!wanted) return undefined;
  const factor = unit.scale / wanted.scale;
  const isPercent = wanted.symbol === '%';
  // An author's own 1.1 lies near a conversion by chance.
  const isSure =
    isMetricConversion(factor) || named !== undefined || wanted.isImperial || (isPercent && !unit.isConverted);
  if (!isSure) return undefined;
  const { code, advice } = conversionWords(factor);
  const size = `${code.slice(3)} times too ${factor < 1 ? 'large' : 'small'}`;
  const message = `${says}, and this is ${named && !isPercent ? `in ${named.words}` : size}. ${advice}.${MILE_HINTS[wanted.symbol] ?? ''}`;
  return { ...finding, message, fixes: [guessedFix(advice, ...convertingEdits(value, code))] };
}

const MILE_HINTS: Record<string, string> = {
  mi: ' Miles are km divided by 1.609.',
  mph: ' Miles are km divided by 1.609.',
};

function isSpeedAndPace(a: Unit, b: Unit): boolean {
  const kinds = [motionOf(a), motionOf(b)];
  return kinds.includes('speed') && kinds.includes('pace');
}

/** A speed becomes a pace, and a pace a speed, by dividing a number by it. */
function turningFixes(node: Expression, from: Unit, to: Unit): Fix[] {
  const dividend = Number((1 / (from.scale * to.scale)).toPrecision(6));
  if (!isSpeedAndPace(from, to) || Number.isNaN(dividend)) return [];
  const isCompound = node.kind === 'chain';
  const edits = isCompound
    ? [insert(node.start, `${dividend} / (`), insert(node.end, ')')]
    : [insert(node.start, `${dividend} / `)];
  return [guessedFix(`Turn the ${motionOf(from)} into a ${motionOf(to)}`, ...edits)];
}

function wordsFor(unit: Unit): string {
  return nameOfUnit(unit)?.words ?? `a ${motionOf(unit)} in another unit`;
}
