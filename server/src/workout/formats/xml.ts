import { SaxesParser } from 'saxes';
import { excerpt } from '../../syntax/problem';
import { InputError } from '../../text/input-error';
import type { Recording } from '../recording';

/** A small subtree: a sample, a lap or a header. Names have lost their prefixes. */
export interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  text: string;
  children: XmlElement[];
  /** A reader has asked for it. */
  isRead?: boolean;
  /** Tells the user of a guess, or of something left out. */
  note: (text: string) => void;
}

export interface XmlFormat {
  /** By path from the root. Only these subtrees are ever held in memory. */
  elements: Record<string, (element: XmlElement) => void>;
  /** By path from the root: called as such an element opens. */
  openings?: Record<string, (attributes: Record<string, string>) => void>;
  finish?: () => void;
}

const DEEPEST = 64;
const LARGEST_SUBTREE = 10_000;

/**
 * Streams XML into the format that its first element selects. It is read as a fragment, because Moveslink writes
 * three roots. saxes fetches nothing, and knows only XML's five built-in entities.
 */
export function readXml(chunks: Iterable<string>, formatFor: (root: string) => XmlFormat, recording: Recording): void {
  const note = (text: string): void => recording.note(text);
  const parser = new SaxesParser({ fragment: true, xmlns: false });
  const paths: string[] = [];
  const open: XmlElement[] = [];
  let format: XmlFormat | undefined;
  let held = 0;

  parser.on('error', ({ message }) => {
    const cause = /unclosed tag|unexpected end/.test(message)
      ? 'is cut short'
      : /entity/.test(message)
        ? 'uses an entity, and those are never expanded'
        : 'is damaged';
    throw new InputError(`The XML ${cause} (${message.replace(/\.$/, '')}).`);
  });
  parser.on('opentag', ({ name: qualified, attributes }) => {
    const name = qualified.slice(qualified.indexOf(':') + 1);
    format ??= formatFor(name);
    if (paths.length + open.length > DEEPEST || held > LARGEST_SUBTREE)
      throw new InputError('The XML is not shaped like a workout: it nests too deep, or one sample is huge.');
    const path = open.length > 0 ? '' : paths.length > 0 ? `${paths[paths.length - 1]}/${name}` : name;
    if (open.length === 0 && !Object.hasOwn(format.elements, path)) {
      if (format.openings && Object.hasOwn(format.openings, path)) format.openings[path](attributes);
      return void paths.push(path);
    }
    const element = { name, attributes, text: '', children: [], note };
    if (open.length === 0) paths.push(path);
    open.at(-1)?.children.push(element);
    held = open.push(element) === 1 ? 0 : held + 1;
  });
  const addText = (text: string): void => void (open.length > 0 && (open[open.length - 1].text += text));
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => {
    const element = open.pop();
    if (open.length > 0) return;
    const path = paths.pop()!;
    if (!element) return;
    format!.elements[path](element);
    if (/^(?:sample|trkpt|trackpoint)$/i.test(element.name)) leaveUnread(element, recording);
  });

  let unsent: string | undefined;
  for (const chunk of chunks) {
    const text = unsent === undefined ? withoutProlog(chunk) : unsent + chunk;
    // An entity may be split between two chunks.
    unsent = /&[#\w]*$/.exec(text.slice(-16))?.[0] ?? '';
    // Some programs write a name such as Run & Bike as it is.
    parser.write(text.slice(0, text.length - unsent.length).replace(/&(?![#\w]+;)/g, '&amp;'));
  }
  parser.close();
  if (!format) throw new InputError('The XML has no elements.');
  format.finish?.();
}

/** Only a sample's own fields and its extensions count. Other nested parts describe an event, and are no sensor. */
function leaveUnread({ children }: XmlElement, recording: Recording, isInExtension = false): void {
  for (const field of children) {
    if (field.children.length > 0) {
      if (isInExtension || /^extensions$/i.test(field.name)) leaveUnread(field, recording, true);
    } else if (!field.isRead && /\d/.test(field.text) && Number.isFinite(Number(field.text)))
      recording.leaveUnused(field.name);
  }
}

/** A fragment may have neither a declaration nor a DOCTYPE. Their line ends stay, to keep line numbers true. */
function withoutProlog(text: string): string {
  const blank = (part: string): string => part.replace(/[^\n]/g, '');
  return text.replace(/^\s*<\?xml[^>]*\?>/, blank).replace(/<!DOCTYPE[^[>]*(\[[^]*?\]\s*)?>/, blank);
}

export function child(element: XmlElement | undefined, ...path: string[]): XmlElement | undefined {
  const found = path.reduce((parent, name) => parent?.children.find((candidate) => candidate.name === name), element);
  if (found) found.isRead = true;
  return found;
}

export function textAt(element: XmlElement | undefined, ...path: string[]): string | undefined {
  return child(element, ...path)?.text.trim();
}

/** NaN when the element is absent or empty. */
export function numberAt(element: XmlElement | undefined, ...path: string[]): number {
  const found = child(element, ...path);
  return found ? numberWritten(found.text, found) : NaN;
}

export function numberWritten(written: string | undefined, { name, note }: XmlElement): number {
  const text = written?.trim();
  const value = Number(text || NaN);
  if (!text || !Number.isNaN(value) || text === 'NaN') return value;
  const withPoint = Number(text.replace(',', '.'));
  note(
    Number.isNaN(withPoint)
      ? `Some values of <${name}> are no numbers, and are left out, such as "${excerpt(text)}".`
      : `The commas in <${name}> are read as decimal commas.`,
  );
  return withPoint;
}

/** The first number at any depth under one of the names, in small letters, for extensions whose nesting varies. */
export function numberWithin(element: XmlElement | undefined, ...names: string[]): number {
  for (const candidate of element?.children ?? []) {
    const value = names.includes(candidate.name.toLowerCase())
      ? numberAt(candidate)
      : numberWithin(candidate, ...names);
    if (!Number.isNaN(value)) return value;
  }
  return NaN;
}
