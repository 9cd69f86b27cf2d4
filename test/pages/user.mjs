import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { browserBundle } from '../../scripts/build.mjs';
import { root } from '../../scripts/project.mjs';
import { launchChromium } from '../support/chromium.mjs';

// The policy forbids generated code, as a webview's does.
const PAGE = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Pages</title>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src file:; style-src file:">
<link rel="stylesheet" href="host.css"><body><script src="host.js"></script>`;

/** Gives each test of a suite a new tab in plain Chromium, with the pages and the real service in it. */
export function userOfPages() {
  let browser;
  let folder;
  const user = {
    desk: (method, ...given) => user.page.evaluate(([name, values]) => window.desk[name](...values), [method, given]),
    putFile: (name, content) => user.desk('putFile', name, [...Buffer.from(content)]),
    async open(page, text = '') {
      await user.desk('setText', text);
      await user.desk('show', page);
    },
    example: (name) => readFileSync(join(root, 'examples', name), 'utf8'),
    click: (selector) => user.page.locator(selector).click(),
    see: (selector, hasText) => user.page.locator(selector, { hasText }).first().waitFor(),
    seeOnWatch: (text) => user.see(`.face[aria-label="The watch shows ${text}"]`),
  };
  before(async () => {
    folder = mkdtempSync(join(tmpdir(), 'appzone-'));
    await build({ ...browserBundle, outdir: folder, entryPoints: ['test/pages/host.ts'] });
    writeFileSync(join(folder, 'index.html'), PAGE);
    browser = await launchChromium();
  });
  beforeEach(async () => {
    user.page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    user.page.setDefaultTimeout(15_000);
    await user.page.goto(pathToFileURL(join(folder, 'index.html')).href);
  });
  afterEach(async () => {
    const errors = await user.page.evaluate(() => window.desk.errors);
    await user.page.close();
    assert.deepEqual(errors, []);
  });
  after(async () => {
    await browser.close();
    rmSync(folder, { recursive: true });
  });
  return user;
}
