import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../../scripts/project.mjs';
import { openWorkbench } from '../workbench.mjs';

// A quick typist.
const KEY_MILLISECONDS = 45;

/** Gives a suite a fresh workbench with the packaged extension and default settings, and the things that a person does in it. */
export function userOfWorkbench({ isEmpty = false, version, makePackage } = {}) {
  let workbench;
  const user = {
    get page() {
      return workbench.page;
    },
    get panel() {
      // A walkthrough's step has a page of its own.
      return user.page
        .frameLocator('iframe.webview.ready:visible:not(.gettingStartedContainer *)')
        .frameLocator('#active-frame');
    },
    path: (name) => join(workbench.folder, name),
    write: (name, content) => writeFileSync(user.path(name), content),
    read: (name) => readFileSync(user.path(name), 'utf8'),
    see: (selector, hasText) => user.page.locator(selector, { hasText }).first().waitFor(),
    click: (selector, hasText) => user.page.locator(selector, { hasText }).first().click(),
    seeInPanel: (selector, hasText) => user.panel.locator(selector, { hasText }).first().waitFor(),
    seeOnWatch: (text) => user.panel.locator(`.face[aria-label="The watch shows ${text}"]`).waitFor(),
    screenshot: (name) =>
      user.page.screenshot({ animations: 'disabled', path: join(root, 'test-results', `${name}.png`) }),
    press: (key) => user.page.keyboard.press(key),
    /** The editor indents, so a person does not. */
    type: (text) => user.page.keyboard.type(text.replace(/\n +/g, '\n'), { delay: KEY_MILLISECONDS }),

    async choose(text, row = text) {
      await user.see('.quick-input-box input:focus');
      await user.page.keyboard.type(text, { delay: 10 });
      // Rows are reused as the list narrows, so a click could land on another entry.
      await user.see('.quick-input-list .monaco-list-row.focused', row);
      await user.press('Enter');
    },
    /** Ours must come first when they are typed. */
    async command(title) {
      await user.press('F1');
      await user.choose(title);
    },
    /** Until they have been used, the palette puts some of VS Code's own commands below a longer title. */
    async buriedCommand(title) {
      await user.press('F1');
      await user.see('.quick-input-box input:focus');
      await user.page.keyboard.type(title, { delay: 10 });
      const row = user.page.locator('.quick-input-list .monaco-list-row', { hasText: title }).first();
      if ((await row.getAttribute('data-index')) !== '0') await user.press('ArrowDown');
      await user.see('.quick-input-list .monaco-list-row.focused', title);
      await user.press('Enter');
    },
    async open(name) {
      await user.command('Go to File...');
      await user.choose(name);
      await user.see('.tab.active', name);
    },
    /** In the file dialog. It lists the folder as one types, and takes Enter once it has. */
    async givePath(title, name) {
      await user.see('.quick-input-title', title);
      await user.see('.quick-input-list .monaco-list-row', 'watch-check');
      const input = user.page.locator('.quick-input-box input');
      const offered = (await input.inputValue()).split('/').at(-1);
      await user.press('End');
      for (let left = offered.length; left > 0; left--) await input.press('Backspace', { delay: KEY_MILLISECONDS });
      await user.type(`${name}\n`);
    },
    async goToLine(line) {
      await user.page.locator('.editor-group-container .view-lines').first().click();
      await user.press('Control+g');
      await user.choose(String(line), `line ${line}`);
    },
    async theme(name) {
      await user.buriedCommand('Preferences: Color Theme');
      await user.see('.quick-input-list .monaco-list-row', 'Dark Modern');
      await user.choose(name);
    },
    /** A page must look right in each kind of theme, and need no sideways scrolling in half a window. */
    async lookAt(name) {
      for (const [theme, style] of [
        ['Dark High Contrast', 'high-contrast'],
        ['Dark Modern', 'dark'],
        ['Light Modern', 'light'],
      ]) {
        await user.theme(theme);
        await user.seeInPanel(`body.vscode-${style}`);
        await user.screenshot(`${name}-${style}`);
      }
      await user.page.setViewportSize({ width: 660, height: 900 });
      await user.until(async () => {
        const [needed, available] = await user.panel
          .locator('html')
          .evaluate((page) => [page.scrollWidth, page.clientWidth]);
        assert.ok(available < 660 && needed <= available, `${needed} in ${available}`);
      });
      await user.screenshot(`${name}-narrow`);
      await user.page.setViewportSize({ width: 1400, height: 900 });
    },
    async chooseCatalog(name) {
      await user.see('.quick-input-title', 'catalogue');
      await user.choose('Type its path');
      await user.page
        .locator('.quick-input-box input[placeholder*="Suuntolink.app"]')
        .pressSequentially(`${user.path(name)}\n`);
    },
    async agree(verb) {
      await user.page.locator('.monaco-dialog-box').getByRole('button', { name: verb, exact: true }).click();
    },
    async until(attempt) {
      for (const deadline = Date.now() + 30_000; ;) {
        try {
          return await attempt();
        } catch (error) {
          if (Date.now() > deadline) throw error;
          await new Promise((resolve) => setTimeout(resolve, 50));
        }
      }
    },
  };

  before(async () => {
    workbench = await openWorkbench({ withExtension: true, isEmpty, version, makePackage });
    await workbench.load({ skipWelcome: 'true' });
    if (isEmpty) return user.see('.editor-group-watermark', 'Show All Commands');
    await user.see('.explorer-item', 'cooper-test.app');
    await user.command('View: Toggle Primary Side Bar Visibility');
  });
  afterEach(async function () {
    if (this.currentTest.state === 'failed')
      await user.screenshot(`failed ${version ?? ''} ${this.currentTest.title}`.replace(/\W+/g, '-').slice(0, 40));
  });
  after(async () => {
    await workbench.close();
    assert.deepEqual(workbench.outsideRequests, []);
  });
  return user;
}
