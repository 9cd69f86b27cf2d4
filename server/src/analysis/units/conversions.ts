import { PRECEDENCE, precedenceOf } from '../../syntax/operators';
import type { Expression } from '../../syntax/tree';
import { insert, type Edit } from '../../text/span';
import { FOOT_METRES, MILE_METRES, YARD_METRES } from '../../watch/units';

// A conversion is a product of these, each to a small power.
const METRIC = [-2, -1, 0, 1, 2].flatMap((sixties) => [-1, 0, 1].map((thousands) => 60 ** sixties * 1000 ** thousands));
const MILE_KM = MILE_METRES / 1000;
const IMPERIAL = [MILE_KM, FOOT_METRES, YARD_METRES, MILE_KM / FOOT_METRES].flatMap((factor) => [factor, 1 / factor]);
const CONVERSIONS = [...METRIC, ...IMPERIAL.flatMap((factor) => METRIC.map((metric) => metric * factor))];
const LEEWAY = 0.005;

const nearest = (factor: number, among: number[]): number | undefined => {
  let best: number | undefined;
  let least = LEEWAY;
  for (const known of among) {
    const gap = Math.abs(Math.abs(factor) / known - 1);
    if (gap > least) continue;
    best = known;
    least = gap;
  }
  return best;
};

/** The exact conversion that a factor stands for, if it stands for one. */
export function conversionNear(factor: number): number | undefined {
  return nearest(factor, METRIC) ?? nearest(factor, CONVERSIONS);
}

/** Whether it is made of 60 and 1000 alone. */
export function isMetricConversion(factor: number): boolean {
  return nearest(factor, METRIC) !== undefined;
}

/** A conversion as a script and a sentence have it. People know 1.609 and 3.281 better than their inverses. */
export function conversionWords(factor: number): { code: string; advice: string } {
  const amount = Number((factor >= 1 ? factor : 1 / factor).toPrecision(6));
  return factor >= 1
    ? { code: ` * ${amount}`, advice: `Multiply by ${amount}` }
    : { code: ` / ${amount}`, advice: `Divide by ${amount}` };
}

/** The edits that put a conversion after an expression. */
export function convertingEdits(node: Expression, code: string): Edit[] {
  const isLoose = node.kind === 'chain' && precedenceOf(node.operators[0].text) !== PRECEDENCE.product;
  return isLoose ? [insert(node.start, '('), insert(node.end, `)${code}`)] : [insert(node.end, code)];
}
