import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { deflateRawSync } from 'node:zlib';
import { pagePath, root } from '../../scripts/project.mjs';
import { launchChromium } from '../support/chromium.mjs';
import { appzone } from '../support/lsp-client.mjs';

export const PAGE = pathToFileURL(pagePath).href;
export const linkOf = (script) => `${PAGE}#app=1.${deflateRawSync(script).toString('base64url')}`;
const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

export function commandLine(words, input) {
  return execFileSync(process.execPath, [appzone, ...words], { input, encoding: 'utf8', stdio: 'pipe' });
}

/** Gives each test a new browser profile with the built page, opened from the disk with no network. It counts what the owner does. */
export function ownerOfPage() {
  let browser;
  let complaints;
  const counted =
    (action) =>
    (...given) => {
      owner.actions++;
      return action(...given);
    };
  const named = (name) => owner.page.getByRole('button', { name, exact: typeof name === 'string' }).last();
  const owner = {
    click: counted((name) => named(name).click()),
    choose: counted((label, option) =>
      owner.page.getByRole('combobox', { name: label }).selectOption({ label: option }),
    ),
    type: counted(async (selector, text) => {
      await owner.page.locator(selector).first().click({ clickCount: 3 });
      await owner.page.keyboard.type(text, { delay: 15 });
    }),
    give: counted(async (button, name, content) => {
      const [chooser] = await Promise.all([owner.page.waitForEvent('filechooser'), named(button).click()]);
      await chooser.setFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
    }),
    save: counted(async (button) => {
      const [download] = await Promise.all([owner.page.waitForEvent('download'), named(button).click()]);
      return readFileSync(await download.path());
    }),
    see: (selector, hasText) => owner.page.locator(selector, { hasText }).first().waitFor(),
    seeOnWatch: (text) => owner.see(`.face[aria-label="The watch shows ${text}"]`),

    /** Takes a picture in each theme and width, and fails on what axe-core finds serious. */
    async lookAt(name) {
      const { page } = owner;
      await page.evaluate(AXE);
      for (const [colorScheme, width] of [
        ['dark', 1366],
        ['light', 683],
        ['light', 390],
        ['light', 1366],
      ]) {
        await page.emulateMedia({ colorScheme });
        await page.setViewportSize({ width, height: 768 });
        await page.screenshot({ path: join(root, 'test-results', `page-${name}-${colorScheme}-${width}.png`) });
        assert.equal(
          await page.locator('.content').evaluate((part) => part.scrollWidth - part.clientWidth),
          0,
          `${name} at ${width}`,
        );
        if (width < 1366) continue;
        const { violations } = await page.evaluate(() => window.axe.run({ preload: false }));
        const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
        assert.deepEqual(
          serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join(', ')}`),
          [],
        );
      }
    },
  };
  before(async () => (browser = await launchChromium()));
  beforeEach(async () => {
    complaints = [];
    owner.actions = 0;
    owner.context = await browser.newContext({ viewport: { width: 1366, height: 768 }, offline: true });
    owner.context.setDefaultTimeout(Number(process.env.PATIENCE_SECONDS ?? 30) * 1000);
    owner.context.on(
      'request',
      (request) => /^(file|blob|data):/.test(request.url()) || complaints.push(request.url()),
    );
    owner.context.on('weberror', (error) => complaints.push(error.error().stack));
    owner.page = await owner.context.newPage();
    await owner.page.goto(PAGE);
  });
  afterEach(async function () {
    if (this.currentTest.state === 'failed')
      await owner.page.screenshot({
        path: join(root, 'test-results', `${`failed ${this.currentTest.title}`.replace(/\W+/g, '-').slice(0, 40)}.png`),
      });
    await owner.context.close();
    assert.deepEqual(complaints, []);
  });
  after(() => browser.close());
  return owner;
}
