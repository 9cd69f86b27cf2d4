import { existsSync, realpathSync, statSync } from 'node:fs';
import { addToCatalog, removeFromCatalog } from '../suuntolink/add-entry';
import type { Product } from '../suuntolink/entry';
import { learnVariables } from '../suuntolink/learn-variables';
import { readApps, type StoredApp } from '../suuntolink/stored-apps';
import { decodeText, encodeText } from '../text/encoding';
import { InputError } from '../text/input-error';
import type { LearnedVariables } from '../watch/variables';
import { aboutFile, fileError, readBytes, STANDARD_INPUT } from './read';
import { requireWritableFolder, writeAtomically } from './write';

const BACKUP_ENDING = '.appzone-backup';
// A lock that is older than this was left by a process that was killed.
const STALE_MILLISECONDS = 8000;

let last: { key: string; apps: StoredApp[]; learned?: LearnedVariables } | undefined;

/** The last file is kept until it changes, because a catalogue takes seconds to read. */
export function loadApps(path: string): StoredApp[] {
  const stats = path === STANDARD_INPUT || !existsSync(path) ? undefined : statSync(path);
  const key = JSON.stringify([path, stats?.ino, stats?.ctimeMs, stats?.size]);
  if (last?.key !== key) last = { key, apps: aboutFile(path, () => readApps(readBytes(path))) };
  return last.apps;
}

export function loadLearned(path: string): LearnedVariables {
  const apps = loadApps(path);
  return (last!.learned ??= learnVariables(apps));
}

export async function addToSuuntoLink(product: Product, path: string): Promise<string> {
  const { name, ruleId, replaced } = await changeCatalog(path, (text) => addToCatalog(text, product));
  return `${replaced ? 'Replaced' : 'Added'} ${name}, id ${ruleId}, in ${path}. The original is kept as ${path}${BACKUP_ENDING}.`;
}

export async function removeFromSuuntoLink(ruleId: number, path: string): Promise<string> {
  const { name } = await changeCatalog(path, (text) => removeFromCatalog(text, ruleId));
  return `Removed ${name} from ${path}.`;
}

/** The lock keeps our own processes apart. Other programs do not heed it, so the file is compared again at the end. */
export async function changeCatalog<Change extends { text: string }>(
  path: string,
  change: (text: string) => Change,
): Promise<Change> {
  const release = await lockCatalog(path);
  try {
    const original = readBytes(path);
    const decoded = decodeText(original);
    const changed = aboutFile(path, () => change(decoded.text));
    // The first backup is the only one that is sure to be Suunto's own file.
    if (!existsSync(path + BACKUP_ENDING)) writeAtomically(path + BACKUP_ENDING, original);
    writeAtomically(path, encodeText({ ...decoded, text: changed.text }), () => {
      if (original.equals(readBytes(path))) return;
      throw new InputError(
        `Another program changed ${path} meanwhile, so nothing was written. Close SuuntoLink, and try again.`,
      );
    });
    return changed;
  } finally {
    await release().catch(() => undefined);
  }
}

async function lockCatalog(path: string): Promise<() => Promise<void>> {
  const { default: lockfile } = await import('proper-lockfile');
  try {
    requireWritableFolder(realpathSync(path));
    const retries = { retries: 150, minTimeout: 100, maxTimeout: 400, randomize: true };
    return await lockfile.lock(path, { stale: STALE_MILLISECONDS, retries, onCompromised: () => undefined });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ELOCKED')
      throw new InputError(`Another build is still writing ${path}. Try again.`);
    throw fileError('write', path, error);
  }
}
