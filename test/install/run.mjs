import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { manifest, root, run, vsixPath } from '../../scripts/project.mjs';

/** Installs the package outside the checkout, as a user would. The git URL gives the last commit. */
export function testInstalls() {
  // The extension for VS Code in a browser takes 0.6 MB of it, since its threads can share no files with Node's.
  assert.ok(statSync(vsixPath).size < 1_700_000, 'The .vsix must stay under 1.7 MB.');
  const scratch = mkdtempSync(join(tmpdir(), 'app zone '));
  try {
    run('npm', ['pack', '--silent', '--pack-destination', scratch]);
    const sources = {
      tarball: join(scratch, `${manifest.name}-${manifest.version}.tgz`),
      git: `git+${pathToFileURL(root)}`,
    };
    for (const [name, source] of Object.entries(sources)) {
      const cwd = join(scratch, name);
      mkdirSync(cwd);
      writeFileSync(join(cwd, 'package.json'), '{}');
      run('npm', ['install', '--prefix', cwd, '--no-audit', '--no-fund', '--loglevel=error', source], { cwd });
      const appzone = (...args) =>
        execFileSync(join(cwd, 'node_modules', '.bin', 'appzone'), args, { cwd, encoding: 'utf8' });
      const example = join('node_modules', manifest.name, 'examples', 'cooper-test.app');
      assert.match(appzone('check', example), /0 errors, 0 warnings/);
      assert.match(appzone('run', example), /0:12:00 +VO2 \d+ +beep/);
      assert.match(appzone('test', example), /ok .*[^]*, 0 failed/);
      writeFileSync(join(cwd, 'plan.txt'), '4x\n- Run 3m\n- Walk 1m\n');
      writeFileSync(join(cwd, 'plan.app'), appzone('plan', 'plan.txt'));
      appzone('build', 'plan.app', '--exact', '-o', 'plan.bin');
      assert.match(readFileSync(join(cwd, 'plan.bin'), 'latin1'), /^IAMRULE[^]*Walk/);
      console.log(`✔ installed from ${name}: appzone check, run, test, plan and build work`);
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
