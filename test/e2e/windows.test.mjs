import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { findOnPath, root } from '../../scripts/project.mjs';
import { nodeOnWindows, windowsPath } from './wine.mjs';
import { copyOfExamples } from './workbench.mjs';

const appzone = windowsPath(join(root, 'dist', 'appzone.mjs'));
const helper = (name) => windowsPath(join(root, 'test', 'e2e', 'windows', name));
const catalogOf = (version) => `Suuntolink/app-${version}/resources/app/suunto-apps/index.json`;
const backslashed = (path) => path.replaceAll('/', '\\');

describe('as a Windows program', () => {
  let scratch;
  const run = (...args) => nodeOnWindows(scratch, args);
  const namesIn = (name) => JSON.parse(readFileSync(join(scratch, name), 'utf8')).map((entry) => entry.name);
  const emptyCatalog = (name) => {
    mkdirSync(dirname(join(scratch, name)), { recursive: true });
    writeFileSync(join(scratch, name), '[]');
  };

  before(function () {
    if (!findOnPath('wine') && !process.env.CI) this.skip();
    ({ scratch } = copyOfExamples());
  });
  after(() => scratch && rmSync(scratch, { recursive: true, force: true }));

  it('expands a pattern', async () => {
    const { status, stdout } = await run(appzone, 'check', '--json', 'examples\\s*.APP');
    assert.equal(status, 0);
    assert.ok(
      JSON.parse(stdout).some(({ file }) => file === 'examples\\slope.app'),
      stdout,
    );
  });

  it('waits for a program that has the file open, and names the cause if it stays open', async () => {
    emptyCatalog('held.json');
    const add = (milliseconds, app) =>
      run(helper('holding.mjs'), 'held.json', milliseconds, appzone, 'build', app, '--add-to', 'held.json');
    assert.equal((await add('4000', 'examples\\slope.app')).status, 0);
    const { status, stderr } = await add('100000', 'examples\\cooper-test.app');
    assert.match(stderr, /another program has it open/);
    assert.deepEqual([status, namesIn('held.json')], [2, ['Slope']]);
  });

  it("follows SuuntoLink's update, keeps the backup outside it, and adds the earlier apps again", async () => {
    const older = catalogOf('4.9.0');
    const newer = catalogOf('4.10.0');
    emptyCatalog(older);
    const { stdout } = await run(appzone, 'build', 'examples\\slope.app', '--add-to', 'auto');
    assert.ok(stdout.includes(`kept as ${windowsPath(scratch)}\\suunto-app-zone\\backups\\`), stdout);
    emptyCatalog(newer);
    const { stderr } = await run(appzone, 'build', 'examples\\cooper-test.app', '--add-to', backslashed(older));
    assert.match(stderr, /apps of yours: Slope/);
    await run(appzone, 'restore', 'auto');
    assert.deepEqual(namesIn(newer), ['Cooper test', 'Slope']);
  });

  it('the server checks, finds the catalogue and builds', async () => {
    const { stdout, stderr } = await run(helper('editor.mjs'));
    assert.ok(stdout, stderr);
    const { codes, catalog, built } = JSON.parse(stdout);
    assert.deepEqual([codes, catalog], [['division-by-zero'], windowsPath(join(scratch, catalogOf('4.10.0')))]);
    assert.match(built.message, /^Wrote Z:.*Höhe 1\.bin/);
    assert.equal(readFileSync(join(scratch, 'Höhe 1.bin'), 'latin1').slice(0, 7), 'IAMRULE');
  });
});
