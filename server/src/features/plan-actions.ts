import { planState } from '../analysis/check-plan';
import type { App } from '../app/app';
import { writeApp } from '../plans/write-app';
import type { Edit } from '../text/span';

export const PLAN_ACTION_TITLE = 'Write the app from this plan';
/** The server's own command, which can ask before it drops changes that were made by hand. */
export const WRITE_PLAN_COMMAND = 'appzone.writePlan';

export function canWritePlan({ script }: App): boolean {
  return script.plan?.problems.length === 0 && planState(script).isEdited;
}

export function planEdit({ script }: App): { edit: Edit; notes: string[] } {
  const { text, notes } = writeApp(script);
  return { edit: { start: 0, end: script.text.length, text }, notes };
}
