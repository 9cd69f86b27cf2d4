import { InputError } from '../text/input-error';
import { isObject, parseJson } from '../text/json';
import { lineEndOf } from '../text/lines';
import type { Span } from '../text/span';
import { suuntoLinkEntry, type Product, type SuuntoLinkEntry } from './entry';
import { idForAdopted, idForBuilt, isAdopted, isOurs } from './own-ids';

export interface CatalogChange {
  text: string;
  ruleId: number;
  name: string;
  replaced: boolean;
  entry: SuuntoLinkEntry;
  /** Before this change, the catalogue had no entry of ours. */
  wasUntouched: boolean;
}

/** Splices the app into the catalogue's text, so that every other entry keeps its very bytes. */
export function addToCatalog(text: string, product: Product): CatalogChange {
  const entries = catalogEntries(text);
  const { name } = product.details;
  const earlier = entries.findIndex((entry) => entry.name === name && isOurs(entry));
  const keepsId = earlier >= 0 && (product.program !== undefined || isAdopted(entries[earlier]));
  const ruleId = keepsId
    ? entries[earlier].ruleId
    : product.program
      ? idForBuilt(entries)
      : idForAdopted(entries, name);
  const entry = suuntoLinkEntry(product, ruleId);
  const json = JSON.stringify(entry).replace(
    // Escapes read the same in whatever encoding the file has.
    /[^ -~]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

  const end = text.slice(0, text.lastIndexOf(']')).trimEnd().length;
  const separator = entries.length === 0 ? '' : /^\s*\[[ \t]*[\r\n]/.test(text) ? `,${lineEndOf(text)}` : ',';
  const place = earlier < 0 ? { start: end, end } : spanOfEntry(text, earlier);
  const changed = text.slice(0, place.start) + (earlier < 0 ? separator : '') + json + text.slice(place.end);
  return { text: changed, ruleId, name, replaced: earlier >= 0, entry, wasUntouched: !entries.some(isOurs) };
}

/** Takes one of our own entries out again, with the comma beside it. */
export function removeFromCatalog(text: string, ruleId: number): { text: string; name: string } {
  const entries = catalogEntries(text);
  const index = entries.findIndex((entry) => entry.ruleId === ruleId && isOurs(entry));
  if (index < 0) throw new InputError(`No app that was added from here has the id ${ruleId}. Nothing was changed.`);
  const { start, end } = spanOfEntry(text, index);
  const from = index > 0 ? text.lastIndexOf('}', start) + 1 : start;
  const to = index === 0 && entries.length > 1 ? text.indexOf('{', end) : end;
  return { text: text.slice(0, from) + text.slice(to), name: String(entries[index].name) };
}

interface CatalogEntry {
  ruleId: number;
  name: unknown;
  binary: number[];
}

function catalogEntries(text: string): CatalogEntry[] {
  const refuse = (reason: string): InputError =>
    new InputError(`This is not SuuntoLink's catalogue: ${reason}. Nothing was changed.`);
  if (!/^\s*\[/.test(text)) throw refuse('it is not a JSON array');
  const entries = parseJson(text) as unknown[];
  const stranger = entries.findIndex(
    (entry) => !isObject(entry) || typeof entry.ruleId !== 'number' || !Array.isArray(entry.binary),
  );
  if (stranger >= 0) throw refuse(`entry ${stranger + 1} lacks a ruleId or a binary`);
  return entries as CatalogEntry[];
}

/** The text must be a valid JSON array of objects. */
function spanOfEntry(text: string, wanted: number): Span {
  let depth = 0;
  let count = 0;
  let start = 0;
  for (const { 0: token, index } of text.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|[{}]/g)) {
    if (token === '{' && depth++ === 0) start = index;
    if (token === '}' && --depth === 0 && count++ === wanted) return { start, end: index + 1 };
  }
  throw new Error(`The catalogue has no entry ${wanted}.`);
}
