import { insert, type Span } from '../../text/span';
import { listed } from '../../text/words';
import { FIGURES, THRESHOLDS, type ThresholdName } from '../../watch/figures';
import { MILE_METRES } from '../../watch/units';
import { guessedFix, type Fix } from '../problem';
import type { PlanTarget } from './plan';
import type { PlanContext } from './plan-context';
import { targetText } from './plan-text';
import type { WrittenTarget } from './read-target';

type Kind = PlanTarget['kind'];

const KIND_OF: Record<ThresholdName, Kind> = { ftp: 'power', thresholdPace: 'pace', thresholdHeartRate: 'pulse' };
const NAMES: Record<ThresholdName | 'share', string> = {
  ftp: 'power',
  thresholdPace: 'pace',
  thresholdHeartRate: 'heart rate',
  share: 'a share of your maximum heart rate',
};

/** Gives each step the first of its targets, with zones and shares worked out from the athlete's figures. */
export function resolveTargets(context: PlanContext): void {
  const all = [...context.drafts.values()].flatMap(({ targets }) => targets);
  const unnamed = measureOfUnnamed(all);
  const first = all.find(({ measure }) => measure === 'unnamed');
  if (first) {
    const choices = ['Power', 'Pace', 'LTHR'].map((word) => namingAll(all, word));
    context.note(
      first.span,
      `A zone or a share such as ${context.quoted(first.span)} is read as ${NAMES[unnamed]}.`,
      ...choices,
    );
  }
  const lacking = new Set<ThresholdName>();
  for (const [step, { targets }] of context.drafts) {
    if (targets.length === 0) continue;
    const [written, ...others] = targets;
    if (others.length > 0) {
      const unwatched = listed(others.map(({ span }) => context.quoted(span)));
      context.note(
        others[0].span,
        `The app watches only the first target, ${context.quoted(written.span)}, and not ${unwatched}.`,
      );
    }
    const fallback = written.isZone && unnamed === 'share' ? 'thresholdHeartRate' : unnamed;
    step.target = resolve(
      context,
      { ...written, measure: written.measure === 'unnamed' ? fallback : written.measure },
      lacking,
    );
  }
}

function measureOfUnnamed(all: WrittenTarget[]): ThresholdName | 'share' {
  const others = all.map(({ measure }) => measure).filter((measure) => !['unnamed', 'cadence'].includes(measure));
  const areAll = (...measures: string[]): boolean =>
    others.length > 0 && others.every((measure) => measures.includes(measure));
  if (areAll('pace', 'speed', 'thresholdPace')) return 'thresholdPace';
  if (areAll('share')) return 'share';
  return areAll('pulse', 'share', 'thresholdHeartRate') ? 'thresholdHeartRate' : 'ftp';
}

function namingAll(all: WrittenTarget[], word: string): Fix {
  const edits = all.filter(({ measure }) => measure === 'unnamed').map(({ span }) => insert(span.end, ` ${word}`));
  return guessedFix(`Write ${word} after each`, ...edits);
}

function resolve(context: PlanContext, written: WrittenTarget, lacking: Set<ThresholdName>): PlanTarget | undefined {
  const { measure, span } = written;
  if (measure === 'unsupported' || measure === 'unnamed') {
    context.note(
      span,
      `We cannot work out ${context.quoted(span)}, so this step has no target. Write it in watts, as a pace or in bpm.`,
    );
    return undefined;
  }
  if (!(measure in THRESHOLDS)) return { kind: measure as Kind, ...endsOf(written, written.levels), per: written.per };

  const threshold = measure as ThresholdName;
  const { ownZones, usualZones } = THRESHOLDS[threshold];
  context.wantedFigures.add(threshold);
  if (written.isZone) context.wantedFigures.add(ownZones);
  const shares = written.isZone
    ? zoneEnds(context, written, context.figures[ownZones] ?? usualZones)
    : endsOf(written, written.levels);
  const figure = context.figures[threshold];
  if (figure === undefined) {
    noteLack(context, span, threshold, lacking);
    return undefined;
  }
  const target = sharesOf(threshold, figure, shares);
  if (target.kind === 'pace' && !Number.isInteger(figure)) target.per = { metres: MILE_METRES, name: 'mi' };
  if (written.isZone) context.note(span, `${context.quoted(span)} is ${targetText(target)}.`);
  return target;
}

function noteLack(context: PlanContext, span: Span, threshold: ThresholdName, lacking: Set<ThresholdName>): void {
  const { words, example } = FIGURES[threshold];
  const advice = lacking.has(threshold)
    ? ''
    : ` Add a line such as "My ${words} ${example}", or give ${threshold} in your settings.`;
  const message = `${context.quoted(span)} needs your ${words}. Without it, this step is a plain timer.${advice}`;
  context.notes.push({ span, message, fixes: [], lacks: threshold });
  lacking.add(threshold);
}

type Ends = Pick<PlanTarget, 'low' | 'high' | 'rampFrom'>;

function endsOf({ bound, isRamp }: WrittenTarget, levels: number[]): Ends {
  const low = Math.min(...levels);
  const high = Math.max(...levels);
  if (bound) return bound === 'above' ? { low } : { high };
  if (!isRamp || low === high) return { low, high };
  return { low, high, rampFrom: levels[0] === low ? 'low' : 'high' };
}

/** The lowest zone has no lower end, and the highest no upper one. A ramp goes from middle to middle. */
function zoneEnds(context: PlanContext, written: WrittenTarget, limits: readonly number[]): Ends {
  const { levels: zones, bound, isRamp } = written;
  if (Math.max(...zones) > limits.length + 1)
    context.reject(written.span, `The highest zone is Z${limits.length + 1}.`);
  const lowest = Math.min(...zones);
  const highest = Math.max(...zones);
  const lowerEnd = (zone: number): number | undefined => limits[zone - 2];
  const upperEnd = (zone: number): number | undefined => limits[zone - 1];
  const middle = (zone: number): number =>
    ((lowerEnd(zone) ?? limits[0]) + (upperEnd(zone) ?? limits[limits.length - 1])) / 2;
  if (isRamp && lowest < highest) return endsOf(written, zones.map(middle));
  return {
    low: bound === 'below' ? undefined : lowerEnd(lowest),
    high: bound === 'above' ? undefined : upperEnd(highest),
  };
}

/** A share of a pace is a share of its speed, so the ends change places. */
function sharesOf(threshold: ThresholdName, figure: number, { low, high, rampFrom }: Ends): PlanTarget {
  const kind = KIND_OF[threshold];
  const level = (share: number | undefined): number | undefined => {
    if (!share) return kind === 'pace' ? undefined : share;
    return Number((kind === 'pace' ? (figure * 100) / share : (figure * share) / 100).toFixed(2));
  };
  if (kind !== 'pace') return { kind, low: level(low), high: level(high), rampFrom };
  const otherEnd = rampFrom === 'low' ? 'high' : 'low';
  return { kind, low: level(high), high: level(low), rampFrom: rampFrom && low ? otherEnd : undefined };
}
