import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { appzone } from '../../support/lsp-client.mjs';
import assert from 'node:assert/strict';
import { userOfWorkbench } from './user.mjs';

describe('the designer and the library', () => {
  const user = userOfWorkbench();
  const press = (name) =>
    user.panel
      .getByRole('button', { name, exact: typeof name === 'string' })
      .first()
      .click();
  const formulaIs = (...tiles) =>
    user.until(async () =>
      assert.deepEqual(
        await user.panel.locator('#formula .tile').evaluateAll((all) => all.map(({ title }) => title)),
        tiles,
      ),
    );

  it('makes "hamburgers burned" with the mouse, and it follows a slider', async () => {
    await user.command('Suunto App: New App');
    await user.click('.quick-input-list .monaco-list-row', 'Design an app');
    await user.seeInPanel('#formula-note', 'Choose a value');
    await press('Heart rate');
    await press('Calories kcal');
    await press('Divided by');
    await user.seeInPanel('#formula-note', 'A value is missing after ÷');
    await press('Fun facts');
    await press(/A hamburger/);
    await formulaIs('SUUNTO_ENERGY', '/', 'hamburger');
    await user.panel.locator('#detail-name').click({ clickCount: 3 });
    await user.type('Hamburgers burned');

    await user.panel.locator('#detail-format').selectOption('1');
    await user.panel.getByRole('slider', { name: 'Calories', exact: true }).click();
    await user.seeInPanel('#value', /^[23]\.\d$/);
    await user.panel.getByRole('textbox', { name: 'Value of hamburger' }).click({ clickCount: 3 });
    await user.type('500\n');
    await user.lookAt('designer');
  });

  it('moves and removes tiles by dragging and by keys, and undoes', async () => {
    const tiles = user.panel.locator('#formula .tile');
    await tiles.last().dragTo(user.panel.locator('#formula .start'));
    await formulaIs('hamburger', 'SUUNTO_ENERGY', '/');
    await tiles.first().click();
    await user.press('Shift+ArrowRight');
    await user.press('Shift+ArrowRight');
    await formulaIs('SUUNTO_ENERGY', '/', 'hamburger');
    await user.press('Delete');
    await formulaIs('SUUNTO_ENERGY', '/');
    await user.press('Control+z');
    await formulaIs('SUUNTO_ENERGY', '/', 'hamburger');
  });

  it('adds the app to a catalogue, and shows its code', async () => {
    execFileSync(process.execPath, [appzone, 'build', user.path('drink-reminder.app'), '-o', user.path('drink.bin')]);
    const binary = [...readFileSync(user.path('drink.bin'))];
    const entry = (ruleId) => ({
      ruleId,
      name: ruleId === 7777 ? 'Rappel <b>à boire' : `App ${ruleId}`,
      description: 'Reminds you.',
      categoryId: ruleId % 11,
      activityId: 3,
      userCount: ruleId,
      compatibleVariants: ['Emu'],
      binary: ruleId === 12_999 ? [1] : binary,
    });
    user.write('index.json', JSON.stringify(Array.from({ length: 13_000 }, (_, ruleId) => entry(ruleId))));
    await press('Add to SuuntoLink');
    await user.chooseCatalog('index.json');
    await user.agree('Add');
    await user.see('.notification-toast', 'Added Hamburgers burned');
    await press('Code');
    await user.see('.view-line', /RESULT\s=\sSUUNTO_ENERGY\s\/\shamburger;/);
    await user.see('.view-line', /hamburger\s=\s500/);
    await user.command('View: Join All Editor Groups');
    await user.command('Notifications: Clear All Notifications');
  });

  it('finds an app among 13,000, changes a setting, and runs it', async () => {
    await user.command('Suunto App: Browse Apps');
    await user.see('.tab.active', 'Browse Apps');
    await user.seeInPanel('.app', 'App 12999 · damaged');
    await user.panel.locator('#search').click();
    await user.type('A BOIRE');
    await user.seeInPanel('#status', /^1 app$/);
    await press(/Rappel <b>à boire/);
    await user.seeOnWatch("H2O 0:10'00");
    await user.panel.getByLabel('setting1', { exact: true }).click({ clickCount: 3 });
    await user.type('15');
    await user.seeOnWatch("H2O 0:05'00");
    await user.lookAt('library');
    await press('Add as a New App');
    await user.agree('Add');
    await user.seeInPanel('#status', '2 apps');
    await press(/boire mine/);
    await user.seeInPanel('#remove');
    await user.seeOnWatch("H2O 0:05'00");
  });

  it('opens it as a script, and removes it again', async () => {
    await press('Open as Script');
    await user.see('.view-line', /setting1\s=\s15/);
    await user.click('.tab', 'Browse Apps');
    await press('Remove from SuuntoLink');
    await user.agree('Remove');
    await user.seeInPanel('#app', 'Choose an app');
    await user.seeInPanel('.app', 'Your script');
    await user.seeInPanel('#status', /^2 apps/);
    await user.screenshot('library-after-removing');
  });
});
