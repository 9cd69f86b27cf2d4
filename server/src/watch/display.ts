export const DISPLAY_FORMATS = ['0', '1', '2', 'time'] as const;
export type DisplayFormat = (typeof DISPLAY_FORMATS)[number];

export const RESULT = 'RESULT';
export const LABELS = ['prefix', 'postfix'] as const;
export type LabelName = (typeof LABELS)[number];

/** Characters for the longest prefix and the longest postfix together (observed). */
export const LABEL_ROOM = 6;
export const NO_VALUE_TEXT = '--';

export function isLabel(name: string): name is LabelName {
  return name === 'prefix' || name === 'postfix';
}

export function isOutput(name: string): boolean {
  return name === RESULT || isLabel(name);
}

/** The number as the watch shows it. */
export function displayText(value: number, format: DisplayFormat): string {
  if (!Number.isFinite(value)) return NO_VALUE_TEXT;
  const magnitude = Math.abs(value);
  const digits = format === 'time' ? watchTime(Math.round(magnitude)) : magnitude.toFixed(Number(format));
  return value < 0 && /[1-9]/.test(digits) ? `-${digits}` : digits;
}

/** The display's three parts in one line. */
export function faceText({ prefix, text, postfix }: Record<LabelName | 'text', string>): string {
  return [prefix, text, postfix].filter(Boolean).join(' ');
}

/** A watch variable's name where room is scarce. */
export function shortName(name: string): string {
  return name.replace(/^SUUNTO_/, '');
}

/** Whole seconds as `h:mm:ss`. */
export function clockText(seconds: number): string {
  return watchTime(seconds).replace("'", ':');
}

/** Reads `90`, `41:00` or `1:05:00` as seconds. */
export function parseClock(text: string): number | undefined {
  if (!/^\d+(:[0-5]?\d){0,2}$/.test(text.trim())) return undefined;
  return text.split(':').reduce((total, part) => total * 60 + Number(part), 0);
}

/** The shortest decimal that reads back as the same 32-bit float. */
export function floatText(value: number): string {
  const float = Math.fround(value);
  return shortestNumber(float, (candidate) => Math.fround(candidate) === float) ?? String(float);
}

/** The roundest number near `value` that passes the test. */
export function shortestNumber(value: number, passes: (candidate: number) => boolean): string | undefined {
  if (Object.is(value, -0)) return '-0';
  for (let digits = 1; digits <= 9; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (passes(candidate)) return String(candidate);
  }
  return undefined;
}

function watchTime(seconds: number): string {
  const twoDigits = (part: number): string => String(Math.floor(part) % 60).padStart(2, '0');
  return `${Math.floor(seconds / 3600)}:${twoDigits(seconds / 60)}'${twoDigits(seconds)}`;
}

/** Whole seconds as `m:ss`, or from an hour on as `h:mm:ss`. */
export function minutesText(seconds: number): string {
  return clockText(Math.round(seconds)).replace(/^0:0?/, '');
}

/** The time that a pace in seconds per kilometre takes for so many metres. */
export function paceText(secondsPerKm: number, metres = 1000): string {
  return minutesText((secondsPerKm * metres) / 1000);
}
