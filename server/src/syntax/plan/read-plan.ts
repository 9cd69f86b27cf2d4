import { LIMITS } from '../../text/limits';
import { Lines } from '../../text/lines';
import { applyEdits, pointAt, replace, spanOf, textOf, touches, type Span } from '../../text/span';
import { counted } from '../../text/words';
import { FIGURE_NAMES, FIGURES, readFigure } from '../../watch/figures';
import { choiceOf, findFirst, movedBy, type Match } from '../match';
import { nameSteps } from './name-steps';
import { isRepeat, stepsIn, type Plan, type PlanBlock } from './plan';
import { PlanContext } from './plan-context';
import { option } from '../grammar/plan-list.ohm';
import { readDiary } from './read-diary';
import { roughLength } from './read-length';
import { readList } from './read-list';
import { resolveTargets } from './resolve-targets';

const OTHER_FORMATS: [RegExp, string][] = [
  [/<workout_file\b/, 'a Zwift workout (.zwo)'],
  [/\[course header\]/, 'an ERG or MRC workout'],
  [/<trainingcenterdatabase\b/, 'a Garmin TCX file'],
  [/^\s*\{\s*"/, 'a JSON file'],
  [/^\s*<[?a-z]/, 'an XML or HTML file'],
];
const SHORTEST_ALERT_SECONDS = 5;

/** It never throws. The plan is the part of the text that `within` gives. */
export function readPlan(text: string, within: Span = { start: 0, end: text.length }): Plan {
  const isTooLong = within.end - within.start > LIMITS.planCharacters;
  const written = isTooLong ? '' : plainForm(textOf(text, within));
  const lines = linesOf(written, within.start);
  const first = new PlanContext(text, written, within.start, 'list');
  const settings = lines.flatMap((line) => optionIn(first, line) ?? []);

  // Those lines are no part of the session, so they become blank.
  const blanks = settings.map(({ start, end }) =>
    replace({ start: start - within.start, end: end - within.start }, ' '.repeat(end - start)),
  );
  const plain = applyEdits(written, blanks);
  const form = /^[ \t\u00A0]*[-\u2010-\u2014\u2212•](?![->\u2010-\u2014])/m.test(plain) ? 'list' : 'diary';
  const context = new PlanContext(text, plain, within.start, form);
  const plan: Plan = {
    form,
    blocks: [],
    showsRounds: false,
    optionLines: {},
    figures: context.figures,
    figureLines: {},
    wantedFigures: [],
    notes: [],
    problems: context.problems,
  };
  for (const setting of settings) applyOption(plan, first, setting);
  context.problems.push(...first.problems);

  const refusal = isTooLong
    ? `The plan is longer than the limit of ${counted(LIMITS.planCharacters, 'character')}.`
    : refusalOf(context, lines);
  if (refusal) {
    context.reject(pointAt(within.start), refusal);
    return plan;
  }
  const sessionLines = lines.filter((line) => !settings.some((setting) => touches(line, setting.start)));
  plan.blocks = form === 'list' ? readList(context, sessionLines) : readDiary(context);
  checkLimits(context, plan);
  resolveTargets(context);
  nameSteps(context, plan.blocks);
  plan.wantedFigures = [...context.wantedFigures];
  plan.notes = distinct(context.notes);
  plan.problems = distinct(context.problems);
  return plan;
}

/** In small letters, and without the stars down a comment's left side. Every character keeps its place. */
function plainForm(text: string): string {
  return text
    .replace(/\p{Lu}/gu, (letter) => (letter.toLowerCase().length === letter.length ? letter.toLowerCase() : letter))
    .replace(/^([ \t]*)\*(?=\s|$)/gm, '$1 ');
}

function linesOf(text: string, offset: number): Span[] {
  const lines = new Lines(text);
  return Array.from({ length: lines.count }, (_, line) => {
    const { start, end } = lines.lineSpan(line);
    return { start: start + offset, end: end + offset };
  });
}

function optionIn(context: PlanContext, line: Span): Match | undefined {
  const text = context.small(line);
  const bare = text.replace(/^[\s\-•]+/, '');
  const match = option(bare);
  return match && { ...movedBy(choiceOf(match), line.end - bare.length), start: line.end - text.trimStart().length };
}

function applyOption(plan: Plan, context: PlanContext, match: Match): void {
  if (match.rule === 'figure') {
    const words = context.small(findFirst(match, 'figureName')!);
    const name = FIGURE_NAMES.find((known) => FIGURES[known].words.toLowerCase() === words)!;
    const figure = readFigure(name, context.small(findFirst(match, 'figureValue')!));
    if (!figure) context.reject(match, `Write this as: My ${FIGURES[name].words} ${FIGURES[name].example}`);
    if (plan.figureLines[name])
      context.reject(match, `The plan gives your ${FIGURES[name].words} twice. Take one out.`);
    Object.assign(plan.figures, figure);
    plan.figureLines[name] = spanOf(match);
  } else if (match.rule === 'alerts') {
    plan.alertSeconds = roughLength(context, findFirst(match, 'duration')!).amount;
    plan.optionLines.alerts = spanOf(match);
    if (plan.alertSeconds < SHORTEST_ALERT_SECONDS)
      context.reject(match, `Alerts need at least ${SHORTEST_ALERT_SECONDS} seconds between them.`);
  } else {
    plan.showsRounds = true;
    plan.optionLines.showRounds = spanOf(match);
  }
}

/** What can be seen before any line is matched. */
function refusalOf(context: PlanContext, lines: Span[]): string | undefined {
  const format = OTHER_FORMATS.find(([pattern]) => pattern.test(context.plain));
  if (format)
    return `This is ${format[1]}, which we do not read. Type the session in words, or paste its text from intervals.icu.`;
  const numbers = context.plain.split(/\d+/).length - 1;
  if (lines.length > 5 * LIMITS.planSteps || numbers > 10 * LIMITS.planSteps) return TOO_MANY_STEPS;
  let depth = 0;
  for (const character of context.form === 'diary' ? context.plain : '') {
    if ('([{'.includes(character) && ++depth > 2 * LIMITS.planNesting) return TOO_DEEP;
    if (')]}'.includes(character)) depth = Math.max(depth - 1, 0);
  }
  const longest = Math.max(...lines.map(({ start, end }) => end - start));
  return longest > LIMITS.planLineCharacters
    ? `A line of the plan is longer than the limit of ${counted(LIMITS.planLineCharacters, 'character')}.`
    : undefined;
}

const TOO_MANY_STEPS = `The plan has more than the limit of ${counted(LIMITS.planSteps, 'step')}. Use repeats: their steps count only once.`;
const TOO_DEEP = `The plan has more than the limit of ${LIMITS.planNesting} repeats inside each other.`;

function checkLimits(context: PlanContext, { blocks }: Plan): void {
  const steps = stepsIn(blocks);
  const depthOf = (inner: PlanBlock[]): number =>
    Math.max(0, ...inner.filter(isRepeat).map((repeat) => 1 + depthOf(repeat.blocks)));
  const start = pointAt(context.offset);
  if (steps.length > LIMITS.planSteps) context.reject(steps[LIMITS.planSteps].span, TOO_MANY_STEPS);
  if (depthOf(blocks) > LIMITS.planNesting) context.reject(start, TOO_DEEP);
  if (steps.length === 0 && context.problems.length === 0)
    context.reject(start, 'The plan has no steps. Write them like this: 10 min warm up, 6 x 400m with 90 s rest');
}

/** In the order of the text. The rungs of a ladder would each say the same. */
function distinct<Remark extends { span: Span; message: string }>(remarks: Remark[]): Remark[] {
  const byKey = new Map(remarks.map((remark) => [`${remark.span.start} ${remark.message}`, remark]));
  return [...byKey.values()].sort((a, b) => a.span.start - b.span.start);
}
