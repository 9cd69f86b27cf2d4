import assert from 'node:assert/strict';
import { userOfWorkbench } from './user.mjs';

describe('typing on a busy machine', () => {
  const user = userOfWorkbench();

  it('opens no list after a finished line, when the request for a missed word comes late', async () => {
    // VS Code shows no list before it has its snippets, so holding them keeps its first request open.
    let release;
    const held = new Promise((resolve) => (release = resolve));
    await user.page.route(/suunto-app\.json/, (route) => held.then(() => route.continue()));
    await user.open('sprint-counter.app');
    await user.see('.codelens-decoration', 'Ambit');
    await user.goToLine(21);
    await user.type('R');
    await user.page.waitForTimeout(2000);
    await user.type('ESULT = limit');

    // The window stalls for longer than a typist's pause, and then takes the key before the extension's message.
    const stall = user.page.evaluate(() => {
      for (const end = Date.now() + 600; Date.now() < end;);
    });
    await new Promise((resolve) => setTimeout(resolve, 50));
    await user.type(';');
    await stall;
    await user.page.waitForTimeout(1000);
    release();
    await user.page.waitForTimeout(3000);
    assert.equal(await user.page.locator('.suggest-widget.visible').count(), 0);

    await user.type('\nheart');
    await user.see('.suggest-widget.visible .monaco-list-row.focused', /SUUNTO_HR\s+bpm/);
    await user.see('.view-line', /^RESULT\s=\slimit;$/);
  });
});
