import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { userOfWorkbench } from './user.mjs';

describe('editing with the packaged extension', () => {
  const user = userOfWorkbench();

  it('shows the size in a lens and the status bar, and every device on a click', async () => {
    await user.open('sprint-counter.app');
    await user.see('.codelens-decoration', /\d+\sB\s·\sAmbit\s\d+\s%/);
    await user.page.locator('.statusbar-item', { hasText: 'others' }).click();
    await user.see('.quick-input-list', /Ambit3 Run.*lacks SUUNTO_BIKE_POWER_AVG/);
    assert.equal(await user.page.locator('.quick-input-list .monaco-list-row').count(), 10);
    await user.screenshot('sizes');
    await user.page.keyboard.press('Escape');
  });

  it('hovers a watch variable', async () => {
    await user.page.locator('.view-line span span', { hasText: 'SUUNTO_BIKE_POWER_AVG' }).hover();
    await user.see('.monaco-hover', /Unit: W/);
    await user.screenshot('hover');
  });

  it('underlines a mistake, and completes heart to SUUNTO_HR with its unit', async () => {
    await user.goToLine(21);
    await user.type('RESULT = Suunto.sqr(4);\n');
    await user.see('.squiggly-error');
    await user.type('limit = ');
    // A window's first list waits until VS Code has loaded its snippets, and misses a word that is begun meanwhile.
    await user.press('Control+Space');
    await user.see('.suggest-widget .monaco-list-row');
    await user.press('Escape');
    await user.type('heart');
    await user.see('.suggest-widget .monaco-list-row.focused', /SUUNTO_HR\s+bpm/);
    await user.screenshot('completion');
    await user.press('Enter');
    await user.see('.view-line', /limit\s=\sSUUNTO_HR$/);
    await user.command('File: Revert File');
  });

  it('leads from a diagnostic to its entry in the manual', async () => {
    await user.goToLine(21);
    await user.type('RESULT = SUUNTO_PACE > 4.30;');
    // A hover holds what is known when it opens, so a person points at the underline once the line has been checked.
    await user.see('.view-line', /4\.30\W*min\/km\W*;/);
    await user.see('.squiggly-info');
    await user.page.locator('.view-line span span', { hasText: '4.30' }).hover();
    await user.click('.monaco-hover a', 'pace-as-decimal');
    await user.until(async () =>
      assert.ok(
        await user.panel
          .locator('#pace-as-decimal')
          .evaluate((heading) => Math.abs(heading.getBoundingClientRect().top) < innerHeight / 2),
      ),
    );
    await user.screenshot('manual-entry');
    await user.page.locator('.tab', { hasText: 'diagnostics.md' }).getByRole('button', { name: 'Close' }).click();
    await user.goToLine(21);
    await user.command('File: Revert File');
  });

  it("asks for the athlete's value, refuses a name without an id, and copies the script for the online compiler", async () => {
    await user.goToLine(21);
    await user.type('RESULT = SUUNTO_ALTI / SUUNTO_USER_WEIGHT;');
    await user.command('Suunto App: Build App');
    await user.see('.quick-input-message', 'fixed in the app');
    await user.type('64\n');
    await user.givePath('Build App', 'sprints.bin');
    await user.see('.notification-toast', 'SUUNTO_ALTI');
    await user.page.getByRole('button', { name: 'Copy for Online Compiler' }).click();
    await user.see('.notification-toast', 'on the clipboard');
    assert.match(
      await user.page.evaluate(() => navigator.clipboard.readText()),
      /^\/\*\*\*HEADER\*\*\*\/\nlimit = 300/,
    );
    assert.equal(existsSync(user.path('sprints.bin')), false);
    await user.command('File: Revert File');
  });

  it('builds an app, adds it to a catalogue after asking, and imports it again', async () => {
    await user.open('drink-reminder.app');
    await user.command('Suunto App: Build App');
    await user.givePath('Build App', 'drink.bin');
    await user.see('.notification-toast', 'Wrote');
    const binary = [...readFileSync(user.path('drink.bin'))];
    user.write('index.json', JSON.stringify([{ ruleId: 7, name: 'Older $(app)', binary }]));

    await user.command('Suunto App: Add to SuuntoLink');
    await user.chooseCatalog('index.json');
    await user.see('.monaco-dialog-box', 'not been tried on a watch');
    assert.equal(JSON.parse(readFileSync(user.path('index.json'), 'utf8')).length, 1);
    await user.page.getByRole('button', { name: 'Add', exact: true }).click();
    await user.see('.notification-toast', 'Added Drink reminder');

    await user.command('Suunto App: Import App');
    await user.click('.quick-input-list .monaco-list-row', "SuuntoLink's catalogue");
    await user.see('.quick-input-list', 'Older $(app)');
    await user.choose('drink', 'Drink reminder');
    await user.see('.view-line', /setting1\s=\s20/);
    await user.command('Suunto App: Show Bytecode');
    await user.see('.view-line', /bytes\sin\sall/);
    await user.command('Suunto App: Show Shrunk Script');
    await user.see('.view-line', /Shrunk\sfrom\s\d+\sto/);
    await user.screenshot('shrunk');
  });
});
