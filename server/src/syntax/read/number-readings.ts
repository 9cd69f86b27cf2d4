import { replace } from '../../text/span';
import { type Fix, guessedFix } from '../problem';

const CLOCK = /^(\d+)[:'’′´`m](\d\d)(?:[:'’′](\d\d))?(?:["”″s](?!\w))?(?!\d)/;
const GROUPED = /^[1-9]\d{0,2}(?:([,.'’_ \u00A0\u2009\u202F])\d{3})(?:\1\d{3})*(?!\d)/;
const DECIMAL_COMMA = /^\d+,\d+/;

/** A fix for each way to read a number that is written as `4:30`, `10 000` or `1,5`. Only a lone reading is safe. */
export function numberFixes(text: string, start: number): Fix[] {
  const written = text.slice(start, start + 40);
  const fix = (found: string, number: number | string, meaning = ''): Fix =>
    guessedFix(`Write ${number}${meaning}`, replace({ start, end: start + found.length }, String(number)));
  const [clock, ...parts] = CLOCK.exec(written) ?? [];
  if (clock) {
    const seconds = parts.filter(Boolean).reduce((total, part) => total * 60 + Number(part), 0);
    return [
      fix(clock, seconds, ' (seconds)'),
      fix(clock, Number((seconds / 60).toFixed(4)), ' (minutes, as in a pace)'),
    ];
  }
  const [grouped] = GROUPED.exec(written) ?? [];
  const [decimal] = DECIMAL_COMMA.exec(written) ?? [];
  const fixes = grouped ? [fix(grouped, grouped.replace(/\D/g, ''))] : [];
  if (!decimal || /^,\d/.test(written.slice(decimal.length))) return fixes;
  return [
    ...fixes,
    { ...fix(decimal, grouped ? Number(decimal.replace(',', '.')) : decimal.replace(',', '.')), safe: !grouped },
  ];
}

/** Where the digits that end at `offset` begin. */
export function startOfDigits(text: string, offset: number): number {
  let start = offset;
  while (/[\d,:]/.test(text[start - 1] ?? '')) start--;
  return start;
}

export function commaMessage(fixes: Fix[]): string {
  return fixes.some(({ safe }) => safe)
    ? 'A decimal comma is not supported. Write a point: 1.5'
    : 'A number cannot have a comma. Write a point for a decimal, and nothing between the thousands.';
}
