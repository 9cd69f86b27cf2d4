import { isBinary } from '../bytecode/container';
import { decode, GuidedWorkout, type DecodedProgram } from '../bytecode/decode';
import { decompile, type Decompiled } from '../decompiler/decompile';
import { preambleText } from '../decompiler/preamble';
import { excerpt } from '../syntax/problem';
import { HEADER_START } from '../syntax/read/read-header';
import { decodeText } from '../text/encoding';
import { InputError } from '../text/input-error';
import { isObject, numberIn, parseJson, textIn, type JsonObject } from '../text/json';
import { DISPLAY_FORMATS } from '../watch/display';

/** One app in a file: a bare binary, a SuuntoLink entry or a Movescount rule. */
export interface StoredApp {
  ruleId?: number;
  name: string;
  description?: string;
  activity?: number;
  category?: number;
  userCount?: number;
  variants?: string[];
  binary?: unknown;
  /** A Movescount rule, which has the real source. */
  rule?: JsonObject;
}

export function readApps(bytes: Uint8Array): StoredApp[] {
  if (isBinary(bytes)) return [{ name: '', binary: bytes }];
  const { text } = decodeText(bytes);
  if (!/^\s*[[{]/.test(text)) {
    const cause = bytes.length === 0 ? 'It is empty' : 'It has neither IAMRULE at offset 0 nor JSON';
    throw new InputError(`This is no compiled app, SuuntoLink catalogue or Movescount rule. ${cause}.`);
  }
  const parsed = unwrapped(parseJson(text));
  const entries = Array.isArray(parsed) ? (parsed as unknown[]) : [parsed];
  const apps = entries.map((entry) => storedApp(unwrapped(entry)));
  if (!apps.some(Boolean) && entries.length > 0)
    throw new InputError('This JSON holds no apps: nothing in it has a binary or a Source.');
  // A damaged entry among sound ones is kept, so that it can be shown as such.
  return apps.map((app, index) => app ?? fromEntry(isObject(entries[index]) ? entries[index] : {}));
}

/** By id, else by whole name, else by part of a name. More than one match is an error that lists them. */
export function findApp(apps: StoredApp[], idOrName: string): StoredApp {
  const wanted = idOrName.toLowerCase();
  const tests: ((app: StoredApp) => boolean)[] = [
    ({ ruleId }) => String(ruleId) === idOrName,
    ({ name }) => name === idOrName,
    ({ name }) => name.toLowerCase() === wanted,
    ({ name }) => name.toLowerCase().includes(wanted),
  ];
  const found = tests.map((test) => apps.filter(test)).find((matches) => matches.length > 0);
  if (!found) throw new InputError(`No app has the id or name ${idOrName}.`);
  if (found.length === 1) return found[0];
  const examples = found.slice(0, 10).map(({ ruleId, name }) => `${ruleId ?? '-'} ${excerpt(name)}`);
  throw new InputError(
    `${found.length} apps match ${idOrName}. Give an id: ${examples.join('; ')}${found.length > 10 ? '; …' : ''}`,
  );
}

export function binaryOf({ binary, name }: StoredApp): Uint8Array {
  if (binary instanceof Uint8Array) return binary;
  if (!Array.isArray(binary)) throw new InputError(`The app ${excerpt(name)} has no binary.`);
  const bad = binary.findIndex((byte) => !isByte(byte));
  if (bad >= 0)
    throw new InputError(`The binary of ${excerpt(name)} holds something other than a byte at offset ${bad}.`);
  return Uint8Array.from(binary as number[]);
}

/** Undefined for an app that is damaged, or has only its source. */
export function programOf(app: StoredApp): DecodedProgram | undefined {
  try {
    return decode(binaryOf(app));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Why the entry is no app that we can use, in a word or two. */
export function flawOf(app: StoredApp): 'damaged' | 'guided workout' | undefined {
  try {
    decode(binaryOf(app));
    return undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error instanceof GuidedWorkout ? 'guided workout' : 'damaged';
  }
}

export function sourceOf(app: StoredApp): Decompiled {
  const written = textIn(app.rule?.Source);
  if (app.rule && written?.trim()) return { source: movescountSource(app, app.rule, written) };
  const { name, description, activity, category } = app;
  return decompile(binaryOf(app), { name, description, activity, category });
}

/** Movescount wrapped a rule in one way when it was sent, and in another when it came back. */
function unwrapped(value: unknown): unknown {
  const key =
    isObject(value) &&
    !('binary' in value || 'Source' in value) &&
    ['rule', 'Rule', 'd', 'Value', 'RuleInfo'].find((name) => typeof value[name] === 'object');
  return key ? unwrapped(value[key]) : value;
}

export function storedApp(entry: unknown): StoredApp | undefined {
  if (!isObject(entry)) return undefined;
  if ('binary' in entry) return fromEntry(entry);
  if (!('Source' in entry || 'Binary' in entry)) return undefined;
  // A Movescount rule has the same fields under other names.
  const { RuleID: ruleId, Name: name, Description: description, ActivityID: activityId, Binary: binary } = entry;
  return { ...fromEntry({ ruleId, name, description, activityId, binary, categoryId: entry.CategoryID }), rule: entry };
}

function fromEntry(entry: JsonObject): StoredApp {
  const { ruleId, name, description, activityId, categoryId, userCount, compatibleVariants, binary } = entry;
  return {
    ruleId: numberIn(ruleId),
    name: textIn(name) ?? '',
    description: textIn(description),
    activity: numberIn(activityId),
    category: numberIn(categoryId),
    userCount: numberIn(userCount),
    variants: Array.isArray(compatibleVariants) ? compatibleVariants.map(String) : undefined,
    // As bytes, a catalogue takes an eighth of the memory.
    binary: (Array.isArray(binary) && asBytes(binary)) || binary,
  };
}

function movescountSource(app: StoredApp, rule: JsonObject, written: string): string {
  const variables =
    Array.isArray(rule.UserVariables) && !written.includes(HEADER_START) ? rule.UserVariables.filter(isObject) : [];
  const defaults = variables.map(({ Name, Value }): [string, number] => {
    const name = textIn(Name)?.trim() ?? '';
    const value = typeof Value === 'string' ? Number(Value.replace(',', '.')) : Number(Value ?? 0);
    if (!/^[\p{L}_$][\p{L}\w$]*$/u.test(name))
      throw new InputError(`The rule has a variable whose name is not valid: ${excerpt(name)}`);
    if (!Number.isFinite(value)) throw new InputError(`The rule's variable ${name} has a value that is not a number.`);
    return [name, value];
  });
  const format = DISPLAY_FORMATS[numberIn(rule.OutputFormatID) ?? 0];
  const preamble = preambleText({
    ...app,
    defaults,
    format,
    prefix: textIn(rule.Prefix),
    postfix: textIn(rule.Postfix),
    more: [
      ['tags', [rule.Tags].flat().filter(textIn).join(', ')],
      ['website', textIn(rule.WebSiteURL)],
    ],
  });
  return `${preamble}${written.replace(/\r\n?/g, '\n').trimEnd()}\n`;
}

function asBytes(values: unknown[]): Uint8Array | undefined {
  for (let index = 0; index < values.length; index++) if (!isByte(values[index])) return undefined;
  return new Uint8Array(values as number[]);
}

function isByte(value: unknown): boolean {
  return typeof value === 'number' && value === (value & 0xff);
}
