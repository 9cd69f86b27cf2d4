import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../../scripts/project.mjs';
import assert from 'node:assert/strict';
import { userOfWorkbench } from './user.mjs';

describe("the README's five minutes", () => {
  const user = userOfWorkbench();
  const readme = readFileSync(join(root, 'README.md'), 'utf8');
  const script = /```js\n([^]*?) *```/.exec(readme)[1].replace(/^ {3}/gm, '');
  const [, addition] = /Add `(if .*?)`/.exec(readme);

  it('1: typed key by key, the script has no errors and a size', async () => {
    await user.command('Suunto App: New App');
    await user.see('.quick-input-title', 'New App');
    await user.choose('Blank app');
    await user.see('.view-line', /My\sapp/);
    await user.press('Control+a');
    await user.type(script);
    await user.see('.statusbar-item', /\d+ B · Ambit/);
    await user.see('#status\\.problems', /^\s*0\s+0\s*$/);
  });

  it('2: it beeps at the goal, and the beep follows the goal', async () => {
    await user.click('.codelens-decoration a', 'Run in Emulator');
    await user.panel.locator('#next-beep').click();
    await user.seeOnWatch('0.0 km and beeps');
    await user.goToLine(2);
    await user.press('End');
    await user.press('Backspace');
    await user.type('6');
    await user.seeOnWatch('1.0 km');
  });

  it('3: without the belt it shows --, and says why', async () => {
    await user.press('Control+End');
    await user.type(`${addition}\n`);
    await user.panel.locator('#source').selectOption('lost-belt');
    await user.seeInPanel('#clock', '0:45:00');
    await user.panel.locator('#time').fill('905');
    await user.seeInPanel('#note', 'it needs a heart-rate belt');
  });

  it('4: saved, it is what was typed, the panel keeps its second, and it goes into a catalogue', async () => {
    await user.goToLine(2);
    await user.press('Control+Shift+s');
    await user.givePath('Save As', 'to-go.app');
    await user.see('.tab', 'Emulator: to-go.app');
    const flush = (text) => text.replace(/^ +(?=@)/gm, '');
    assert.equal(flush(user.read('to-go.app')), flush(`${script.replace('goal = 5', 'goal = 6')}${addition}\n`));
    await user.seeInPanel('#clock', '0:15:05 / 0:45:00');
    await user.see('.statusbar-item', /\d+ B · Ambit/);

    user.write('index.json', '[]');
    await user.command('Suunto App: Add to SuuntoLink');
    await user.chooseCatalog('index.json');
    await user.agree('Add');
    await user.see('.notification-toast', 'Added Distance to go');
  });

  it('the panel and the debugger follow a rename', async () => {
    await user.panel.locator('#time').fill('60');
    await user.panel.locator('#debug').click();
    await user.see('.debug-call-stack .stack-frame', /0:01:00.*to-go\.app/);
    await user.command('View: Show Explorer');
    await user.click('.explorer-item', 'to-go.app');
    await user.press('F2');
    await user.see('.explorer-item input');
    await user.type('left\n');
    await user.see('.tab', 'Emulator: left.app');
    await user.page.getByRole('tab', { name: 'Run and Debug' }).click();
    await user.see('.debug-call-stack .stack-frame', /0:01:00.*left\.app/);
    await user.page.locator('.debug-toolbar').getByRole('button', { name: 'Step Over' }).click();
    await user.see('.debug-call-stack .stack-frame', /left\.app10:/);
  });
});

describe('the walkthrough, from an empty window', () => {
  const user = userOfWorkbench({ isEmpty: true });
  const pressInStep = async (step, label) => {
    await user.click('.tab', /Welcome|Walkthrough/);
    await user.click('.getting-started-step .step-title', step);
    // At a hand's speed. VS Code focuses a step when it has slid open, a quarter of a second later.
    await user.page.locator('.getting-started-step.expanded .monaco-button', { hasText: label }).click({ delay: 400 });
  };

  it('offers an example when there is no script to run', async () => {
    await user.command('Welcome: Open Walkthrough');
    await user.see('.quick-input-list', 'Suunto');
    await user.choose('Suunto');
    await pressInStep('Try it', 'Run in Emulator');
    await user.choose('Drink');
    await user.see('.quick-input-title', 'Choose a folder for your apps');
    await user.see('.quick-input-list .monaco-list-row', '..');
    await user.page.locator('.quick-input-box input').fill(`${user.path('.')}/`);
    await user.see('.quick-input-list .monaco-list-row', /^\.\.$/);
    await user.page.getByRole('button', { name: 'Keep My Apps Here' }).click();
    await user.seeOnWatch("H2O 0:20'00");
  });

  it('makes an app, and runs it although the page covers it', async () => {
    await pressInStep('Make an app', 'New App');
    await user.choose('Cooper');
    await user.see('.view-line', /Cooper\stest/);
    await pressInStep('Try it', 'Run in Emulator');
    await user.seeOnWatch('Go 0');
    await user.screenshot('walkthrough');
  });

  it('leads to SuuntoLink, the library and the manual', async () => {
    await pressInStep('Put it on the watch', 'Add to SuuntoLink');
    await user.see('.quick-input-title', "Where is SuuntoLink's catalogue?");
    await user.press('Escape');
    await user.page.locator('.tab', { hasText: 'Emulator' }).getByRole('button', { name: 'Close' }).click();
    await pressInStep('Find a ready app', 'Browse Apps');
    await user.seeInPanel('.app', 'Cooper test');
    await user.seeInPanel('.banner', 'come with SuuntoLink');
    await user.panel.locator('.app', { hasText: 'Drink reminder' }).first().click();
    await user.seeOnWatch("H2O 0:10'00");
    await user.screenshot('library-examples');
    await pressInStep('Find a ready app', 'Open Manual');
    await user.see('.tab.active', 'README.md');
  });
});
