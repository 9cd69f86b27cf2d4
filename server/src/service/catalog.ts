import { passGate, type Written } from '../emulator/gate';
import { addToCatalog, removeFromCatalog } from '../suuntolink/add-entry';
import type { Product } from '../suuntolink/entry';
import { learnVariables } from '../suuntolink/learn-variables';
import { isOurs } from '../suuntolink/own-ids';
import { BuildRefusal, productOfBinary } from '../suuntolink/product';
import { readApps, storedApp, type StoredApp } from '../suuntolink/stored-apps';
import { areSameBytes } from '../text/bytes';
import { decodeText, encodeText } from '../text/encoding';
import { InputError } from '../text/input-error';
import { LIMITS } from '../text/limits';
import { listed } from '../text/words';
import type { LearnedVariables } from '../watch/variables';
import { aboutFile } from './files';
import type { Host } from './host';

let last: { host: Host; key: string; apps: StoredApp[]; learned?: LearnedVariables } | undefined;

/** The last file is kept until it changes, because a catalogue takes seconds to read. */
export function loadApps(host: Host, path: string): StoredApp[] {
  const key = JSON.stringify([path, host.stat(path)?.version]);
  if (last?.host !== host || last.key !== key)
    last = { host, key, apps: aboutFile(path, () => readApps(host.read(path, LIMITS.catalogBytes))) };
  return last.apps;
}

export function loadLearned(host: Host, path: string): LearnedVariables {
  const apps = loadApps(host, path);
  return (last!.learned ??= learnVariables(apps));
}

export interface Added extends Written {
  /** The names of the owner's apps that an update of SuuntoLink has left behind. */
  earlierApps: string[];
  added: string;
}

export async function addToSuuntoLink(host: Host, product: Product, given: string): Promise<Added> {
  const path = catalogInUse(host, given);
  const { name, ruleId, replaced, entry, verdict, backup } = await changeCatalog(host, path, (before) => {
    const change = aboutFile(path, () => addToCatalog(before, product));
    return { ...change, verdict: passGate(product, Uint8Array.from(change.entry.binary)) };
  });
  host.suuntoLink.recordAddedApp(path, name, entry);
  const message = `${replaced ? 'Replaced' : 'Added'} ${name}, id ${ruleId}, in ${path}. The original is kept as ${backup}.`;
  return { ...verdict, message, added: name, earlierApps: earlierAppsOf(host, path).map((app) => app.name) };
}

export async function removeFromSuuntoLink(host: Host, ruleId: number, path: string): Promise<string> {
  const { name } = await changeCatalog(host, path, (text) => aboutFile(path, () => removeFromCatalog(text, ruleId)));
  host.suuntoLink.recordAddedApp(path, name, null);
  return `Removed ${name} from ${path}.`;
}

/** The owner's apps that this catalogue lacks: those that we have a record of, and those in older versions' catalogues. */
export function earlierAppsOf(host: Host, path: string): StoredApp[] {
  const byName = new Map<string, StoredApp | undefined>();
  const older = host.suuntoLink.versionsOf(path).slice(1);
  for (const app of older.reverse().flatMap((catalog) => ownAppsIn(host, catalog))) byName.set(app.name, app);
  for (const [name, entry] of Object.entries(host.suuntoLink.addedApps(path))) byName.set(name, storedApp(entry));
  if (byName.size === 0) return [];
  for (const { name } of ownAppsIn(host, path)) byName.delete(name);
  return [...byName.values()].filter((app) => app !== undefined);
}

/** One that is refused does not keep the others out. */
export async function addEarlierApps(host: Host, given: string): Promise<Written> {
  const path = catalogInUse(host, given);
  const added: string[] = [];
  const warnings: string[] = [];
  for (const app of earlierAppsOf(host, path)) {
    try {
      warnings.push(...(await addToSuuntoLink(host, productOfBinary(app, app.name, new Map()), path)).warnings);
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
function ownAppsIn(host: Host, path: string): StoredApp[] {
  try {
    return readApps(host.read(path, LIMITS.catalogBytes)).filter(isOurs);
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** The lock keeps our own processes apart. Other programs do not heed it, so the file is compared again at the end. */
export async function changeCatalog<Change extends { text: string; wasUntouched?: boolean }>(
  host: Host,
  path: string,
  change: (text: string) => Change,
): Promise<Change & { backup: string }> {
  const release = await host.suuntoLink.lock(path);
  try {
    const original = host.read(path, LIMITS.catalogBytes);
    const decoded = decodeText(original);
    const changed = change(decoded.text);
    const backup = host.suuntoLink.keepOriginal(path, original, changed.wasUntouched ?? false);
    host.write(path, encodeText({ ...decoded, text: changed.text }), () => {
      if (areSameBytes(original, host.read(path, LIMITS.catalogBytes))) return;
      throw new InputError(
        `Another program changed ${path} meanwhile, so nothing was written. Close SuuntoLink, and try again.`,
      );
    });
    return { ...changed, backup };
  } finally {
    await release().catch(() => undefined);
  }
}

/** An update of SuuntoLink adds a folder for its version, and nothing reads the catalogue of an older one. */
export function catalogInUse(host: Host, given: string): string {
  return host.suuntoLink.versionsOf(given).at(0) ?? given;
}
