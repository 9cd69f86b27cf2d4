import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../../scripts/project.mjs';
import { openWorkbench } from '../workbench.mjs';

const SETTINGS = {
  'workbench.colorTheme': 'Default Dark Modern',
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'editor.autoClosingBrackets': 'never',
  'breadcrumbs.enabled': false,
  'window.commandCenter': false,
};

/** Gives a suite a workbench with the packaged extension installed, and the things that a person does in it. */
export function userOfWorkbench() {
  let workbench;
  const user = {
    get page() {
      return workbench.page;
    },
    get panel() {
      return user.page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
    },
    path: (name) => join(workbench.folder, name),
    write: (name, content) => writeFileSync(user.path(name), content),
    see: (selector, hasText) => user.page.locator(selector, { hasText }).first().waitFor(),
    seeInPanel: (selector, hasText) => user.panel.locator(selector, { hasText }).first().waitFor(),
    screenshot: (name) =>
      user.page.screenshot({ animations: 'disabled', path: join(root, 'test-results', `${name}.png`) }),

    async choose(text, row = text) {
      await user.page.locator('.quick-input-box input').fill(text);
      await user.page.locator('.quick-input-list .monaco-list-row', { hasText: row }).first().click();
    },
    async command(title) {
      await user.page.keyboard.press('F1');
      await user.choose(`>${title}`, title);
    },
    async open(name) {
      await user.command('Go to File...');
      await user.choose(name);
      await user.see('.tab.active', name);
    },
    async givePath(title, name) {
      await user.see('.quick-input-title', title);
      const input = user.page.locator('.quick-input-box input');
      await user.see('.quick-input-list .monaco-list-row', '..');
      await input.fill(user.path(name));
      // The dialog ignores Enter while it is still listing the folder.
      await user.until(async () => {
        if (await user.page.locator('.quick-input-title', { hasText: title }).isVisible())
          await input.press('Enter', { timeout: 1000 });
        await user.page.locator('.quick-input-widget', { hasText: '..' }).waitFor({ state: 'hidden', timeout: 1000 });
      });
    },
    async goToLine(line) {
      await user.page.locator('.editor-group-container .view-lines').first().click();
      await user.page.keyboard.press('Control+g');
      await user.choose(`:${line}`, `line ${line}`);
    },
    async theme(name) {
      await user.command('Preferences: Color Theme');
      await user.see('.quick-input-list .monaco-list-row', 'Dark Modern');
      await user.choose(name);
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
    workbench = await openWorkbench({ withExtension: true, settings: SETTINGS });
    await workbench.load({ skipWelcome: 'true' });
    await user.see('.explorer-item', 'cooper-test.app');
    await user.command('View: Toggle Primary Side Bar Visibility');
  });
  afterEach(async function () {
    if (this.currentTest.state === 'failed')
      await user.screenshot(`failed ${this.currentTest.title}`.replace(/\W+/g, '-'));
  });
  after(async () => {
    await workbench.close();
    assert.deepEqual(workbench.outsideRequests, []);
  });
  return user;
}
