import { HEADER_END, HEADER_START } from '../syntax/read/read-header';
import type { Script } from '../syntax/tree';
import { lineEndOf } from '../text/lines';
import { type Edit, insert, replace, type Span } from '../text/span';
import { floatText } from '../watch/display';
import type { Analysis } from './analysis';
import type { OwnVariable } from './own-variables';

/**
 * Adds names to the header. A new header would hide a list in the opening comment, so it takes
 * the list's defaults over. The comment keeps the names and their remarks.
 */
export function declareVariables(analysis: Analysis, names: string[], value = 0): Edit[] {
  const { script } = analysis;
  const lineEnd = lineEndOf(script.text);
  const added = names.map((name): [string, number] => [name, value]);
  if (script.header) {
    const last = script.header.endMarker;
    const lines = declarationLines(added, lineEnd);
    if (last === undefined) return [insert(script.header.end, lineEnd + lines.trimEnd())];
    return [insert(last, (/[\r\n][ \t]*$/.test(script.text.slice(script.header.start, last)) ? '' : lineEnd) + lines)];
  }
  const moved = listedVariables(analysis).map(({ name, initial }): [string, number] => [name, initial!]);
  return [insert(0, headerText([...moved, ...added], lineEnd) + lineEnd), ...removeListedDefaults(analysis)];
}

/** Takes `= value` off each entry of the comment's list. */
export function removeListedDefaults(analysis: Analysis): Edit[] {
  return listedVariables(analysis).map(({ declarations: [first] }) =>
    replace({ start: first.name.end, end: first.end }, ''),
  );
}

export function headerText(defaults: [name: string, value: number][], lineEnd: string): string {
  return HEADER_START + lineEnd + declarationLines(defaults, lineEnd) + HEADER_END + lineEnd;
}

export function declareInput(script: Script, name: string): Edit {
  return addTag(script, `@input ${name}`);
}

export function addTag({ header, text }: Script, written: string): Edit {
  const tag = `/* ${written} */`;
  return header ? insert(header.end, lineEndOf(text) + tag) : insert(0, tag + lineEndOf(text));
}

/** Removes a span with its `;`, and its line too if nothing else is on it. */
export function removal(text: string, { start, end }: Span): Edit {
  const after = /^[ \t]*;?[ \t]*(\r\n?|\n)?/.exec(text.slice(end, end + 200))!;
  const indent = /[\r\n]([ \t]*)$/.exec(text.slice(Math.max(0, start - 200), start));
  const wholeLine = indent && after[1];
  return wholeLine
    ? { start: start - indent[1].length, end: end + after[0].length, text: '' }
    : { start, end: end + after[0].length - (after[1]?.length ?? 0), text: '' };
}

function listedVariables({ script, ownVariables }: Analysis): OwnVariable[] {
  return script.listed.length === 0 ? [] : [...ownVariables.values()].filter(({ origin }) => origin === 'list');
}

function declarationLines(defaults: [string, number][], lineEnd: string): string {
  return defaults.map(([name, value]) => `${name} = ${floatText(value)}${lineEnd}`).join('');
}

/** A header would settle a doubtful or repeated default without asking. */
export function canMoveList({ script }: Analysis): boolean {
  if (script.problems.some(({ code }) => code === 'misplaced-list')) return false;
  const names = new Set(script.listed.map(({ name }) => name.text));
  return (
    script.header !== undefined ||
    (names.size === script.listed.length && script.listed.every(({ isDoubtful }) => !isDoubtful))
  );
}
