import { existsSync, realpathSync, statSync } from 'node:fs';
import { passGate, type Written } from '../emulator/gate';
import { addToCatalog, removeFromCatalog } from '../suuntolink/add-entry';
import type { Product } from '../suuntolink/entry';
import { learnVariables } from '../suuntolink/learn-variables';
import { isOurs } from '../suuntolink/own-ids';
import { BuildRefusal, productOfBinary } from '../suuntolink/product';
import { readApps, storedApp, type StoredApp } from '../suuntolink/stored-apps';
import { decodeText, encodeText } from '../text/encoding';
import { InputError } from '../text/input-error';
import { listed } from '../text/words';
import type { LearnedVariables } from '../watch/variables';
import { addedApps, keepOriginal, recordAddedApp } from '../node/catalog-records';
import { catalogsOfEveryVersion, newestCatalog } from '../node/find-catalog';
import { aboutFile, fileError, readBytes, STANDARD_INPUT } from '../node/read';
import { requireWritableFolder, writeAtomically } from '../node/write';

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

export interface Added extends Written {
  /** The names of the owner's apps that an update of SuuntoLink has left behind. */
  earlierApps: string[];
}

export async function addToSuuntoLink(product: Product, given: string): Promise<Added> {
  const path = newestCatalog(given);
  const { name, ruleId, replaced, entry, verdict, backup } = await changeCatalog(path, (before) => {
    const change = aboutFile(path, () => addToCatalog(before, product));
    return { ...change, verdict: passGate(product, Uint8Array.from(change.entry.binary)) };
  });
  recordAddedApp(path, name, entry);
  const message = `${replaced ? 'Replaced' : 'Added'} ${name}, id ${ruleId}, in ${path}. The original is kept as ${backup}.`;
  return { ...verdict, message, earlierApps: earlierAppsOf(path).map((app) => app.name) };
}

export async function removeFromSuuntoLink(ruleId: number, path: string): Promise<string> {
  const { name } = await changeCatalog(path, (text) => aboutFile(path, () => removeFromCatalog(text, ruleId)));
  recordAddedApp(path, name, null);
  return `Removed ${name} from ${path}.`;
}

/** The owner's apps that this catalogue lacks: those that we have a record of, and those in older versions' catalogues. */
export function earlierAppsOf(path: string): StoredApp[] {
  const byName = new Map<string, StoredApp | undefined>();
  const older = catalogsOfEveryVersion(path).slice(1);
  for (const app of older.reverse().flatMap(ownAppsIn)) byName.set(app.name, app);
  for (const [name, entry] of Object.entries(addedApps(path))) byName.set(name, storedApp(entry));
  if (byName.size === 0) return [];
  for (const { name } of ownAppsIn(path)) byName.delete(name);
  return [...byName.values()].filter((app) => app !== undefined);
}

/** One that is refused does not keep the others out. */
export async function addEarlierApps(given: string): Promise<Written> {
  const path = newestCatalog(given);
  const added: string[] = [];
  const warnings: string[] = [];
  for (const app of earlierAppsOf(path)) {
    try {
      warnings.push(...(await addToSuuntoLink(productOfBinary(app, app.name, new Map()), path)).warnings);
      added.push(app.name);
    } catch (error) {
      if (!(error instanceof BuildRefusal)) throw error;
      warnings.push(`${app.name} was not added. ${error.message}`);
    }
  }
  const message =
    added.length > 0 ? `Added ${listed(added)} again, in ${path}.` : 'There is no earlier app to add again.';
  return { message, warnings, unconfirmed: [] };
}

/** A catalogue that cannot be read has nothing to offer. */
function ownAppsIn(path: string): StoredApp[] {
  try {
    return readApps(readBytes(path)).filter(isOurs);
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** The lock keeps our own processes apart. Other programs do not heed it, so the file is compared again at the end. */
export async function changeCatalog<Change extends { text: string; wasUntouched?: boolean }>(
  path: string,
  change: (text: string) => Change,
): Promise<Change & { backup: string }> {
  const release = await lockCatalog(path);
  try {
    const original = readBytes(path);
    const decoded = decodeText(original);
    const changed = change(decoded.text);
    const backup = keepOriginal(path, original, changed.wasUntouched ?? false);
    writeAtomically(path, encodeText({ ...decoded, text: changed.text }), () => {
      if (original.equals(readBytes(path))) return;
      throw new InputError(
        `Another program changed ${path} meanwhile, so nothing was written. Close SuuntoLink, and try again.`,
      );
    });
    return { ...changed, backup };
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
