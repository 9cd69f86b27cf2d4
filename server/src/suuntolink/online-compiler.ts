import { headerText, removeListedDefaults } from '../analysis/declaration-edits';
import type { App } from '../app/app';
import { lineEndOf } from '../text/lines';
import { applyEdits, replace } from '../text/span';

/** The script for the community's online compiler, which wants every own variable in a header at the very top. */
export function onlineCompilerText(app: App): string {
  const { script, ownVariables } = app;
  const lineEnd = lineEndOf(script.text);
  const defaults = [...ownVariables.values()].flatMap(({ name, initial }): [string, number][] =>
    initial === undefined ? [] : [[name, initial]],
  );
  const removals = script.header ? [replace(script.header, '')] : removeListedDefaults(app);
  return headerText(defaults, lineEnd) + applyEdits(script.text, removals).trimStart();
}
