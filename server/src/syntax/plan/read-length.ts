import { LIMITS } from '../../text/limits';
import { replace } from '../../text/span';
import { counted } from '../../text/words';
import { parseClock } from '../../watch/display';
import { MILE_METRES, YARD_METRES } from '../../watch/units';
import { choiceOf, findAll, findFirst, type Match } from '../match';
import { guessedFix } from '../problem';
import type { StepLength } from './plan';
import { PlanContext, rewriting } from './plan-context';
import { numberOf } from './tokens';

export const LENGTH_ADVICE = 'Write a time such as 10 min or 1m30s, a distance such as 400mtr or 2km, or press lap.';

/** What decides whether a bare m is minutes or metres. */
export interface StepPlace {
  isRepeated: boolean;
  hasPace: boolean;
}

const METRES: Record<string, number> = { kilometres: 1000, miles: MILE_METRES, metres: 1, yards: YARD_METRES };
const SECONDS: Record<string, number> = { hours: 3600, minutes: 60, seconds: 1 };
const MAYBE_METRES = 50;
const SURELY_NOT_MINUTES = 100;
const LONGEST = 1e6;

export function readLength(context: PlanContext, token: Match, place: StepPlace): StepLength {
  const length = lengthIn(context, token, place);
  if (length.amount < 1 || length.amount > LONGEST)
    context.reject(token, `This step is too ${length.amount < 1 ? 'short' : 'long'}. ${LENGTH_ADVICE}`);
  return length;
}

/** Its likeliest reading, with no note and no question. */
export function roughLength(context: PlanContext, token: Match): StepLength {
  const quiet = new PlanContext(context.text, context.plain, context.offset, 'diary');
  return lengthIn(quiet, token, { isRepeated: true, hasPace: false });
}

/** Whether the two are one time, as in `1h 30min`. */
export function continuesTime(context: PlanContext, first: Match, second: Match): boolean {
  if (
    first.rule !== 'duration' ||
    second.rule !== 'duration' ||
    context.small({ start: first.end, end: second.start }).trim()
  )
    return false;
  const before = findAll(first, 'timePart').at(-1);
  const after = findFirst(second, 'timePart');
  if (!before || !after || findFirst(first, 'remainder')) return false;
  const isMetres = roughLength(context, first).unit === 'metres';
  return !isMetres && secondsPer(before) > secondsPer(after) && amountIn(context, after) < 100;
}

/** One length for each rung of `1-2-3 min`. */
export function rungsOf(ladder: Match): Match[] {
  const unit = findFirst(ladder, 'lengthUnit')!;
  // One more than the limit is enough for the plan to be refused.
  const amounts = findAll(ladder, 'amount').slice(0, LIMITS.planSteps + 1);
  return amounts.map((amount) => ({ ...amount, rule: 'rung', parts: [amount, unit] }));
}

function lengthIn(context: PlanContext, token: Match, place: StepPlace): StepLength {
  if (token.rule === 'bareMetres') {
    const amount = amountIn(context, token);
    context.note(
      token,
      `${context.quoted(token)} is read as ${amount} metres.`,
      rewriting(token, `${amount}s`, 'Seconds'),
    );
    return { unit: 'metres', amount };
  }
  if (token.rule === 'lengthRange') {
    const unit = context.written(findFirst(token, 'lengthUnit')!);
    const answers = findAll(token, 'amount').map((amount) => rewriting(token, context.written(amount) + unit));
    context.ask(token, `A step has one length. Which is it, of ${context.quoted(token)}?`, ...answers);
  }
  if (token.rule === 'distance' || findFirst(token, 'distanceUnit')) return readDistance(context, token);
  const timeUnits = findAll(token, 'timeUnit');
  const isBareM = timeUnits.length === 1 && context.small(timeUnits[0]) === 'm' && !findFirst(token, 'remainder');
  if (isBareM && token.rule !== 'lengthRange') return readBareM(context, token, place);
  return { unit: 'seconds', amount: Math.round(secondsIn(context, token)) };
}

function secondsIn(context: PlanContext, token: Match): number {
  const clock = findFirst(token, 'clock');
  if (clock) {
    const isHoursAndMinutes = findFirst(token, 'clockUnit_hours') && clock.end - clock.start <= '00:00'.length;
    return parseClock(context.small(clock))! * (isHoursAndMinutes ? 60 : 1);
  }
  const parts = findAll(token, 'timePart');
  if (parts.length === 0) return amountIn(context, token) * secondsPer(token);
  const remainder = findFirst(token, 'remainder');
  const rest = remainder ? (numberOf(context, remainder) * secondsPer(parts[parts.length - 1])) / 60 : 0;
  return parts.reduce((sum, part) => sum + amountIn(context, part) * secondsPer(part), rest);
}

function secondsPer(part: Match): number {
  return SECONDS[choiceOf(findFirst(part, 'timeUnit')!).rule];
}

function amountIn(context: PlanContext, match: Match): number {
  return numberOf(context, findFirst(match, 'amount')!);
}

function readDistance(context: PlanContext, token: Match): StepLength {
  const unit = findFirst(token, ...Object.keys(METRES))?.rule ?? 'metres';
  const isSmallUnit = METRES[unit] <= 1;
  const spaced = findFirst(token, 'spacedThousands');
  const number = spaced ? readSpacedThousands(context, spaced) : amountIn(context, token);
  if (isSmallUnit) askAboutSeparator(context, token);
  const amount = Number((number * METRES[unit]).toFixed(1));
  return unit === 'miles' || unit === 'yards'
    ? { unit: 'metres', amount, isImperial: true }
    : { unit: 'metres', amount };
}

/** `2 400mtr` may as well be the second 400 m, or two of them. */
function readSpacedThousands(context: PlanContext, span: Match): number {
  const lead = context.small(span).slice(0, -4);
  const tail = context.small(span).slice(-3);
  const answers = [
    rewriting(span, lead + tail),
    rewriting(span, `${lead} x ${tail}`),
    rewriting(span, `#${lead} ${tail}`, 'A name'),
  ];
  const isOneOfARow = context.plain.includes(`${Number(lead) + 1} ${tail}`);
  if (tail === '000' || (lead === '1' && !isOneOfARow)) return Number(lead + tail);
  context.ask(span, `Is ${context.quoted(span)} one number, or two?`, ...answers);
  return Number(tail);
}

/** True if it had to ask. */
function askAboutSeparator(context: PlanContext, token: Match): boolean {
  const amount = findFirst(token, 'amount');
  const [, thousands, rest] = /^([1-9]\d?)[.,](\d{3})$/.exec(amount ? context.small(amount) : '') ?? [];
  if (!amount || !rest) return false;
  const decimal = String(Number(`${thousands}.${rest}`));
  const answers = [thousands + rest, decimal].map((number) => rewriting(amount, number));
  context.ask(token, `Is ${context.quoted(amount)} the number ${thousands}${rest}, or ${decimal}?`, ...answers);
  return true;
}

/** intervals.icu means minutes by it, and runners mean metres. */
function readBareM(context: PlanContext, token: Match, { isRepeated, hasPace }: StepPlace): StepLength {
  const number = amountIn(context, token);
  const inMinutes: StepLength = { unit: 'seconds', amount: Math.round(number * 60) };
  const inMetres: StepLength = { unit: 'metres', amount: number };
  const unit = findFirst(token, 'timeUnit')!;
  const asMetres = guessedFix(`Metres: write ${number}mtr`, replace(unit, 'mtr'));
  const asMinutes = guessedFix(`Minutes: write ${number}min`, replace(unit, 'min'));
  if (askAboutSeparator(context, token)) return inMinutes;

  const isDiary = context.form === 'diary';
  if (number < MAYBE_METRES) {
    if (isDiary) context.note(token, `${number}m is read as ${counted(number, 'minute')}.`, asMetres);
    return inMinutes;
  }
  if (isDiary || (number >= SURELY_NOT_MINUTES && (isRepeated || hasPace))) {
    context.note(token, `${number}m is read as ${number} metres.`, asMinutes);
    return inMetres;
  }
  if (number >= SURELY_NOT_MINUTES || isRepeated)
    context.ask(token, `Is ${number}m metres or minutes? Write ${number}mtr or ${number}min.`, asMetres, asMinutes);
  return inMinutes;
}
