import assert from 'node:assert/strict';
import { EDITORS } from '../../../scripts/install-code-server.mjs';
import { userOfWorkbench } from './user.mjs';

for (const version of Object.keys(EDITORS)) {
  describe(`a short journey in VS Code ${version}`, () => {
    const user = userOfWorkbench({ version });
    const press = (name) => user.panel.getByRole('button', { name, exact: true }).first().click();

    const closeAll = () => user.command('View: Close All Editors');

    it('designs a new app, and runs it', async () => {
      await user.command('Suunto App: New App');
      await user.click('.quick-input-list .monaco-list-row', 'Design an app');
      await press('Time');
      await press('Time s');
      await user.seeOnWatch("0:10'00");
      await user.press('Control+s');
      await user.until(() => assert.match(user.read('My app.app'), /RESULT = SUUNTO_DURATION;/));
      await press('Code');
      await user.see('.view-line', /RESULT/);
      await user.command('View: Close Editors in Other Groups');
      await user.click('.codelens-decoration a', 'Run in Emulator');
      await user.panel.locator('#time').fill('61');
      await user.seeOnWatch("0:01'01");
      await closeAll();
    });

    it('follows a diagnostic to its place in the manual', async () => {
      user.write('wrong.app', 'RESULT = SUUNTO_HR / 0;');
      await user.open('wrong.app');
      // The size above the script pushes its first line down.
      await user.see('.codelens-decoration');
      await user.see('.squiggly-warning');
      await user.page.locator('.view-line span span', { hasText: /^0$/ }).hover();
      await user.click('.monaco-hover a', 'division-by-zero');
      const heading = user.panel.locator('h2', { hasText: 'division-by-zero' });
      await user.until(async () => {
        const { top } = await heading.evaluate((element) => ({ top: element.getBoundingClientRect().top }));
        assert.ok(top > -20 && top < 600, `The heading is at ${top}.`);
      });
      await closeAll();
    });

    it('writes an app from a changed plan before it adds it to a catalogue', async () => {
      user.write('index.json', '[]');
      await user.command('Suunto App: New Interval App');
      await user.panel.locator('#session').click();
      await user.type('- Ours 5m');
      await user.seeInPanel('#steps', '5:00');
      await user.press('Control+s');
      await user.until(() => assert.match(user.read('My intervals.app'), /Ours 5m/));
      await press('Code');
      await user.see('.view-line', /@name/);
      await user.command('View: Close Editors in Other Groups');
      await user.until(async () => assert.equal(await user.page.locator('.editor-group-container').count(), 1));
      await user.goToLine(11);
      await user.press('Shift+End');
      await user.type('- Mine 7m');
      await user.command('Suunto App: Add to SuuntoLink');
      await user.agree('Write the App');
      await user.chooseCatalog('index.json');
      await user.agree('Add');
      await user.see('.notification-toast', 'Added My intervals');
      assert.match(Buffer.from(JSON.parse(user.read('index.json'))[0].binary).toString('latin1'), /Mine/);
    });

    it('keeps the text of an unsaved script that is opened in the designer', async () => {
      await user.buriedCommand('File: New Untitled Text File');
      await user.see('.tab.active', 'Untitled');
      await user.see('.editor-instance .monaco-editor.focused');
      await user.type('RESULT = 7;');
      await user.command('Change Language Mode');
      await user.choose('Suunto');
      await user.see('.codelens-decoration');
      await user.command('Suunto App: Open Designer');
      await user.seeInPanel('.face');
      await user.panel.locator('#detail-name').click({ clickCount: 3 });
      await user.type('Kept');
      await user.see('.view-line', /@name\sKept/);
      await user.see('.view-line', /RESULT\s=\s7;/);
      await user.screenshot(`journey-${version}`);
    });
  });
}
