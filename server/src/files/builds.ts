import { existsSync, readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { extname, join } from 'node:path';
import type { App } from '../app/app';
import { readApps } from '../suuntolink/stored-apps';
import type { StoredApp } from '../suuntolink/stored-apps';
import { programForWatch, suuntoLinkEntry } from '../suuntolink/entry';
import { encode } from '../bytecode/encode';
import { Op } from '../bytecode/program';
import { addToCatalog } from '../suuntolink/add-entry';
import { InputError } from '../text/input-error';
import { decodeText, encodeText } from '../text/encoding';
import { aboutFile, readBytes, readText } from './read';
import { writeAtomically } from './write';

export interface BuildJob {
  app: App;
  /** The name in SuuntoLink, if the script has no `@name`. */
  fallbackName: string;
  /** Gives a catalogue to learn ids from. It is called only if an id is missing. */
  loadCatalog?: () => StoredApp[];
}

const BACKUP_ENDING = '.appzone-backup';

export function loadApps(path: string, bytes?: Uint8Array): StoredApp[] {
  return aboutFile(path, () => readApps(bytes ?? readBytes(path)));
}

/** Writes a `.bin` or a SuuntoLink entry, and says what it did. */
export function buildToFile({ app, fallbackName, loadCatalog }: BuildJob, path: string): string {
  const ending = extname(path).toLowerCase();
  if (ending !== '.bin' && ending !== '.json') throw new InputError(`The output must end in .bin or .json: ${path}`);
  if (ending === '.json' && existsSync(path) && holdsMoreThanAnEntry(path)) {
    throw new InputError(
      `${path} holds a catalogue or a rule, and would be lost. Choose another name, or add the app to it instead.`,
    );
  }
  const program = programForWatch(app, loadCatalog);
  const bytes = encode(program);
  writeAtomically(path, ending === '.bin' ? bytes : `${JSON.stringify(suuntoLinkEntry(app, program, fallbackName))}\n`);
  return `Wrote ${path}: an app of ${bytes.length} bytes.${caveat(app)}`;
}

export function addToSuuntoLink({ app, fallbackName, loadCatalog }: BuildJob, path: string): string {
  const original = readBytes(path);
  const decoded = decodeText(original);
  const program = programForWatch(app, loadCatalog);
  const { text, name, ruleId, replaced } = aboutFile(path, () =>
    addToCatalog(decoded.text, app, program, fallbackName),
  );
  // The first backup is the only one that is sure to be Suunto's own file.
  const backup = path + BACKUP_ENDING;
  if (!existsSync(backup)) writeAtomically(backup, original);
  writeAtomically(path, encodeText({ ...decoded, text }));
  return `${replaced ? 'Replaced' : 'Added'} ${name}, id ${ruleId}, in ${path}. The original is kept as ${backup}.${caveat(app)}`;
}

/** SuuntoLink's catalogue, if it is in its usual place. */
export function findCatalog(environment: NodeJS.ProcessEnv = process.env): string | undefined {
  const windows = environment.LOCALAPPDATA && join(environment.LOCALAPPDATA, 'Suuntolink');
  const versions = windows && existsSync(windows) ? readdirSync(windows).filter((name) => name.startsWith('app-')) : [];
  const newestFirst = versions.sort((a, b) => b.localeCompare(a, 'en', { numeric: true }));
  const resources = [
    ...newestFirst.map((version) => join(windows!, version, 'resources')),
    ...['/Applications', join(homedir(), 'Applications')].map((folder) =>
      join(folder, 'Suuntolink.app', 'Contents', 'Resources'),
    ),
  ];
  return resources.map((folder) => join(folder, 'app', 'suunto-apps', 'index.json')).find(existsSync);
}

function holdsMoreThanAnEntry(path: string): boolean {
  return /^\s*\[|"Source"\s*:/.test(readText(path).text);
}

/** Parts of the output that no vendor's binary confirms. */
function caveat({ compiled }: App): string {
  const { size, program } = compiled!;
  const guesses = [
    !size.exact && 'its tail code',
    program.format === '2' && 'the code for two decimals',
    program.code.some(({ op }) => op === Op.negate) && 'the negate instruction',
  ].filter(Boolean);
  return guesses.length > 0 ? ` Unconfirmed in this build: ${guesses.join(', ')}.` : '';
}
