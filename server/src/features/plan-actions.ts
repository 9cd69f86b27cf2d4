import { isMeantAsPlan, planDisagreement, planState } from '../analysis/rules/plans';
import type { App } from '../app/app';
import { planNotes, totalText } from '../plans/reading';
import { recordFigures } from '../plans/record-figures';
import { writeApp } from '../plans/write-app';
import { parse } from '../syntax/parser';
import { isRepeat, stepsIn, type PlanBlock } from '../syntax/plan/plan';
import { stepText } from '../syntax/plan/plan-text';
import { guessedFix, type Fix } from '../syntax/problem';
import { replace, type Edit, type Span } from '../text/span';
import { counted } from '../text/words';
import { FIGURE_NAMES, figureLine } from '../watch/figures';

export const PLAN_ACTION_TITLE = 'Write the app from this plan';

/** The code is not that of the plan, or the owner's settings now have a figure that the plan lacks. */
export function canWritePlan({ script, options }: App): boolean {
  const { plan, text } = script;
  if (!plan || plan.problems.length > 0) return false;
  return planState(script).isEdited || recordFigures(text, plan, plan.body, options.figures ?? {}).length > 0;
}

export function hasStalePlan(app: App): boolean {
  return planDisagreement(app.script)?.code === 'plan-edited';
}

export function planEdit({ script, options }: App): { edit: Edit; notes: string[] } {
  const { text, notes } = writeApp(script, options);
  const aboutThePlan = planNotes(parse(text).plan!, options).map(({ message }) => message);
  return { edit: { start: 0, end: script.text.length, text }, notes: [...aboutThePlan, ...notes] };
}

/** The other readings of what is under the cursor, and the owner's own figures where the plan records others. */
export function planFixes({ script, options }: App, at: Span): Fix[] {
  const { plan } = script;
  if (!plan || !isMeantAsPlan(script)) return [];
  const isHere = ({ start, end }: Span): boolean => start <= at.end && at.start <= end;
  const ownFigures = FIGURE_NAMES.flatMap((name) => {
    const line = plan.figureLines[name];
    const own = options.figures?.[name] === undefined ? undefined : figureLine(name, options.figures);
    const differs = line && own && isHere(line) && own !== figureLine(name, { ...options.figures, ...plan.figures });
    return differs ? guessedFix(`Write "${own}", as in your settings`, replace(line, own)) : [];
  });
  return [...plan.notes.filter(({ span }) => isHere(span)).flatMap(({ fixes }) => fixes), ...ownFigures];
}

/** How each line of the plan is read, with its notes. */
export function planReadings({ script, lines, options }: App): { line: Span; reading: string; notes: string[] }[] {
  const { plan } = script;
  if (!plan || !isMeantAsPlan(script)) return [];
  const byLine = new Map<number, { readings: string[]; notes: string[] }>();
  const entryAt = ({ start }: Span): { readings: string[]; notes: string[] } => {
    const line = lines.lineAt(start);
    if (!byLine.has(line)) byLine.set(line, { readings: [], notes: [] });
    return byLine.get(line)!;
  };
  const describe = (block: PlanBlock): void => {
    if (!isRepeat(block)) return void entryAt(block.span).readings.push(stepText(block));
    entryAt(block.span).readings.push(`${block.rounds} × the next ${counted(stepsIn([block]).length, 'step')}`);
    block.blocks.forEach(describe);
  };
  plan.blocks.forEach(describe);
  const isSound = plan.problems.length === 0;
  for (const { span, message } of isSound ? planNotes(plan, options) : plan.notes) entryAt(span).notes.push(message);
  for (const { span } of plan.problems) byLine.delete(lines.lineAt(span.start));
  if (isSound) entryAt(plan.tag).readings.push(totalText(plan));
  return [...byLine].map(([line, { readings, notes }]) => ({
    line: lines.lineSpan(line),
    reading: readings.join(' · '),
    notes,
  }));
}
