import { isMetricConversion } from '../../analysis/units/conversions';
import { isKnown, productOf, sumOf, type Factor, type Measure, type Measured } from '../../analysis/units/measure';
import { findUnit, MILE_METRES, motionOf } from '../../watch/units';
import type { Tile } from './designer-data';

/** The unit of a finished formula. Unlike a script's author, an owner folds no conversion into a number: 21.1 ÷ speed is a time. */
export function unitOfTiles(tiles: Tile[]): Measure | undefined {
  let at = 0;
  const take = (...texts: string[]): string | undefined =>
    texts.includes(tiles[at]?.text) ? tiles[at++].text : undefined;

  const value = (): Measured => {
    if (take('-')) return sumOf(0, value(), -1);
    const { kind, text, unit = '' } = tiles[at++];
    if (kind === 'number') return Number(text);
    if (kind !== 'function' && text !== '(') return findUnit(unit) ?? (kind === 'own' ? NaN : undefined);
    const first = tiles[at].text === ')' ? undefined : sum();
    while (take(',')) sum();
    take(')');
    if (text.includes('.distance(')) return findUnit('m');
    return text === '(' || /\.(?:abs|round|floor|ceil|mod)\(/.test(text) ? first : undefined;
  };
  const product = (): Measured => {
    const factors: Factor[] = [{ value: value(), power: 1, isSetting: false }];
    for (let sign = take('*', '/'); sign; sign = take('*', '/'))
      factors.push({ value: value(), power: sign === '*' ? 1 : -1, isSetting: false });
    return withPlainNumbers(factors);
  };
  const sum = (): Measured => {
    let total = product();
    for (let sign = take('+', '-'); sign; sign = take('+', '-')) total = sumOf(total, product(), sign === '+' ? 1 : -1);
    return total;
  };

  const unit = sum();
  return isKnown(unit) ? unit : undefined;
}

function withPlainNumbers(factors: Factor[]): Measured {
  const numbers = factors.filter(({ value }) => typeof value === 'number');
  const rest = productOf(factors.filter((factor) => !numbers.includes(factor)));
  const isOneOwnNumber = numbers.length === 1 && !isMetricConversion(numbers[0].value as number);
  if (!isOneOwnNumber || !isKnown(rest)) return productOf(factors);
  if (motionOf(rest) === 'time') return rest;
  if (motionOf(rest) !== 'pace' || numbers[0].power < 0) return productOf(factors);
  return { ...rest, length: 0, scale: rest.scale * (isMetricConversion(rest.scale) ? 1000 : MILE_METRES) };
}
