import { readsAny } from '../analysis/known-values';
import { conversionWords, convertingEdits } from '../analysis/units/conversions';
import { inferUnits } from '../analysis/units/infer';
import { isKnown, type Measure, type Measured } from '../analysis/units/measure';
import { postfixesOfResults } from '../analysis/units/shown';
import type { App } from '../app/app';
import { guessedFix, type Fix } from '../syntax/problem';
import { pathAt, walk, type Assignment, type TextLiteral } from '../syntax/tree';
import { replace, touches, type Edit, type Span } from '../text/span';
import { LABEL_ROOM, RESULT } from '../watch/display';
import { findUnit, imperialOf, isSameUnit, motionOf, nameOfUnit, type NamedUnit, type Unit } from '../watch/units';
import { setTag } from './designer/tag-edits';

/** The unit of what stands before the sum or comparison whose operator ends at an offset. */
export function unitBefore(app: App, operatorEnd: number): Unit | undefined {
  let found: Measured;
  inferUnits(app, {
    onPair(chain, index, left) {
      if (chain.operators[index].end === operatorEnd) found = left;
    },
  });
  return typeof found === 'object' ? found : undefined;
}

/** The calculation that has an operator at the offset, if its unit is known. */
export function calculationAt(app: App, offset: number): { span: Span; unit: NamedUnit } | undefined {
  const chain = pathAt(app.script.statements, offset).findLast(
    (node) => node.kind === 'chain' && node.operators.some(({ start, end }) => start <= offset && offset < end),
  );
  let unit: NamedUnit | undefined;
  if (chain)
    inferUnits(app, {
      onValue: (node, value) => void (node === chain && isKnown(value) && (unit = nameOfUnit(value))),
    });
  return chain && unit && { span: chain, unit };
}

export function unitSentence({ symbol, words }: NamedUnit): string {
  return `Unit: **${symbol}**${words === symbol ? '' : `, ${words}`}.`;
}

/** Converts the result at the cursor, with all that share its label, to miles, feet or °F. */
export function conversionAt(app: App, span: Span): Fix | undefined {
  const here = app.resultAssignments.find((assignment) => touches(assignment, span.start));
  // A test of RESULT would change its meaning.
  if (!here || !app.compiled || readsResult(app)) return undefined;
  const units = new Map<Assignment, Measured>();
  inferUnits(app, { onResult: (assignment, value) => void units.set(assignment, value) });
  const unit = units.get(here);
  const target = isKnown(unit) ? targetFor(unit) : undefined;
  const labels = postfixesOfResults(app);
  const label = labels.get(here);
  if (!isKnown(unit) || !target || (!label && app.labelTexts.postfix.length > 0)) return undefined;
  const alike = app.resultAssignments.filter((other) => labels.get(other) === label && units.get(other) !== 0);
  const isAlike = (value: Measured): boolean => isKnown(value) && isSameUnit(value, unit);
  if (!alike.every((other) => isAlike(units.get(other)))) return undefined;
  const edits = alike.flatMap(({ value }) => convertingEdits(value!, target.code));
  return guessedFix(`Convert to ${target.words}`, ...labelEdits(app, label, target.labels), ...edits);
}

function readsResult({ script }: App): boolean {
  let reads = false;
  walk(script.statements, (node) => {
    if (node.kind === 'assignment')
      reads ||= node.value !== undefined && readsAny([node.value], (name) => name === RESULT);
    else if (node.kind === 'name') reads ||= node.name.text === RESULT;
    return node.kind !== 'assignment';
  });
  return reads;
}

function targetFor(unit: Measure): { words: string; code: string; labels: string[] } | undefined {
  const named = nameOfUnit(unit);
  if (named?.symbol === '°C') return { words: '°F', code: unit.isDifference ? ' * 1.8' : ' * 1.8 + 32', labels: ['F'] };
  const imperial = named && imperialOf(named);
  if (!imperial) return undefined;
  const labels = motionOf(imperial) === 'pace' ? ['/mi'] : [imperial.symbol, imperial.symbol.replace('ft', "'")];
  return {
    words: imperial.symbol === 'mph' ? 'mph' : imperial.words,
    code: conversionWords(unit.scale / imperial.scale).code,
    labels,
  };
}

/** A label that names no unit stays. */
function labelEdits({ script, labelTexts }: App, label: TextLiteral | undefined, choices: string[]): Edit[] {
  const room = LABEL_ROOM - Math.max(0, ...labelTexts.prefix.map(({ value }) => value.length));
  const text = choices.find((choice) => choice.length <= room) ?? '';
  if (!label) return text ? setTag(script, 'postfix', text) : [];
  if (!findUnit(label.value) && !/\/\s?k/i.test(label.value)) return [];
  const isTag = script.tags.some((tag) => touches(tag, label.start));
  return isTag ? setTag(script, 'postfix', text) : [replace(label, `"${text}"`)];
}
