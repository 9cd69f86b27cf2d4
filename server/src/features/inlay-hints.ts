import type { InlayHint } from 'vscode-languageserver-types';
import { thresholdOf } from '../analysis/comparisons';
import { watchVariableIn } from '../analysis/known-values';
import type { App } from '../app/app';
import { when } from '../plans/code-facts';
import { walk } from '../syntax/tree';
import { touches, type Span } from '../text/span';
import { ACTIVITIES } from '../watch/activities';
import { planReadings } from './plan-actions';

/** The unit after a number that is compared with a watch variable, the name after an activity's number, and a plan's reading. */
export function inlayHints(app: App, within: Span): InlayHint[] {
  const hints: InlayHint[] = [];
  const add = (offset: number, label: string | undefined): void => {
    if (label && touches(within, offset))
      hints.push({ position: app.lines.positionAt(offset), label, paddingLeft: true });
  };
  for (const { name, value, valueSpan } of app.script.tags) {
    if (name === 'activity') add(valueSpan.end, ACTIVITIES.get(Number(value)));
  }
  for (const { line, reading, notes } of planReadings(app))
    add(line.end, [reading, ...when(notes.length > 0, 'ⓘ')].join(' ').trim());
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
