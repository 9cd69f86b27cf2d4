import { lettersOf } from './activities';

/** App Zone's categories (observed). A category's number is its place here. */
// prettier-ignore
export const CATEGORIES = [
  'Training', 'Competition', 'Counter', 'Estimate', 'Fun', 'Guidance', 'Performance', 'Target / Goal', 'Environmental',
  'Tools for daily use', 'Consumption',
];

/** Accepts a number or a name, in any letter case and spacing. */
export function findCategory(numberOrName: string): number | undefined {
  const wanted = lettersOf(numberOrName);
  const number = /^\d+$/.test(numberOrName)
    ? Number(numberOrName)
    : CATEGORIES.findIndex((name) => [name, ...name.split('/')].some((spelling) => lettersOf(spelling) === wanted));
  return number in CATEGORIES ? number : undefined;
}
