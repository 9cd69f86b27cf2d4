import { checkText, doubtsOf, errorSummary, type App, type CheckOptions } from '../app/app';
import { onlineCompilerText } from '../suuntolink/online-compiler';
import { BuildRefusal, requireCurrentPlan } from '../suuntolink/product';
import type { Fix } from '../syntax/problem';
import { applyEdits, type Edit } from '../text/span';

// Fixes that touch each other wait for the next round, as do those past the cap on diagnostics.
const MOST_ROUNDS = 100;

export function safeFixesOf({ diagnostics }: App): Fix[] {
  return [...new Set(diagnostics.flatMap(({ fixes }) => fixes?.find(({ safe }) => safe) ?? []))];
}

/** The text with every safe fix applied. */
export function fixAll(app: App, options?: CheckOptions): string {
  let current = app;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const edits: Edit[] = [];
    for (const fix of safeFixesOf(current)) {
      const collides = fix.edits.some((edit) => edits.some(({ start, end }) => edit.start <= end && start <= edit.end));
      if (!collides) edits.push(...fix.edits);
    }
    if (edits.length === 0) break;
    current = checkText(applyEdits(current.script.text, edits), options);
  }
  return current.script.text;
}

/** The online compiler gets every safe fix, because it may not know what we only tolerate. No doubt is settled for it. */
export function copyForOnlineCompiler(app: App, options?: CheckOptions): string {
  requireCurrentPlan(app);
  const doubt = doubtsOf(app).find(({ span }) =>
    app.script.listed.some(({ valueSpan }) => valueSpan.start === span.start),
  );
  if (doubt) throw new BuildRefusal(`A default needs your choice first. ${errorSummary(app, [doubt])}`);
  return onlineCompilerText(checkText(fixAll(app, options), options));
}
