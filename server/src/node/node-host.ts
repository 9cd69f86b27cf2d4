import { existsSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Host } from '../service/host';
import { addedApps, keepOriginal, recordAddedApp } from './catalog-records';
import { catalogAt, catalogsOfEveryVersion, findCatalog } from './find-catalog';
import { lockCatalog } from './lock';
import { readBytes, STANDARD_INPUT } from './read';
import { isWritable, writeAtomically } from './write';

export const nodeHost: Host = {
  stat(uri) {
    const path = pathOf(uri);
    if (path === STANDARD_INPUT || !existsSync(path)) return undefined;
    const stats = statSync(path);
    const kind = stats.isFile() ? 'file' : stats.isDirectory() ? 'folder' : 'other';
    return { kind, size: stats.size, version: [stats.ino, stats.ctimeMs, stats.size].join() };
  },
  read: (uri, limit) => readBytes(pathOf(uri), limit),
  write: (uri, content, lastCheck) => writeAtomically(pathOf(uri), content, lastCheck),
  resolve: (folder, path) =>
    folder || isAbsolute(path) ? resolve(pathOf(folder ?? ''), path.replaceAll('\\', '/')) : undefined,
  relative: (folder, uri) => relative(pathOf(folder), pathOf(uri)).replaceAll('\\', '/'),
  isInside(folder, uri) {
    const root = pathOf(folder);
    const path = pathOf(uri);
    return isBelow(root, path) && (!existsSync(path) || isBelow(realpathSync(root), realpathSync(path)));
  },
  suuntoLink: {
    find: (typed) => (typed ? catalogAt(pathOf(typed)) : findCatalog()),
    versionsOf: (catalog) => catalogsOfEveryVersion(pathOf(catalog)),
    canWrite: (catalog) => isWritable(pathOf(catalog)),
    lock: (catalog) => lockCatalog(pathOf(catalog)),
    keepOriginal: (catalog, original, isUntouched) => keepOriginal(pathOf(catalog), original, isUntouched),
    addedApps: (catalog) => addedApps(pathOf(catalog)),
    recordAddedApp: (catalog, name, entry) => recordAddedApp(pathOf(catalog), name, entry),
  },
};

function pathOf(uri: string): string {
  return uri.startsWith('file:/') ? fileURLToPath(uri) : uri;
}

function isBelow(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return !/^\.\.([/\\]|$)/.test(way) && !isAbsolute(way);
}
