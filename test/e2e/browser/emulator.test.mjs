import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { userOfWorkbench } from './user.mjs';

describe('the emulator panel', () => {
  const user = userOfWorkbench();
  const goTo = (t) => user.panel.locator('#time').fill(String(t));
  const shows = user.seeOnWatch;
  const run = async (name) => {
    await user.page.locator('.editor-group-container .view-lines').first().click();
    await user.open(name);
    await user.page.locator('.codelens-decoration a', { hasText: 'Run in Emulator' }).click();
    await user.see('.tab', `Emulator: ${name}`);
  };

  it('opens from the title button', async () => {
    await user.open('interval-timer.app');
    await user.see('.codelens-decoration');
    await user.page.locator('.editor-actions').getByRole('button', { name: 'Run in Emulator' }).click();
    await shows('Work 180 s');
  });

  it('keeps its position while the script changes, and the last good run while it is broken', async () => {
    await goTo(10);
    await shows('Work 170 s');
    await user.goToLine(2);
    await user.page.keyboard.press('End');
    await user.page.keyboard.type('0');
    await shows('Work 1790 s');
    await user.page.keyboard.type(' +');
    await user.seeInPanel('#banner', 'Showing the last good run. Line 2');
    await shows('Work 1790 s');
    await user.command('File: Revert File');
    await shows('Work 170 s');
  });

  it('says why it shows --, dims lines that never ran, and writes values inline', async () => {
    await run('heart-rate-zones.app');
    await user.panel.locator('#source').selectOption('lost-belt');
    await user.seeInPanel('#clock', '0:45:00');
    await goTo(1000);
    await user.seeInPanel('#note', 'SUUNTO_HR has no value (it needs a heart-rate belt)');
    const opacityOf = (text) =>
      user.page
        .locator('.view-line span span', { hasText: text })
        .first()
        .evaluate((span) => getComputedStyle(span).opacity);
    await user.until(async () => assert.deepEqual([await opacityOf('Hard'), await opacityOf('Easy')], ['0.45', '1']));
    await goTo(500);
    await user.seeInPanel('#clock', '0:08:20');
    await user.until(async () => {
      const inline = await user.page
        .locator('.view-line span')
        .evaluateAll((spans) => spans.map((span) => getComputedStyle(span, '::after').content).join());
      assert.match(inline, /"effort = \d.*"(yes|no)"/);
    });
  });

  it('follows the theme, and fits a narrow pane', async () => {
    await user.panel.locator('#source').selectOption('intervals');
    await user.seeInPanel('.key-beep');
    await goTo(1020);
    await user.seeInPanel('#prefix', 'Hard');
    await user.goToLine(5);
    await user.see('.statusbar-item', 'others');
    await user.lookAt('emulator');
  });

  it('fits a laptop without scrolling, and pins a value for the replay, a test and the debugger', async () => {
    await user.page.setViewportSize({ width: 1366, height: 768 });
    await user.panel.locator('[data-name=SUUNTO_HR]').click();
    await user.type('125\n');
    await shows('Easy 50 %');
    await user.seeInPanel('.pin', 'HR = 125');
    await user.until(async () => {
      const [bottom, room] = await user.panel
        .locator('.uplot')
        .first()
        .evaluate((chart) => [chart.getBoundingClientRect().bottom + scrollY, innerHeight]);
      assert.ok(bottom <= room, `${bottom} in ${room}`);
    });
    await user.screenshot('laptop');
    await user.panel.locator('#make-test').click();
    await user.see('.view-line', /at\s0:17:00\sexpect\sshows\s"Easy\s50\s%"/);
    await user.command('File: Revert File');
    await user.panel.locator('#debug').click();
    await user.see('.debug-call-stack .stack-frame', '0:17:00');
    await user.seeInPanel('.pinned', '125');
    await user.buriedCommand('Debug: Stop');
    await user.panel.locator('.pin').click();
    await user.seeInPanel('#prefix', 'Hard');
    await user.page.setViewportSize({ width: 1400, height: 900 });
  });

  it('replays a file, keeps names as text, exports CSV, and names the fault of a bad file', async () => {
    const samples = Array.from(
      { length: 300 },
      (_, t) =>
        `<Sample><Time>${t}</Time><HR>2.5</HR><AppsData><AppData><AppNumber>1</AppNumber><Value>${t % 100}</Value></AppData></AppsData></Sample>`,
    );
    user.write(
      '<img src=x>.sml',
      `<sml><DeviceLog><Apps><App><Name>&lt;b&gt;Logged</Name></App></Apps><Samples>${samples.join('')}</Samples></DeviceLog></sml>`,
    );
    await user.panel.locator('#open').click();
    await user.givePath('Replay a Workout', '<img src=x>.sml');
    await shows('Base 69 %');
    await user.seeInPanel('.key-logged', '<b>Logged');
    assert.equal(await user.panel.locator('img, b').count(), 0);

    await user.panel.locator('#export').click();
    await user.givePath('Export the Run', 'out.csv');
    await user.see('.notification-toast', 'Wrote');
    assert.equal(readFileSync(user.path('out.csv'), 'utf8').trim().split('\n').length, 301);

    user.write('cut.gpx', '<gpx><trk><trkseg>');
    await user.panel.locator('#open').click();
    await user.givePath('Replay a Workout', 'cut.gpx');
    await user.seeInPanel('#banner', 'cut short');
    await shows('Base 69 %');
  });
});
