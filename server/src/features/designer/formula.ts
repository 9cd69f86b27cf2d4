import type { Analysis } from '../../analysis/analysis';
import { lookUpWatchVariable } from '../../analysis/details';
import type { App } from '../../app/app';
import { tokenize } from '../../syntax/parser';
import { excerpt } from '../../syntax/problem';
import type { Script } from '../../syntax/tree';
import { lineEndOf } from '../../text/lines';
import { insert, replace, spanOf, textOf, touches, type Edit, type Span } from '../../text/span';
import { RESULT, shortName } from '../../watch/display';
import { findFunction } from '../../watch/functions';
import type { Tile } from './designer-data';

const SIGNS: Record<string, string> = { '+': '+', '-': '−', '*': '×', '/': '÷', '(': '(', ')': ')' };
const NAME = /^[\p{L}_$][\p{L}\w$]*(\[\d+\])?$/u;
const NUMBER = /^(\d+(?:\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

/** A script that is one assignment of RESULT. It is read from the tokens, so it need not be finished. */
export interface Formula {
  tiles: (Tile & Span)[];
  /** Just after the `=`. Absent while the script has no code at all. */
  start?: number;
}

/** The formula, or why the script is none. */
export function formulaOf(app: App): Formula | string {
  const { text, header, refused, statements } = app.script;
  if (refused) return app.diagnostics[0].message;
  const tokens = tokenize(text)
    .map((span) => ({ ...spanOf(span), text: textOf(text, span) }))
    .filter((token) => !/^\/[*/]/.test(token.text) && !(header && touches(header, token.start + 1)));
  if (tokens.length === 0) return { tiles: [] };
  const more = (what: string): string => `This script ${what}, which tiles cannot show. Change that in advanced mode.`;
  if (statements.some(({ kind }) => kind === 'if' || kind === 'while')) return more('has conditions');
  if (
    tokens[0].text !== RESULT ||
    tokens[1]?.text !== '=' ||
    tokens.findIndex((token) => token.text === ';') !== tokens.length - 1
  )
    return more(`is more than one formula for ${RESULT}`);
  const tiles: Formula['tiles'] = [];
  for (let index = 2; index < tokens.length - 1; index++) {
    const token = tokens[index];
    if (tokens[index + 1].text === '[' && tokens[index + 3]?.text === ']') {
      token.text = `${token.text}[${tokens[index + 2].text}]`;
      token.end = tokens[(index += 3)].end;
    }
    const tile = tileOf(app, token.text);
    if (!tile) return more(token.text === '.' ? 'calls a function' : `has ${excerpt(token.text)} in its formula`);
    if (tile.kind === 'unknown' && findFunction(token.text)) return more('calls a function');
    tiles.push({ ...token, ...tile });
  }
  return { tiles, start: tokens[1].end };
}

export function tileOf({ details, ownVariables }: Analysis, text: string): Tile | undefined {
  if (Object.hasOwn(SIGNS, text)) return { kind: 'operator', text, label: SIGNS[text] };
  if (NUMBER.test(text)) return { kind: 'number', text, label: text };
  if (!NAME.test(text)) return undefined;
  const [name, length] = text.split(/[[\]]/);
  const variable = lookUpWatchVariable(details, name);
  if (variable)
    return {
      kind: 'watch',
      text,
      label: variable.derivation ? variable.meaning.replace(' n ', ` ${length} `) : shortName(name),
      unit: variable.unit,
    };
  return { kind: ownVariables.has(name) || name === RESULT ? 'own' : 'unknown', text, label: text };
}

export function whatIsMissing(tiles: Tile[]): string | undefined {
  let open = 0;
  let wantsValue = true;
  for (const [index, { kind, text, label }] of tiles.entries()) {
    const startsValue = kind !== 'operator' || text === '(';
    if (kind === 'unknown') return `${label} is no variable yet. Add it under Own variables.`;
    if (startsValue && !wantsValue) return `Put +, −, × or ÷ between ${tiles[index - 1].label} and ${label}.`;
    if (!startsValue && wantsValue && text !== '-') return `A value is missing before ${label}.`;
    open += Number(text === '(') - Number(text === ')');
    if (open < 0) return 'A ) has no ( before it.';
    wantsValue = kind === 'operator' && text !== ')';
  }
  if (wantsValue)
    return tiles.length === 0
      ? 'Choose a value to begin with.'
      : `A value is missing after ${tiles[tiles.length - 1].label}.`;
  return open > 0 ? 'A ) is missing.' : undefined;
}

/** Tiles always get space around them, so that two can never join into a comment or another word. */
export function insertTile({ text }: Script, { tiles, start }: Formula, index: number, written: string): Edit {
  if (start === undefined)
    return insert(
      text.length,
      `${/(^|[\r\n])$/.test(text) ? '' : lineEndOf(text)}${RESULT} = ${written};${lineEndOf(text)}`,
    );
  const at = tiles[Math.min(index, tiles.length) - 1]?.end ?? start;
  if (tiles.length === 0 && text.startsWith(' ;', at)) return insert(at + 1, written);
  return insert(at, ` ${written}${/[\s;]/.test(text[at]) ? '' : ' '}`);
}

export function removeTile({ text }: Script, { tiles }: Formula, index: number): Edit {
  const { start, end } = tiles[index];
  const takesSpace = text[start - 1] === ' ' && /[\s;]/.test(text[end]) && tiles.length > 1;
  return takesSpace
    ? replace({ start: start - 1, end }, '')
    : replace({ start, end }, /\s/.test(text[start - 1]) ? '' : ' ');
}
