import type { App } from '../../app/app';
import { tokenize } from '../../syntax/parser';
import { excerpt } from '../../syntax/problem';
import type { Script } from '../../syntax/tree';
import { lineEndOf } from '../../text/lines';
import { insert, replace, spanning, spanOf, textOf, touches, type Edit, type Span } from '../../text/span';
import { RESULT } from '../../watch/display';
import { findFunction, FUNCTION_OWNER } from '../../watch/functions';
import { alertsAfter, type WrittenAlert } from './alerts';
import type { Tile } from './designer-data';
import { tileOf } from './tiles';
import { showingAfter, type Way } from './ways';

/** A script that is one assignment of RESULT, then what the designer wrote. It is read from the tokens, so it need not be finished. */
export interface Formula {
  tiles: (Tile & Span)[];
  /** Just after the `=`. Absent while the script has no code at all. */
  start?: number;
  /** Just after the `;`. */
  end: number;
  /** The line that says how the result is shown, with its conversion. */
  showing?: Span & { way: Way };
  alerts: WrittenAlert[];
}

type Token = Span & { text: string };

// As in `( SUUNTO_TEMP_AVG [ 30 ] * 1.8 + 32 )`.
const MOST_TOKENS_OF_A_TILE = 10;

/** The formula, or why the script is none. */
export function formulaOf(app: App): Formula | string {
  const { text, header, refused, statements } = app.script;
  if (refused) return app.diagnostics[0].message;
  const tokens = tokenize(text)
    .map((span) => ({ ...spanOf(span), text: textOf(text, span) }))
    .filter((token) => !/^\/[*/]/.test(token.text) && !(header && touches(header, token.start + 1)));
  if (tokens.length === 0) return { tiles: [], end: text.length, alerts: [] };
  const more = (what: string): string => `This script ${what}, which tiles cannot show. Click Code to change it.`;
  const last = tokens.findIndex((token) => token.text === ';');
  const end = tokens.at(last)!.end;
  const showing = showingAfter(text, end);
  const alerts = alertsAfter(app, showing?.end ?? end);
  const isOurs = (part: Span): boolean =>
    [showing, ...alerts].some((own) => own && own.start <= part.start && part.start < own.end);
  if (statements.some((node) => (node.kind === 'if' || node.kind === 'while') && !isOurs(node)))
    return more('has conditions');
  if (tokens[0].text !== RESULT || tokens[1]?.text !== '=' || last < 0 || !tokens.slice(last + 1).every(isOurs))
    return more(`is more than one formula for ${RESULT}`);
  const tiles: Formula['tiles'] = [];
  for (let index = 2; index < last;) {
    const [tile, count] = longestTile(app, tokens.slice(index, Math.min(last, index + MOST_TOKENS_OF_A_TILE)));
    if (!tile) return more(`has ${excerpt(tokens[index].text)} in its formula`);
    if (tile.kind === 'unknown' && findFunction(tile.text)) return more('calls a function');
    tiles.push({ ...spanning(tokens[index], tokens[index + count - 1]), ...tile });
    index += count;
  }
  return { tiles, start: tokens[1].end, end, showing, alerts };
}

function longestTile(app: App, tokens: Token[]): [Tile | undefined, count: number] {
  for (let count = tokens.length; count > 1; count--) {
    const words = tokens.slice(0, count).map(({ text }) => (/^[*/+]$/.test(text) ? ` ${text} ` : text));
    const canBeOne = tokens[0].text === '(' || tokens[1].text === '[' || tokens[0].text === FUNCTION_OWNER;
    const tile = canBeOne ? tileOf(app, words.join('')) : undefined;
    if (tile && (tile.kind === 'watch' || tile.kind === 'function' || tile.text.endsWith(']'))) return [tile, count];
  }
  return [tileOf(app, tokens[0].text), 1];
}

export function whatIsMissing(tiles: Tile[]): string | undefined {
  let open = 0;
  let wantsValue = true;
  for (const [index, { kind, text, label }] of tiles.entries()) {
    const startsValue = kind !== 'operator' || text === '(';
    if (kind === 'unknown') return `${label} is no variable yet. Add it under My numbers.`;
    if (startsValue && !wantsValue) return `Put +, −, × or ÷ between ${tiles[index - 1].label} and ${label}.`;
    const closesEmptyCall = text === ')' && tiles[index - 1]?.kind === 'function';
    if (!startsValue && wantsValue && text !== '-' && !closesEmptyCall) return `A value is missing before ${label}.`;
    open += Number(text === '(' || kind === 'function') - Number(text === ')');
    if (open < 0) return 'A ) has no ( before it.';
    wantsValue = kind === 'function' || (kind === 'operator' && text !== ')');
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
