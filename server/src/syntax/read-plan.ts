import { pointAt, replace, type Span, spanOf, textOf } from '../text/span';
import { parseClock } from '../watch/display';
import { choiceOf, type Match, movedBy } from './match';
import { planLine } from './plans.ohm';
import { excerpt, guessedFix, type SyntaxProblem } from './problem';
import { TreeContext } from './tree-context';

export interface Plan {
  blocks: PlanBlock[];
  /** Headings that have a length, so that a dash may be all they lack. */
  stepLikeHeadings: string[];
  problems: SyntaxProblem[];
}

export interface PlanBlock {
  /** Absent for steps that are not repeated. */
  rounds?: number;
  steps: PlanStep[];
}

export interface PlanStep extends Span {
  cue: string;
  length?: { unit: 'seconds' | 'metres'; amount: number };
  /** Then only the lap button ends it, whatever its length. */
  endsAtLap: boolean;
  target?: PlanTarget;
}

export interface PlanTarget {
  /** A pace is in seconds per kilometre, and a share in percent of the maximum heart rate. */
  kind: 'pace' | 'share' | 'speed' | 'pulse' | 'cadence' | 'power';
  low: number;
  high: number;
}

const MILE_METRES = 1609.344;
const DOUBTFUL_MINUTES = 100;
const LENGTHS = 'Write a time such as 10m or 1m30s, a distance such as 400mtr or 2km, or press lap.';
const TARGETS = '4:30/km, 12km/h, 140-150bpm, 70-80% HR, 200-240w or 90rpm';

export function readPlan(text: string, within: Span): Plan {
  const context = new TreeContext(text);
  const blocks: PlanBlock[] = [];
  const stepLikeHeadings: string[] = [];
  let repeat: { block: PlanBlock; span: Span } | undefined;
  const endRepeat = (): void => {
    if (repeat?.block.steps.length === 0)
      context.reject(repeat.span, 'This repeats nothing. Write its steps directly below it, each starting with -.');
    repeat = undefined;
  };
  for (const { 1: line, index } of textOf(text, within).matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    // A comment may have a star down its left side.
    const [found] = movedBy(
      planLine(line.replace(/^\s*\*(?=\s|$)/, (margin) => ' '.repeat(margin.length)))!,
      within.start + index,
    ).parts;
    if (/^[\s*]*$/.test(line)) endRepeat();
    else if (found.rule === 'step')
      (repeat?.block ?? blocks[blocks.push({ steps: [] }) - 1]).steps.push(readStep(context, found));
    else if (found.rule === 'repeat') {
      const span = found.parts[found.parts.length - 1];
      const rounds = Number(/\d+/.exec(context.textOf(span))![0]);
      if (repeat) context.reject(span, 'A repeat cannot stand inside another. Put an empty line above this one.');
      if (rounds === 0) context.reject(span, 'A repeat needs at least one round.');
      repeat = { block: { rounds, steps: [] }, span };
      blocks.push(repeat.block);
    } else if (hasLength(line)) stepLikeHeadings.push(line.trim());
  }
  endRepeat();
  if (blocks.length === 0)
    context.reject(pointAt(within.start), 'The plan has no steps. A step is a line such as: - Warm 10m');
  return {
    blocks,
    stepLikeHeadings,
    problems: context.problems.map((problem) => ({ ...problem, code: 'invalid-plan' })),
  };
}

function hasLength(heading: string): boolean {
  const [step] = planLine(`- ${heading}`)!.parts;
  return itemsOf(step).some(({ rule }) => ['duration', 'distance', 'pressLap'].includes(rule));
}

function itemsOf(step: Match): Match[] {
  return step.parts.filter(({ rule }) => rule === 'item').map((item) => choiceOf(choiceOf(item)));
}

function readStep(context: TreeContext, match: Match): PlanStep {
  const step: PlanStep = { ...spanOf(match), cue: '', endsAtLap: false };
  const items = itemsOf(match);
  const first = items.findIndex(({ rule }) => rule !== 'word');
  step.cue = items
    .slice(0, first < 0 ? undefined : first)
    .map((word) => context.textOf(word))
    .join(' ');
  context.startStatement();
  for (const item of first < 0 ? [] : items.slice(first)) {
    if (item.rule === 'pressLap') step.endsAtLap = true;
    else if (item.rule === 'word') rejectWord(context, item);
    else if (item.rule === 'target' ? step.target : step.length)
      context.fail(
        item,
        `A step has only one ${item.rule === 'target' ? 'target' : 'length'}. Remove one, or make two steps.`,
      );
    else if (item.rule === 'target') step.target = readTarget(context, item);
    else step.length = readLength(context, item);
  }
  const advice = /\d,\d/.test(step.cue) ? 'Write decimals with a point, as in 1.5km.' : LENGTHS;
  if (!step.length && !step.endsAtLap) context.fail(match, `This step has no length. ${advice}`);
  return step;
}

function rejectWord(context: TreeContext, word: Span): void {
  const written = context.textOf(word);
  const kind = /^z\d/i.test(written) ? 'A zone' : /^ramp/i.test(written) ? 'A ramp' : undefined;
  context.fail(
    word,
    kind
      ? lacksFigures(kind)
      : `${excerpt(written)} is not understood. A step is a cue, then a length, then perhaps a target: ${TARGETS}.`,
  );
}

function lacksFigures(kind: string): string {
  return `${kind} needs figures that the watch does not give. Write the target out: ${TARGETS}.`;
}

function readLength(context: TreeContext, match: Match): PlanStep['length'] {
  const written = context.textOf(match).toLowerCase();
  const number = parseFloat(written);
  const seconds = (): number =>
    parseClock(written) ??
    [...written.matchAll(/([\d.]+)\s*([hm'’′]?)/g)].reduce(
      (sum, [, amount, unit]) => sum + Number(amount) * (unit === 'h' ? 3600 : unit ? 60 : 1),
      0,
    );
  const isDistance = match.rule === 'distance';
  const amount = isDistance
    ? Number((number * (written.endsWith('km') ? 1000 : written.endsWith('mi') ? MILE_METRES : 1)).toFixed(1))
    : Math.round(seconds());
  if (amount < 1 || amount > 1e6) context.fail(match, `This step is too ${amount < 1 ? 'short' : 'long'}. ${LENGTHS}`);
  if (/^[\d.]+\s*m$/.test(written) && number >= DOUBTFUL_MINUTES) {
    const fixes = [`${number}mtr`, `${Math.floor(number / 60)}h${number % 60 || ''}${number % 60 ? 'm' : ''}`].map(
      (meant) => guessedFix(`Write ${meant}`, replace(match, meant)),
    );
    context.fail(
      match,
      `m is minutes. Did you mean ${number} metres? Write ${fixes[0].edits[0].text} for those, or ${fixes[1].edits[0].text} for the time.`,
      ...fixes,
    );
  }
  return { unit: isDistance ? 'metres' : 'seconds', amount };
}

function readTarget(context: TreeContext, match: Match): PlanTarget {
  const { parts } = choiceOf(match);
  const units = parts.filter(({ rule }) => rule === 'targetUnit');
  const unit = context.textOf(units[units.length - 1]).toLowerCase();
  const kind = choiceOf(units[units.length - 1]).rule.replace('targetUnit_', '') as PlanTarget['kind'];
  const written = parts.filter(({ rule }) => rule === 'level').map((level) => context.textOf(level));
  if (unit === '%') context.fail(match, lacksFigures('A share of a threshold'));
  if (!unit.startsWith(context.textOf(units[0]).toLowerCase()))
    context.fail(match, 'Both ends of a range take the same unit.');
  if (written.some((level) => level.includes(':') !== (kind === 'pace')))
    context.fail(match, `Write a target as ${TARGETS}.`);
  const levels = written.map((level) =>
    kind === 'pace' ? parseClock(level)! / (unit.startsWith('/mi') ? MILE_METRES / 1000 : 1) : Number(level),
  );
  if (Math.max(...levels) === 0 || (kind === 'pace' && levels.includes(0)))
    context.fail(match, 'A target must be above 0.');
  return { kind, low: Math.min(...levels), high: Math.max(...levels) };
}
