import type { CheckOptions } from '../app/app';
import { isRepeat, stepsIn, type Plan, type PlanBlock, type PlanNote, type PlanStep } from '../syntax/plan/plan';
import { distanceText, lengthText, targetText } from '../syntax/plan/plan-text';
import type { Span } from '../text/span';
import { counted, listed } from '../text/words';
import { minutesText } from '../watch/display';
import { findWatchVariable, prerequisitesOf } from '../watch/variables';
import { CodeFacts, SENSORS, when } from './code-facts';
import { labelsOf } from './labels';
import { MANUAL_LAP_TIME } from './write-code';
import { withLeeway } from './write-targets';

// "How it was read": the same table, total and notes for the terminal, the editor and the plan page.

export interface PlanRow {
  step: PlanStep;
  /** The counts that begin at this step, the outer one first. */
  counts: number[];
  depth: number;
  /** What the watch shows. */
  prefix: string;
  length: string;
  target: string;
}

export function planRows(plan: Plan): PlanRow[] {
  const { prefixes } = labelsOf(new CodeFacts(plan, { withSettings: false, readsManualLaps: false }));
  const rows: PlanRow[] = [];
  const add = (blocks: PlanBlock[], depth: number, opening: number[]): void =>
    blocks.forEach((block, index) => {
      const counts = index === 0 ? opening : [];
      if (isRepeat(block)) return add(block.blocks, depth + 1, [...counts, block.rounds]);
      const target = block.target ? targetText(withLeeway(block.target)) : '';
      rows.push({ step: block, counts, depth, prefix: prefixes[rows.length], length: lengthText(block), target });
    });
  add(plan.blocks, 0, []);
  return rows;
}

export function sumOver(blocks: PlanBlock[], amountIn: (step: PlanStep) => number): number {
  return blocks.reduce(
    (sum, block) => sum + (isRepeat(block) ? block.rounds * sumOver(block.blocks, amountIn) : amountIn(block)),
    0,
  );
}

/** For example "14 steps: 29:00 and 2.4 km". */
export function totalText({ blocks }: Plan): string {
  const amountIn = (unit: string): number =>
    sumOver(blocks, ({ length }) => (length?.unit === unit ? length.amount : 0));
  const open = sumOver(blocks, ({ length }) => Number(!length));
  const isImperial = stepsIn(blocks).every(({ length }) => length?.unit !== 'metres' || length.isImperial);
  const parts = [
    ...when(amountIn('seconds') > 0, minutesText(amountIn('seconds'))),
    ...when(amountIn('metres') > 0, distanceText(amountIn('metres'), isImperial)),
    ...when(open > 0, `${counted(open, 'step')} until you press lap`),
  ];
  return `${counted(
    sumOver(blocks, () => 1),
    'step',
  )}: ${listed(parts)}`;
}

export function readsManualLaps({ learned }: CheckOptions): boolean {
  return learned?.get(MANUAL_LAP_TIME)?.id !== undefined;
}

/** The reader's notes, and what the app will need. The plan must have no problems. */
export function planNotes(plan: Plan, options: CheckOptions): PlanNote[] {
  const facts = new CodeFacts(plan, { withSettings: false, readsManualLaps: readsManualLaps(options) });
  const notes = [...plan.notes, ...labelsOf(facts).notes];
  const note = (span: Span, message: string): number => notes.push({ span, message, fixes: [] });

  const lapStep = facts.steps.find(({ endsAtLap }) => endsAtLap);
  if (lapStep && !facts.choices.readsManualLaps)
    note(lapStep.span, 'An automatic lap also ends a "press lap" step. Switch autolap off in your sport mode.');
  for (const sensor of facts.sensors) {
    const step = facts.steps.find(({ target }) => target && SENSORS[target.kind] === sensor)!;
    const [need] = prerequisitesOf(findWatchVariable(sensor)!);
    note(step.span, `The whole app needs ${need}. Without it, the watch shows -- in every step.`);
  }
  const { alerts, showRounds } = plan.optionLines;
  if (alerts && !facts.hasAlerts) note(alerts, 'No step has a target, so there will be no alerts.');
  if (showRounds && !facts.showsRounds) note(showRounds, 'The plan has no repeat, so there are no rounds to show.');
  return notes.sort((a, b) => a.span.start - b.span.start);
}
