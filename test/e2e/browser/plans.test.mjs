import { userOfWorkbench } from './user.mjs';

describe('an interval plan and its tests', () => {
  const user = userOfWorkbench();
  const runTests = () => user.command('Test: Run Tests in Current File');

  it('turns a typed plan into an app', async () => {
    await user.command('Suunto App: New Interval App');
    await user.panel.locator('#session').click();
    await user.type('- Warm 2m\n\n3x\n- Fast 400mtr\n- Rest 1m');
    await user.seeInPanel('#step', 'Step 1 of 7');
    await user.lookAt('plan');
    await user.panel.getByRole('button', { name: 'Code' }).click();
    await user.see('.view-line', /fastMetres\s=\s400/);
    await user.press('Control+s');
    await user.command('View: Close Editors in Other Groups');
  });

  it('runs its test in the Test Explorer, with coverage', async () => {
    await user.command('Testing: Focus on Test Explorer View');
    await user.see('.test-explorer .monaco-list-row', 'My intervals.app');
    await user.command('Test: Run All Tests with Coverage');
    await user.see('.test-explorer .result-summary', /(\d\d)\/\1/);
    await user.see('.test-coverage-list-item', /%/);
    await user.click('.monaco-list-row', 'Close Test Coverage');
  });

  it('lands on the failing second when the code is broken', async () => {
    await user.goToLine(1);
    await user.press('Control+f');
    await user.type('>= startSeconds + length');
    await user.press('Escape');
    await user.type('> startSeconds + length');
    await runTests();
    await user.see('.test-error-content-widget, .test-output-peek', /expected\sbeeps\s==\s1/);
    await user.seeInPanel('#clock', '0:02:00 /');
    await user.seeInPanel('.pin', 'SPEED = 12');
    await user.screenshot('failed-test-shown');
  });

  it('debugs the test at that second', async () => {
    await user.command('Test: Debug Tests in Current File');
    await user.see('.debug-call-stack .stack-frame', '0:02:00');
    await user.buriedCommand('Debug: Stop');
  });

  it('asks before it writes over code that was changed by hand', async () => {
    await user.goToLine(1);
    await user.press('Control+f');
    await user.type('- Warm 2m');
    await user.press('Escape');
    await user.type('- Warm 3m');
    await user.click('.codelens-decoration a', 'Write the app from this plan');
    await user.page.getByRole('button', { name: 'Write It Anyway' }).click();
    await user.goToLine(2);
    await user.see('.view-line', /warmSeconds\s=\s180/);
  });
});
