import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

/** A folder with these files, and a space in its name, that lasts for one test. Returns a path maker. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'app zone '));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return (name = '') => join(folder, name);
}

/** Windows lets only an administrator, or a developer's machine, make symbolic links. */
export const canMakeLinks = (() => {
  const folder = mkdtempSync(join(tmpdir(), 'app zone '));
  try {
    symlinkSync('target', join(folder, 'link'));
    return true;
  } catch {
    return false;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
})();
