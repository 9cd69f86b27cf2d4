import { existsSync, readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve, sep } from 'node:path';

const VERSION_FOLDER = /^app-\d/i;
const WITHIN_RESOURCES = join('app', 'suunto-apps', 'index.json');

/** SuuntoLink's catalogue, if it is in its usual place on Windows, on macOS or under Wine. */
export function findCatalog(environment: NodeJS.ProcessEnv = process.env): string | undefined {
  const home = environment.HOME ?? homedir();
  const wineUsers = [environment.WINEPREFIX, join(home, '.wine')].flatMap((prefix) =>
    prefix ? within(join(prefix, 'drive_c', 'users'), /./) : [],
  );
  const localData = [
    ...(environment.LOCALAPPDATA ? [environment.LOCALAPPDATA] : []),
    ...wineUsers.flatMap((user) => [join(user, 'AppData', 'Local'), join(user, 'Local Settings', 'Application Data')]),
  ];
  const installed = [
    ...localData.flatMap((folder) => within(folder, /^suuntolink$/i)),
    ...['/Applications', join(home, 'Applications')].flatMap((folder) => within(folder, /^suuntolink\.app$/i)),
  ];
  return installed.map(catalogBelow).find(Boolean);
}

/** People type or pick the program's folder as readily as the file, and paste paths with their quotes. */
export function catalogAt(typed: string): string {
  const path = typed
    .trim()
    .replace(/^(["'])(.*)\1$/, '$2')
    .replace(/^~(?=[/\\]|$)/, homedir())
    .replace(/%(\w+)%/g, (whole, name: string) => process.env[name] ?? whole);
  return newestCatalog(catalogBelow(path) ?? path);
}

/** An update of SuuntoLink adds a folder for its version, and a path into an older one leads to a file that nothing reads. */
export function newestCatalog(path: string): string {
  return catalogsOfEveryVersion(path).at(0) ?? path;
}

/** The newest first. It is empty for a path that is in no version's folder. */
export function catalogsOfEveryVersion(path: string): string[] {
  const installation = installationOf(path);
  return installation ? versionCatalogsIn(installation) : [];
}

/** The folder that holds the versions, if the path is that of a version's folder or of its catalogue. */
export function installationOf(path: string): string | undefined {
  const parts = resolve(path).split(sep);
  const version = parts.findLastIndex((part) => VERSION_FOLDER.test(part));
  const below = parts
    .slice(version + 1)
    .join(sep)
    .toLowerCase();
  const isOnTheWay = join('resources', WITHIN_RESOURCES).startsWith(below);
  return version > 0 && isOnTheWay ? parts.slice(0, version).join(sep) + sep : undefined;
}

export function isInsideSuuntoLink(path: string): boolean {
  return /[/\\](?:resources[/\\]app|suuntolink(?:\.app)?|contents)[/\\]/i.test(resolve(path));
}

function versionCatalogsIn(folder: string): string[] {
  return within(folder, VERSION_FOLDER)
    .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }))
    .map((version) => join(version, 'resources', WITHIN_RESOURCES))
    .filter(existsSync);
}

function catalogBelow(folder: string): string | undefined {
  const resources = [join(folder, 'resources'), join(folder, 'Contents', 'Resources')];
  const others = [...resources.map((path) => join(path, WITHIN_RESOURCES)), join(folder, 'index.json')];
  return versionCatalogsIn(folder).at(0) ?? others.find(existsSync);
}

function within(folder: string, pattern: RegExp): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => pattern.test(name))
      .map((name) => join(folder, name));
  } catch {
    return [];
  }
}
