import { userOfWorkbench } from './user.mjs';

describe('the debugger', () => {
  const user = userOfWorkbench();
  const stoppedAt = (time, line) =>
    user.see('.debug-call-stack .stack-frame', new RegExp(`${time} · lap.*app${line}:`));

  it('stops at a breakpoint on F5, steps back, and the panel follows', async () => {
    await user.open('drink-reminder.app');
    await user.page.locator('.codelens-decoration a', { hasText: 'Run in Emulator' }).click();
    await user.seeInPanel('#prefix', 'H2O');
    await user.goToLine(12);
    await user.page.keyboard.press('F9');
    await user.page.keyboard.press('F5');
    await stoppedAt('0:20:00', 12);
    await user.seeInPanel('#clock', '0:20:00 /');
    // Opened before the steps: VS Code redraws the variables 400 ms after each, and drops a click made meanwhile.
    await user.see('.debug-variables .monaco-list-row', /RESULT\s*=\s*1 s$/);
    await user.click('.debug-variables .monaco-list-row', 'Own variables');
    await user.see('.debug-variables', /lastDrink\s*=\s*1200/);
    for (const [time, line] of [
      ['0:20:00', 11],
      ['0:20:00', 10],
      ['0:19:59', 15],
    ]) {
      await user.page.locator('.debug-toolbar').getByRole('button', { name: 'Step Back' }).click();
      await stoppedAt(time, line);
    }
    await user.seeInPanel('#clock', '0:19:59 /');
    await user.see('.debug-variables .monaco-list-row', /RESULT\s*=\s*2 s$/);
    await user.see('.debug-variables', /lastDrink\s*=\s*0/);
    await user.screenshot('debugger');
  });

  it('goes to a time and to the next second', async () => {
    await user.page.locator('.debug-toolbar').getByRole('button', { name: 'Go to Time' }).click();
    await user.see('.quick-input-title', 'Go to Time');
    await user.page.locator('.quick-input-box input').pressSequentially('41:00\n');
    await stoppedAt('0:41:00', 10);
    await user.page.locator('.debug-toolbar').getByRole('button', { name: 'Run to Next Second' }).click();
    await stoppedAt('0:41:01', 10);
  });

  it('debugs from the second that the panel shows', async () => {
    await user.panel.locator('#time').fill('500');
    await user.panel.locator('#debug').click();
    await stoppedAt('0:08:20', 10);
  });
});
