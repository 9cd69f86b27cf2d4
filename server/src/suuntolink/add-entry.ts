import { InputError } from '../text/input-error';
import { isObject, parseJson } from '../text/json';
import { lineEndOf } from '../text/lines';
import type { Span } from '../text/span';
import type { App } from '../app/app';
import { suuntoLinkEntry } from './entry';
import type { Program } from '../bytecode/program';

/** Suunto's own ids end below this. */
const FIRST_OWN_ID = 14_000_001;

export interface CatalogChange {
  text: string;
  ruleId: number;
  name: string;
  replaced: boolean;
}

/** Splices the app into the catalogue's text, so that every other entry keeps its very bytes. */
export function addToCatalog(text: string, app: App, program: Program, fallbackName: string): CatalogChange {
  const entries = catalogEntries(text);
  const name = app.details.name || fallbackName;
  const earlier = entries.findIndex((entry) => entry.name === name && isOurs(entry));
  const taken = new Set(entries.map((entry) => entry.ruleId));
  let ruleId =
    earlier < 0
      ? entries.reduce((next, entry) => Math.max(next, entry.ruleId < 2 ** 31 ? entry.ruleId + 1 : 0), FIRST_OWN_ID)
      : entries[earlier].ruleId;
  while (earlier < 0 && taken.has(ruleId)) ruleId++;
  const json = JSON.stringify(suuntoLinkEntry(app, { ...program, ruleId }, name)).replace(
    // Escapes read the same in whatever encoding the file has.
    /[^ -~]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

  const end = text.slice(0, text.lastIndexOf(']')).trimEnd().length;
  const separator = entries.length === 0 ? '' : /^\s*\[[ \t]*[\r\n]/.test(text) ? `,${lineEndOf(text)}` : ',';
  const place = earlier < 0 ? { start: end, end } : spanOfEntry(text, earlier);
  const changed = text.slice(0, place.start) + (earlier < 0 ? separator : '') + json + text.slice(place.end);
  return { text: changed, ruleId, name, replaced: earlier >= 0 };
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

/** The format allows no mark of ours. But people who add entries by hand do not put the new id into the binary too. */
function isOurs({ ruleId, binary }: CatalogEntry): boolean {
  return ruleId >= FIRST_OWN_ID && binary.length >= 24 && Buffer.from(binary.slice(20, 24)).readUInt32LE() === ruleId;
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
