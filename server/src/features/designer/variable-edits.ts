import { declareVariables, removal } from '../../analysis/declaration-edits';
import type { OwnVariable } from '../../analysis/own-variables';
import { statedUnit } from '../../analysis/units/infer';
import type { App } from '../../app/app';
import { withoutCloser } from '../../syntax/comment-text';
import { excerpt } from '../../syntax/problem';
import { numberFixes } from '../../syntax/read/number-readings';
import { InputError } from '../../text/input-error';
import { lineEndOf } from '../../text/lines';
import { insert, replace, textOf, touches, type Edit } from '../../text/span';
import { floatText } from '../../watch/display';
import { findUnit } from '../../watch/units';
import { occurrencesIn } from '../occurrences';
import { requireNewName } from '../rename';

export function addVariable(app: App, name: string, written: string): Edit[] {
  const isOnlyRead = app.unknownReads.some((read) => read.name === name);
  if (!isOnlyRead) requireNewName(app, name);
  return declared(app, name, numberTyped(written));
}

export function setVariable(app: App, name: string, written: string): Edit[] {
  const value = numberTyped(written);
  const [declaration] = variableNamed(app, name).declarations;
  if (!declaration) return declared(app, name, value);
  // A default such as 4:30 goes as a whole.
  const doubtful = declaration.isDoubtful
    ? numberFixes(app.script.text, declaration.valueSpan.start)[0]?.edits[0]
    : undefined;
  return [
    replace({ start: declaration.valueSpan.start, end: (doubtful ?? declaration.valueSpan).end }, floatText(value)),
  ];
}

export function removeVariable(app: App, name: string): Edit[] {
  const { declarations } = variableNamed(app, name);
  const use = occurrencesIn(app).find(({ text, role }) => text === name && role !== 'declaration');
  if (use || app.skippedNames.has(name))
    throw new InputError(
      `${name} is still used${use ? `, on line ${app.lines.lineAt(use.start) + 1}` : ''}. Take it out there first.`,
    );
  return declarations.map((declaration) =>
    app.script.header
      ? removal(app.script.text, declaration)
      : replace({ start: declaration.name.end, end: declaration.end }, ''),
  );
}

/** A list in the opening comment gets one more line, so that it stays as its author laid it out. */
export function declared(app: App, name: string, value: number): Edit[] {
  const { text, header, listed, comments } = app.script;
  const last = header ? undefined : listed.at(-1);
  const comment = last && comments.find((candidate) => touches(candidate, last.start));
  if (!comment) return declareVariables(app, [name], value);
  const line = app.lines.lineSpan(app.lines.lineAt(last.start));
  const margin = text.slice(line.start, last.start);
  const end =
    line.end < comment.end - 2 ? line.end : comment.start + withoutCloser(textOf(text, comment)).trimEnd().length;
  return [insert(end, `${lineEndOf(text)}${/^[\s*#-]*$/.test(margin) ? margin : '   '}${name} = ${floatText(value)}`)];
}

export function variableNamed({ ownVariables }: App, name: string): OwnVariable {
  const variable = ownVariables.get(name);
  if (!variable) throw new InputError(`The script no longer has ${name}.`);
  return variable;
}

export function numberTyped(written: string): number {
  const text = written.trim().replace(/^[−–]/, '-');
  const readings = numberFixes(text.replace(/^-/, ''), 0).filter(({ safe }) => !safe && !/^-?\d+\.\d+$/.test(text));
  if (readings.length > 0)
    throw new InputError(
      `${excerpt(text)} is not one plain number. ${readings
        .map(({ title }) => title)
        .join(', or ')
        .replace(', or W', ', or w')}.`,
    );
  const value = /^[-+]?[\d.,]+(e[-+]?\d+)?$/i.test(text) ? Number(text.replace(',', '.')) : NaN;
  if (!Number.isFinite(Math.fround(value))) throw new InputError(`Write a number${text && `, not ${excerpt(text)}`}.`);
  return value;
}

/** The unit is a remark after the default. Another remark stays. */
export function setVariableUnit(app: App, name: string, symbol: string): Edit[] {
  const variable = variableNamed(app, name);
  const end = variable.declarations.at(0)?.valueSpan.end;
  if (end === undefined || !app.script.header)
    throw new InputError('Only a number in the header can be given a unit here.');
  const old = statedUnit(app, variable)
    ? /^[ \t]{0,9}\/\*[^*]{1,20}\*\//.exec(app.script.text.slice(end))?.[0]
    : undefined;
  const unit = findUnit(symbol);
  return [replace({ start: end, end: end + (old?.length ?? 0) }, unit ? ` /* ${unit.symbol} */` : '')];
}
