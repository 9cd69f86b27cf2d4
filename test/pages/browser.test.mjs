import assert from 'node:assert/strict';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pagePath, root } from '../../scripts/project.mjs';
import { commandLine, linkOf, ownerOfPage, PAGE } from './owner.mjs';

describe('pages: the single file', () => {
  const owner = ownerOfPage();
  const type = (text) => owner.page.keyboard.type(text, { delay: 30 });
  const writeCode = async (text) => {
    await owner.click('+ Write code');
    await owner.see('.cm-line', 'RESULT');
    await owner.page.keyboard.press('Control+a');
    await type(text);
  };

  it('is at most 3 MB, and has the manual in it', async () => {
    assert.ok(statSync(pagePath).size <= 3_000_000);
    await owner.lookAt('welcome');
    await owner.click('Getting it onto the watch');
    await owner.see('.manual', 'sport mode');
    await owner.lookAt('manual');
  });

  it('underlines an error, fixes it, completes with units, renames and runs a test', async () => {
    await writeCode('x = Suunto.sqr(4);');
    await owner.page.locator('.cm-lintRange-error', { hasText: 'sqr' }).hover();
    await owner.see('.cm-diagnostic', 'Unsupported function used.');
    await owner.click(/Write .*sqrt/);
    await owner.see('.cm-line', 'Suunto.sqrt(4)');
    await owner.page.locator('.cm-line').click();
    await owner.page.keyboard.press('End');
    await type('\nRESULT = x + pulse');
    await owner.page.locator('.cm-tooltip-autocomplete li', { hasText: /^SUUNTO_HRHeart rate \(bpm\)/ }).click();
    await type(';\n/* @test Adds\nset SUUNTO_HR = 100\nexpect RESULT == 102 */');
    await owner.click('Run Tests');
    await owner.see('#tests', 'Passed: Adds');
    await owner.see('#size', /Fits every watch · \d+ B/);
    await owner.lookAt('code');
    await owner.page.locator('.cm-line').first().click();
    await owner.page.keyboard.press('Home');
    await owner.page.keyboard.press('F2');
    await type('two\n');
    await owner.see('.cm-line', 'RESULT = two + SUUNTO_HR;');
  });

  it('keeps an app as it is typed, and two tabs keep both their versions', async () => {
    await writeCode('RESULT = 1;');
    const first = owner.page;
    await owner.see('#size', 'Fits');
    owner.page = await owner.context.newPage();
    await owner.page.goto(PAGE);
    await owner.click('My app not added');
    await owner.see('#formula .tile', '1');
    await owner.click('Plus');
    await owner.see('#formula-note', 'missing');
    await owner.see('#my-apps', 'My app');
    owner.page = first;
    await first.bringToFront();
    await type(' ');
    await owner.see('.notices', 'Both versions');
    await owner.see('#my-apps', 'My app 2');
  });

  it('says at once when the browser will keep nothing', async () => {
    await owner.page.addInitScript(
      () =>
        (IDBFactory.prototype.open = () => {
          throw new Error('Refused.');
        }),
    );
    await owner.page.reload();
    await owner.see('.notices', 'cannot keep your apps');
    await writeCode('RESULT = 2;');
    assert.equal(String(await owner.save('Save to a File')), 'RESULT = 2;');
  });

  it('opens a link running, as text, and keeps it only when asked', async () => {
    const script = '/* @name <img src=x> */\nif (SUUNTO_DURATION >= 0) { RESULT = 42; } else { RESULT = 0; }';
    await owner.page.goto(linkOf(script));
    await owner.seeOnWatch('42');
    await owner.see('#my-apps', 'appear here');
    await owner.lookAt('emulator');
    await owner.click('Keep It in My Apps');
    await owner.see('#my-apps', '<img src=x>');
    assert.equal(await owner.page.locator('img').count(), 0);
    await owner.click('Copy Link');
    assert.equal(commandLine(['decompile', await owner.page.locator('dialog textarea').inputValue()]), script);
  });

  it('stays alive with an endless loop in a link, and names a cut one', async () => {
    await owner.page.goto(linkOf('RESULT = 1; while (RESULT > 0) { RESULT = 1; }'));
    await owner.see('#note, #banner:visible', /loop|steps/i);
    await owner.page.goto(linkOf('RESULT = SUUNTO_DISTANCE * 1000;').slice(0, -9));
    await owner.see('.notices', 'cut short');
  });

  it('runs the app on a workout that is dropped on it', async () => {
    await writeCode('RESULT = SUUNTO_HR;');
    const dataTransfer = await owner.page.evaluateHandle(() => {
      const dragged = new DataTransfer();
      dragged.items.add(new File(['time,heart rate\n0,123\n1,124\n'], 'run.csv'));
      return dragged;
    });
    await owner.page.dispatchEvent('.content', 'drop', { dataTransfer });
    await owner.seeOnWatch('123');
  });

  it('remembers what it learned from the catalogue', async () => {
    const binary = [...builtByCommandLine('/* @input SUUNTO_ALTI 0x04 */ RESULT = SUUNTO_ALTI;')];
    const catalog = JSON.stringify([{ ruleId: 1, name: 'Altitude', binary }]);
    await writeCode('RESULT = SUUNTO_ALTI;');
    await owner.see('#size', 'We cannot put this on a watch yet');
    await owner.give('Open a File…', 'index.json', catalog);
    await owner.see('#size', 'Fits');
    await owner.see('.notices', 'The catalogue is read');
    await owner.page.reload();
    await owner.click('My app not added');
    await owner.see('#fit', 'Fits');
    await owner.click('Check my setup');
    await owner.see('dialog textarea', 'SUUNTO_ALTI: learned');
  });

  it('builds every example byte for byte as the command line does', async () => {
    for (const name of readdirSync(join(root, 'examples')).filter((file) => file.endsWith('.app'))) {
      const script = readFileSync(join(root, 'examples', name), 'utf8');
      await owner.give('Open a File…', name, script);
      await owner.see('#my-apps [aria-current=true]', /@name (.*)/.exec(script)[1]);
      await owner.click('Add to SuuntoLink');
      assert.deepEqual(await owner.save('Save as .bin'), builtByCommandLine(script), name);
      await owner.click('Cancel');
    }
  });
});

function builtByCommandLine(script) {
  const folder = mkdtempSync(join(tmpdir(), 'appzone-'));
  try {
    commandLine(['build', '-', '-o', join(folder, 'a.bin')], script);
    return readFileSync(join(folder, 'a.bin'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
