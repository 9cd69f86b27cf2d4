import { conversionWords } from '../../analysis/units/conversions';
import type { Span } from '../../text/span';
import type { DisplayFormat } from '../../watch/display';
import { findUnit, isSameDimension, isSameUnit, motionOf, type Unit } from '../../watch/units';
import type { Tile } from './designer-data';

/** A way to show a result. Its words stand in the script, after the conversion. */
export interface Way {
  words: string;
  unit: Unit;
  format: DisplayFormat;
  postfix: string;
}

const way = (
  symbol: string,
  format: DisplayFormat,
  postfix = symbol,
  words = `in ${findUnit(symbol)!.words}`,
): Way => ({ words, unit: findUnit(symbol)!, format, postfix });

export const AS_IT_IS = 'as a plain number';

// The first that suits is the default.
const WAYS: Way[] = [
  way('s', 'time', '', 'as a time'),
  way('min', '0'),
  way('h', '1'),
  way('s', '0'),
  way('s/km', 'time', '/km', 'as a time per kilometre'),
  way('s/mi', 'time', '/mi', 'as a time per mile'),
  way('km', '2'),
  way('mi', '2'),
  way('m', '0'),
  way('ft', '0'),
  way('km/h', '1'),
  way('mph', '1'),
  way('m/h', '0'),
  way('ft/h', '0'),
  way('m/min', '0'),
  way('ft/min', '0'),
  way('m/s', '1'),
  way('kcal/h', '0'),
  { words: AS_IT_IS, unit: { ...findUnit('%')!, scale: 1 }, format: '2', postfix: '' },
  way('%', '0'),
];

const SHOWING = /^\s{1,9}(?:RESULT = RESULT [*/] [\d.]+; )?\/\* Shown ([a-z/ ]+)\. \*\//;

export function showingAfter(text: string, start: number): (Span & { way: Way }) | undefined {
  const [line, words] = SHOWING.exec(text.slice(start, start + 120)) ?? [];
  const found = WAYS.find((known) => known.words === words);
  return found && { start, end: start + line!.length, way: found };
}

export function waysFor(unit: Unit | undefined): Way[] {
  return WAYS.filter((known) => unit && isSameDimension(known.unit, unit));
}

export function usualWay(unit: Unit, tiles: Tile[]): Way | undefined {
  const ways = waysFor(unit);
  const motion = motionOf(unit);
  const units = tiles.flatMap((tile) => findUnit(tile.unit ?? '') ?? []);
  const isImperial = units.some((known) => known.isImperial);
  const labelled = (postfix: string): Way | undefined => ways.find((known) => known.postfix === postfix);
  if (motion === 'time') return ways[0];
  if (motion === 'pace') return labelled(isImperial ? '/mi' : '/km');
  const same = ways.find((known) => isSameUnit(known.unit, unit));
  const isClimb = units.some(({ symbol }) => symbol === 'm' || symbol === 'ft');
  if (motion === 'speed' && isClimb) return labelled(isImperial ? 'ft/h' : 'm/h');
  return same ?? labelled('%') ?? ways.find((known) => findUnit(known.postfix)?.isImperial === isImperial);
}

export function showingLine(unit: Unit, { words, unit: wanted }: Way): string {
  const conversion = isSameUnit(unit, wanted)
    ? ''
    : `RESULT = RESULT${conversionWords(unit.scale / wanted.scale).code}; `;
  return `${conversion}/* Shown ${words}. */`;
}
