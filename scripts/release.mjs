import { createHash } from 'node:crypto';
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pagePath, root, run, vsixPath } from './project.mjs';

/** Gathers what people download into `release/`. The extension must have been packaged. */
export function makeRelease() {
  const folder = join(root, 'release');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  for (const path of [vsixPath, pagePath]) copyFileSync(path, join(folder, basename(path)));
  run('npm', ['pack', '--silent', '--pack-destination', folder]);
  const sums = readdirSync(folder).map(
    (name) =>
      `${createHash('sha256')
        .update(readFileSync(join(folder, name)))
        .digest('hex')}  ${name}\n`,
  );
  writeFileSync(join(folder, 'SHA256SUMS'), sums.join(''));
  console.log(`\nThe release is in ${folder}:\n${sums.join('')}`);
}
