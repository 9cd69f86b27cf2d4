import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { appzone } from '../../support/lsp-client.mjs';
import { userOfWorkbench } from './user.mjs';

describe('the side bar', () => {
  const user = userOfWorkbench();
  const pageNamed = async (name) => {
    for (const frame of user.page.frames()) if (await frame.locator(`.${name}-page`).count()) return frame;
    throw new Error(`The ${name} page is not there yet.`);
  };

  it("makes a half marathon's finishing time for my watch, and marks it as added", async () => {
    await user.page.setViewportSize({ width: 1366, height: 768 });
    await user.page.getByRole('tab', { name: 'Suunto' }).click();
    const home = await user.until(() => pageNamed('home'));
    await home.getByLabel('My watch').last().selectOption('Ambit3 Peak');
    await home.getByRole('button', { name: 'Design an app' }).click();
    const designer = await user.until(() => pageNamed('designer'));
    await designer.locator('#number').click();
    await user.type('21.1\n');
    await designer.getByRole('button', { name: 'Divided by' }).click();
    await designer.getByRole('button', { name: 'Average speed km/h' }).click();
    await designer.getByText('Fits your Ambit3 Peak').waitFor();
    await user.see('.statusbar-item', /Ambit3 Peak \d+ %/);
    await home.getByRole('button', { name: 'My app not added' }).waitFor();
    await user.screenshot('home');

    user.write('index.json', '[]');
    await designer.getByRole('button', { name: 'Add to SuuntoLink' }).click();
    await user.chooseCatalog('index.json');
    await user.see('.monaco-dialog-box', 'Add My app to SuuntoLink?');
    await user.agree('Add');
    await user.see('.notification-toast', 'Open a sport mode');
    await home.getByRole('button', { name: 'My app added' }).waitFor();
    await home.getByRole('button', { name: 'Check my setup' }).click();
    await user.see('.view-line', /1\sthat\syou\sadded/);
    const flags = ['--set', 'SUUNTO_SPEED=12', '--csv'];
    const run = execFileSync(process.execPath, [appzone, 'run', user.path('index.json'), ...flags], {
      encoding: 'utf8',
    });
    assert.match(run.split('\n')[601], /1:45'30/);
  });
});
