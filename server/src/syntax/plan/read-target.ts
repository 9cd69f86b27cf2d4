import { pointAt, replace, spanOf, type Span } from '../../text/span';
import { minutesText, parseClock } from '../../watch/display';
import type { ThresholdName } from '../../watch/figures';
import { MILE_METRES, YARD_METRES } from '../../watch/units';
import { choiceOf, findAll, findFirst, type Match } from '../match';
import { guessedFix, type Fix } from '../problem';
import type { PlanTarget } from './plan';
import { rewriting, type PlanContext } from './plan-context';
import { numberOf } from './tokens';

/** A target as it is written. Zones and shares still need a figure, and perhaps the rest of the plan. */
export interface WrittenTarget {
  span: Span;
  measure: PlanTarget['kind'] | ThresholdName | 'unnamed' | 'unsupported';
  /** One or two, in the order written. */
  levels: number[];
  isZone?: boolean;
  /** The one level is only a bound. For a pace, `above` is slower. */
  bound?: 'above' | 'below';
  isRamp?: boolean;
  per?: PlanTarget['per'];
}

const TARGET_ADVICE = 'Write it as 4:30/km, 12km/h, 140-150bpm, 70-80% HR, 200-240w, 90rpm or Z2.';
const MILE = { metres: MILE_METRES, name: 'mi' };
// No runner is this quick over a kilometre, so a shorter time is about something else.
const QUICKEST_PACE_SECONDS = 150;
// From here on, steps per minute count both feet.
const FEWEST_STEPS = 120;

export function readTarget(context: PlanContext, token: Match): WrittenTarget {
  const body = token.parts[token.parts.length - 1];
  const read =
    body.rule === 'pace' || body.rule === 'barePace' ? readPace : body.rule === 'zones' ? readZones : readLevels;
  const target: WrittenTarget = { span: spanOf(token), ...read(context, body) };
  const isPace = target.measure === 'pace';
  if (Math.max(...target.levels) === 0 || (isPace && target.levels.includes(0)))
    context.reject(token, `A target must be above 0. ${TARGET_ADVICE}`);
  if (target.levels.length > 1) return { ...target, isRamp: /->|→/.test(context.small(token)) };
  return { ...target, bound: boundOf(context, token, target) };
}

function boundOf(context: PlanContext, token: Match, { measure }: WrittenTarget): WrittenTarget['bound'] {
  const bound = findFirst(token, 'bound');
  const written = bound ? context.small(bound) : '';
  // "Over" and "under" are the names of the two steps of a common ride.
  if (written === '' || (/^(?:over|under)/.test(written) && measure !== 'pulse' && measure !== 'pace'))
    return undefined;
  if (/^(?:faster|slower)/.test(written))
    return written.startsWith('faster') === (measure === 'pace') ? 'below' : 'above';
  return /^(?:[>≥]|above|over)/.test(written) ? 'above' : 'below';
}

type Reading = Omit<WrittenTarget, 'span'>;

function readPace(context: PlanContext, pace: Match): Reading {
  const times = findAll(pace, 'paceLevel', 'paceClock').map((level) => paceSeconds(context, level));
  const distances = findAll(pace, 'perDistance').map((unit) => distanceOf(context, unit));
  if (new Set(distances.map((per) => per?.metres)).size > 1)
    context.reject(pace, 'Both ends of a range take the same unit.');
  let [per] = distances;
  if (distances.length === 0) {
    context.wantedFigures.add('units');
    per = context.figures.units === 'imperial' ? MILE : undefined;
    noteMissingUnit(context, pace, times[0], per);
  }
  return { measure: 'pace', levels: times.map((seconds) => seconds / ((per?.metres ?? 1000) / 1000)), per };
}

function noteMissingUnit(context: PlanContext, pace: Match, seconds: number, per: PlanTarget['per']): void {
  const end = pointAt(findAll(pace, 'paceLevel', 'paceClock').at(-1)!.end);
  const withUnit = (unit: string): Fix => guessedFix(`Write /${unit}`, replace(end, `/${unit}`));
  if (seconds >= QUICKEST_PACE_SECONDS) {
    const unit = per ? 'mile' : 'kilometre';
    return context.note(
      pace,
      `${context.quoted(pace)} has no unit, and is read as a pace per ${unit}.`,
      withUnit(per ? 'km' : 'mi'),
    );
  }
  const time = minutesText(seconds);
  const others = [
    rewriting(pace, `in ${time}`, 'The time for the step'),
    rewriting(pace, `with ${time} rest`, 'A rest'),
  ];
  context.ask(
    pace,
    `${time} is too quick for a kilometre. What is it the time for?`,
    ...others,
    withUnit('100m'),
    withUnit('500m'),
  );
}

function paceSeconds(context: PlanContext, level: Match): number {
  const written = context.small(level);
  const [minutes, seconds = ''] = written.split(/\D/);
  if (written.includes(':')) return parseClock(written)!;
  if (!findFirst(level, 'amount')) return Number(minutes) * 60 + Number(seconds);
  const decimal = numberOf(context, level) * 60;
  const answers = [...(/^[0-5]\d$/.test(seconds) ? [`${minutes}:${seconds}`] : []), minutesText(decimal)];
  if (answers.length > 1 && answers[0] !== answers[1])
    context.ask(
      level,
      `Is the pace ${written} the same as ${answers.join(', or ')}?`,
      ...answers.map((answer) => rewriting(level, answer)),
    );
  return decimal;
}

function distanceOf(context: PlanContext, unit: Match): PlanTarget['per'] {
  const whole = findFirst(unit, 'whole');
  if (!whole) return findFirst(unit, 'miles') && MILE;
  const count = numberOf(context, whole);
  if (count === 0) context.reject(unit, TARGET_ADVICE);
  return findFirst(unit, 'yards')
    ? { metres: count * YARD_METRES, name: `${count}y` }
    : { metres: count, name: `${count}m` };
}

function readZones(context: PlanContext, zones: Match): Reading {
  const measure = measureOf(findAll(zones, 'measure').at(-1));
  const levels = findAll(zones, 'zoneNumber').map((zone) => numberOf(context, zone));
  return { measure: measure === 'share' ? 'thresholdHeartRate' : measure, levels, isZone: true };
}

function measureOf(match: Match | undefined): WrittenTarget['measure'] {
  if (!match) return 'unnamed';
  const measures: Record<string, WrittenTarget['measure']> = {
    heartRate: 'share',
    thresholdHeartRate: 'thresholdHeartRate',
    thresholdPace: 'thresholdPace',
    thresholdPower: 'ftp',
  };
  return measures[match.rule === 'measure' ? choiceOf(match).rule : match.rule] ?? 'unsupported';
}

function readLevels(context: PlanContext, body: Match): Reading {
  const named = findFirst(body, 'shareOf');
  const amounts = findAll(body, 'amount').filter(({ start }) => !named || start < named.start);
  const levels = amounts.map((amount) => numberOf(context, amount));
  // In "Sprint A 1 - 300w", the dash joins no range.
  if (levels.length > 1 && levels[0] < 10 && levels[1] > 8 * levels[0] && /\s-/.test(context.small(body))) {
    context.noteRemark(amounts[0]);
    levels.shift();
  }
  const unit = context.small(body).slice(-3);
  if (body.rule === 'share') return { measure: measureOf(findFirst(named ?? body, 'measure', 'heartRate')), levels };
  if (unit === 'mph') return { measure: 'speed', levels: levels.map((mph) => (mph * MILE_METRES) / 1000), per: MILE };
  if (body.rule !== 'cadence' || unit === 'rpm' || levels[0] < FEWEST_STEPS)
    return { measure: body.rule as PlanTarget['kind'], levels };
  const halves = levels.map((steps) => steps / 2);
  context.note(
    body,
    `The watch counts the steps of one foot, so ${context.quoted(body)} is ${halves.join(' to ')} on it.`,
  );
  return { measure: 'cadence', levels: halves };
}
