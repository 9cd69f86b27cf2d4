import type { InlayHint } from 'vscode-languageserver';
import { thresholdOf } from '../analysis/comparisons';
import { watchVariableIn } from '../analysis/known-values';
import type { App } from '../app/app';
import { walk } from '../syntax/tree';
import { type Span, touches } from '../text/span';
import { ACTIVITIES } from '../watch/activities';

/** The unit after a number that is compared with a watch variable, and the name after an activity's number. */
export function inlayHints(app: App, within: Span): InlayHint[] {
  const hints: InlayHint[] = [];
  const add = (offset: number, label: string | undefined): void => {
    if (label && touches(within, offset))
      hints.push({ position: app.lines.positionAt(offset), label, paddingLeft: true });
  };
  for (const { name, value, valueSpan } of app.script.tags) {
    if (name === 'activity') add(valueSpan.end, ACTIVITIES.get(Number(value)));
  }
  walk(app.script.statements, (node) => {
    const threshold = thresholdOf(node);
    const variable = threshold && watchVariableIn(app, threshold.subject);
    if (variable)
      add(
        threshold.literal.end,
        variable.quantity === 'activityType' ? ACTIVITIES.get(threshold.value) : variable.unit,
      );
    return node.end >= within.start && node.start <= within.end;
  });
  return hints;
}
