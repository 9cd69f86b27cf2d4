import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import type { AddedApps } from '../service/host';
import type { SuuntoLinkEntry } from '../suuntolink/entry';
import { InputError } from '../text/input-error';
import { isObject, parseJson } from '../text/json';
import { installationOf, isInsideSuuntoLink } from './find-catalog';
import { fileError, readText } from './read';
import { writeAtomically } from './write';

// What we keep about a catalogue, away from it: an update of SuuntoLink deletes its own folder.

const BACKUP_ENDING = '.appzone-backup';
const ADDED_APPS = 'added-apps.json';

export function dataFolder({ LOCALAPPDATA, XDG_DATA_HOME }: NodeJS.ProcessEnv = process.env): string {
  const usual = {
    win32: LOCALAPPDATA ?? join(homedir(), 'AppData', 'Local'),
    darwin: join(homedir(), 'Library', 'Application Support'),
  }[process.platform as string];
  return join(usual ?? (XDG_DATA_HOME || join(homedir(), '.local', 'share')), 'suunto-app-zone');
}

export function keepOriginal(catalog: string, original: Uint8Array, isUntouched: boolean): string {
  const beside = catalog + BACKUP_ENDING;
  if (existsSync(beside)) return beside;
  if (!isInsideSuuntoLink(catalog)) {
    writeAtomically(beside, original);
    return beside;
  }
  const folder = madeFolder(join(dataFolder(), 'backups', markOf(resolve(catalog))));
  const ageOf = (path: string): number => statSync(path).mtimeMs;
  const kept = readdirSync(folder)
    .filter((name) => name.endsWith('.json'))
    .map((name) => join(folder, name));
  const newest = kept.sort((a, b) => ageOf(b) - ageOf(a)).at(0);
  if (newest && !isUntouched) return newest;
  // On macOS an update leaves another catalogue at the same path, so each original has a name of its own.
  const backup = join(folder, `index-${markOf(original)}.json`);
  if (backup !== newest) writeAtomically(backup, original);
  return backup;
}

export function addedApps(catalog: string): AddedApps {
  try {
    const record = parseJson(readText(recordPathOf(catalog)).text);
    return isObject(record) ? (record as AddedApps) : {};
  } catch (error) {
    if (error instanceof InputError) return {};
    throw error;
  }
}

export function recordAddedApp(catalog: string, name: string, entry: SuuntoLinkEntry | null): void {
  if (!isInsideSuuntoLink(catalog)) return;
  const path = recordPathOf(catalog);
  madeFolder(dirname(path));
  writeAtomically(path, JSON.stringify({ ...addedApps(catalog), [name]: entry }));
}

function recordPathOf(catalog: string): string {
  return join(dataFolder(), 'installations', markOf(installationOf(catalog) ?? resolve(catalog)), ADDED_APPS);
}

function madeFolder(path: string): string {
  try {
    mkdirSync(path, { recursive: true });
    return path;
  } catch (error) {
    throw fileError('make the folder', path, error);
  }
}

function markOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 12);
}
