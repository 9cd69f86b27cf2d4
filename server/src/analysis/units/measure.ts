import {
  isSameDimension,
  isSameUnit,
  MILE_METRES,
  motionOf,
  nameOfUnit,
  YARD_METRES,
  type Unit,
} from '../../watch/units';
import { conversionNear, isMetricConversion } from './conversions';

/** What is known of a value's unit, and how the script came by it. */
export interface Measure extends Unit {
  /** A number in the script has changed its scale. */
  isConverted?: boolean;
  /** It was rounded or cut, as people do to pack two numbers into one display. */
  isCut?: boolean;
  /** A number was taken for a length in km. */
  isGuess?: boolean;
  /** One value minus another. A difference of temperatures converts in its own way. */
  isDifference?: boolean;
}

/** A number has no unit of its own: added or compared, it takes the other side's. NaN is one that changes. */
export type Measured = Measure | number | undefined;

export interface Factor {
  value: Measured;
  power: 1 | -1;
  /** A setting of 60 or 1000 is as likely a length of time or a distance as a conversion. */
  isSetting: boolean;
}

export function productOf(factors: Factor[]): Measured {
  let unit: Measure | undefined;
  let number = 1;
  let hasDoubtfulNumber = false;
  for (const { value, power, isSetting } of factors) {
    if (value === undefined) return undefined;
    if (typeof value === 'number') {
      number *= value ** power;
      hasDoubtfulNumber ||= isSetting && isMetricConversion(value);
    } else {
      unit = times(unit ?? PLAIN, value, power);
      if (!unit) return undefined;
    }
  }
  if (!unit) return number;
  if (Number.isNaN(number)) return undefined;
  if (number === 1 && !hasDoubtfulNumber) return unit;
  const percent = isSameDimension(unit, PLAIN) ? 100 * (conversionNear(number / 100) ?? NaN) : NaN;
  const conversion = hasDoubtfulNumber ? NaN : (conversionNear(number) ?? percent);
  const guess = Number.isNaN(conversion) ? timeForLength(unit, factors, number) : undefined;
  return guess ?? { ...unit, scale: unit.scale / conversion, isConverted: true };
}

const PLAIN: Measure = { length: 0, time: 0, other: '', scale: 1 };

function times(a: Measure, b: Measure, power: 1 | -1): Measure | undefined {
  const cancels = power < 0 && a.other === b.other;
  if (b.other !== '' && !cancels && (a.other !== '' || power < 0)) return undefined;
  return {
    length: a.length + power * b.length,
    time: a.time + power * b.time,
    other: cancels ? '' : a.other || b.other,
    scale: a.scale * b.scale ** power,
    isConverted: a.isConverted || b.isConverted,
    isCut: a.isCut || b.isCut,
    isGuess: a.isGuess || b.isGuess,
    isDifference: a.isDifference || b.isDifference,
  };
}

// Pools, tracks and their parts are whole multiples of these.
const USUAL_STEPS_METRES = [25, 25 * YARD_METRES, MILE_METRES / 8];

/** `21.1 / speed` is in hours. In `1440 / speed` the conversion is folded in: it is the seconds for 400 m. */
function timeForLength(perLength: Measure, factors: Factor[], number: number): Measure | undefined {
  if (motionOf(perLength) !== 'pace') return undefined;
  const lengths = factors.filter(({ value }) => typeof value === 'number' && !isMetricConversion(value));
  if (lengths.length !== 1 || lengths[0].power < 0) return undefined;
  const foldedMetres = number / perLength.scale;
  const isUsual = (step: number): boolean =>
    Math.abs(foldedMetres / (step * Math.round(foldedMetres / step)) - 1) < 0.001;
  if (!(foldedMetres > 0 && foldedMetres < 1000) || USUAL_STEPS_METRES.some(isUsual)) return undefined;
  const scale = (perLength.scale * 1000 * (lengths[0].value as number)) / number;
  const time = { length: 0, time: 1, other: '', scale, isGuess: true };
  return nameOfUnit(time) ? time : undefined;
}

/** The unit of a sum. It is unknown if the two do not agree. */
export function sumOf(a: Measured, b: Measured, sign: 1 | -1): Measured {
  if (a === undefined || b === undefined) return undefined;
  if (typeof a === 'number' && typeof b === 'number') return a + sign * b;
  if (typeof a === 'number' || typeof b === 'number') {
    const unit = (typeof a === 'number' ? b : a) as Measure;
    // In `1 + ascent / distance`, the author's own scale is meant.
    return isSameDimension(unit, PLAIN) && unit.scale !== 1 ? undefined : unit;
  }
  if (!isSameUnit(a, b)) return undefined;
  const isDifference = Boolean(a.isDifference) === Boolean(b.isDifference) && (sign < 0 || a.isDifference);
  return { ...a, isDifference, isCut: a.isCut || b.isCut, isConverted: a.isConverted || b.isConverted };
}

export function isKnown(value: Measured): value is Measure {
  return typeof value === 'object' && !Number.isNaN(value.scale);
}
