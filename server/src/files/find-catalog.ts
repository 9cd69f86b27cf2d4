import { existsSync, readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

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
  return catalogBelow(path) ?? path;
}

function catalogBelow(folder: string): string | undefined {
  const newestFirst = within(folder, /^app-\d/).sort((a, b) => b.localeCompare(a, 'en', { numeric: true }));
  const resources = [
    ...[...newestFirst, folder].map((version) => join(version, 'resources')),
    join(folder, 'Contents', 'Resources'),
  ];
  return [...resources.map((path) => join(path, WITHIN_RESOURCES)), join(folder, 'index.json')].find(existsSync);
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
