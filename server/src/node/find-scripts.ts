import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { join, parse, sep } from 'node:path';
import { fileError, STANDARD_INPUT } from './read';

/** A folder stands for the `.app` files in and below it. Anything else stands for itself. */
export function scriptsAt(path: string): string[] {
  try {
    return path !== STANDARD_INPUT && statSync(path).isDirectory() ? scriptsBelow(path, new Set()) : [path];
  } catch (error) {
    throw fileError('read', path, error);
  }
}

/** Windows' shells leave `*` and `?` to the program. A pattern that matches nothing stands for itself. */
export function expandPattern(pattern: string): string[] {
  if (!/[*?]/.test(pattern) || existsSync(pattern)) return [pattern];
  const { root } = parse(pattern);
  let paths = [root];
  for (const part of pattern.slice(root.length).split(sep === '/' ? '/' : /[/\\]/))
    paths = paths.flatMap((folder) => namesMatching(folder, part).map((name) => join(folder, name)));
  const found = paths.filter((path) => existsSync(path));
  return found.length > 0 ? found : [pattern];
}

function namesMatching(folder: string, part: string): string[] {
  if (!/[*?]/.test(part)) return [part];
  if (!statSync(folder || '.', { throwIfNoEntry: false })?.isDirectory()) return [];
  const source = part
    .replace(/[$()+.[\\\]^{|}]/g, '\\$&')
    .replace(/\*+/g, '.*')
    .replaceAll('?', '.');
  const matcher = new RegExp(`^${source}$`, 'i');
  return visibleNamesIn(folder || '.').filter((name) => matcher.test(name));
}

/** Links are followed, because Windows reports OneDrive's folders as links. `seen` ends a circle of them. */
function scriptsBelow(folder: string, seen: Set<string>): string[] {
  const real = realpathSync(folder);
  if (seen.has(real)) return [];
  seen.add(real);
  return visibleNamesIn(folder).flatMap((name) => {
    const path = join(folder, name);
    const stats = existsSync(path) ? statSync(path) : undefined;
    if (stats?.isDirectory()) return name === 'node_modules' ? [] : scriptsBelow(path, seen);
    // A link that leads nowhere is listed, so that reading it says so.
    return /\.app$/i.test(name) && (!stats || stats.isFile()) ? [path] : [];
  });
}

/** Dot files include the `._name.app` companions that macOS leaves on other disks. */
function visibleNamesIn(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => !name.startsWith('.'))
    .sort();
}
