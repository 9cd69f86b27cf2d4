import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../scripts/project.mjs';
import { appzone } from '../test/support/lsp-client.mjs';

/** 13,000 entries and about 29 MB, as SuuntoLink's is reported to be. */
export function catalogText() {
  const folder = mkdtempSync(join(tmpdir(), 'appzone-'));
  const path = join(folder, 'entry.json');
  execFileSync(process.execPath, [appzone, 'build', join(root, 'examples', 'heart-rate-zones.app'), '-o', path], {
    stdio: 'ignore',
  });
  const entry = JSON.parse(readFileSync(path, 'utf8'));
  rmSync(folder, { recursive: true });
  const description = 'x'.repeat(Math.max(0, 29e6 / 13_000 - JSON.stringify(entry).length));
  return JSON.stringify(
    Array.from({ length: 13_000 }, (_, ruleId) => ({ ...entry, ruleId, name: `App ${ruleId}`, description })),
  );
}
