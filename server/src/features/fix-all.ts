import { checkText } from '../app/app';
import type { App, CheckOptions } from '../app/app';
import type { Fix } from '../syntax/problem';
import { applyEdits } from '../text/span';
import type { Edit } from '../text/span';

// Fixes that touch each other wait for the next round, as do those past the cap on diagnostics.
const MOST_ROUNDS = 10;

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
