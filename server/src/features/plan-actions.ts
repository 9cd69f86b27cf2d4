import { planState } from '../analysis/check-plan';
import type { App } from '../app/app';
import { writeApp } from '../plans/write-app';
import type { Edit } from '../text/span';

export const PLAN_ACTION_TITLE = 'Write the app from this plan';

export function canWritePlan({ script }: App): boolean {
  return script.plan?.problems.length === 0 && planState(script).isEdited;
}

export function planEdit({ script }: App): { edit: Edit; notes: string[] } {
  const { text, notes } = writeApp(script);
  return { edit: { start: 0, end: script.text.length, text }, notes };
}
