import type { Range, TextEdit } from 'vscode-languageserver-types';
import { isBuiltInName } from '../analysis/own-variables';
import type { App } from '../app/app';
import { excerpt } from '../syntax/problem';
import { InputError } from '../text/input-error';
import { textOf } from '../text/span';
import { findFunction, FUNCTION_OWNER } from '../watch/functions';
import { occurrencesAt, occurrencesIn, type Occurrence } from './occurrences';

// JavaScript's words too, because the vendor's compiler read JavaScript.
const RESERVED = new Set(
  `if else var let const int float double true false null undefined while for do switch case default function return break continue
   new this in typeof void delete try catch throw class with and or AND OR ${FUNCTION_OWNER}`.split(/\s+/),
);

export function prepareRename(app: App, offset: number): Range {
  return app.lines.rangeOf(renameTarget(app, offset).here);
}

export function rename(app: App, offset: number, newName: string): TextEdit[] {
  const { here, all } = renameTarget(app, offset);
  if (newName !== here.text) requireNewName(app, newName);
  return all.map((span) => ({ range: app.lines.rangeOf(span), newText: newName }));
}

export function requireNewName(app: App, newName: string): void {
  if (!/^[A-Za-z_]\w*$/.test(newName))
    throw new InputError(
      `${excerpt(newName)} is not a name. Use ASCII letters, digits and _, and start with a letter.`,
    );
  if (RESERVED.has(newName) || isBuiltInName(newName, app.details) || findFunction(newName))
    throw new InputError(`${newName} belongs to the language.`);
  const isTaken =
    occurrencesIn(app).some(({ text }) => text === newName) ||
    app.script.listed.some(({ name }) => name.text === newName);
  if (isTaken) throw new InputError(`${newName} is already in use.`);
}

function renameTarget(app: App, offset: number): { here: Occurrence; all: Occurrence[] } {
  const found = occurrencesAt(app, offset);
  if (!found) throw new InputError('There is no variable here to rename.');
  const { here, all } = found;
  if (here.role === 'call' || isBuiltInName(here.text, app.details))
    throw new InputError(`${here.text} is built in. Only own variables can be renamed.`);
  // A use inside code that did not parse would be left behind.
  const brokenTestLines = app.script.tests.flatMap(({ problems }) =>
    problems.map(({ span }) => app.lines.lineSpan(app.lines.lineAt(span.start))),
  );
  const isHidden = [...app.script.skipped, ...brokenTestLines].some((span) => {
    const written =
      textOf(app.script.text, span)
        .match(/[\p{L}\w$]+/gu)
        ?.filter((word) => word === here.text).length ?? 0;
    return written > all.filter(({ start }) => start >= span.start && start < span.end).length;
  });
  if (isHidden) throw new InputError(`${here.text} is used in code that has a syntax error. Fix that first.`);
  return found;
}
