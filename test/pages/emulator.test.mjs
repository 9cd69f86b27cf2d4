import { userOfPages } from './user.mjs';

describe('pages: the emulator', () => {
  const user = userOfPages();
  const shows = user.seeOnWatch;

  it('steps, plays and jumps to a beep', async () => {
    await user.open('emulator', user.example('interval-timer.app'));
    await shows('Work 180 s');
    await user.page.locator('#forward').click();
    await shows('Work 179 s');
    await user.page.locator('#next-beep').click();
    await shows('Rest 120 s and beeps with its light on');
    await user.page.keyboard.press('ArrowRight');
    await shows('Rest 119 s');
    await user.page.locator('#speed').selectOption('600');
    await user.page.locator('#play').click();
    await user.see('#clock', '1:00:00 / 1:00:00');
    await user.see('#play', 'Play');
  });

  it('has a manual mode with sliders, no-signal switches and buttons', async () => {
    await user.open('emulator', user.example('heart-rate-zones.app'));
    await user.see('.uplot');
    await user.page.locator('#manual').click();
    await user.page.getByRole('slider', { name: 'Heart rate', exact: true }).fill('125');
    await shows('Easy 50 %');
    await user.page.locator('#manual-start').click();
    await user.page.locator('#manual-lap').click();
    await user.see('.face', 'Lap 2');
    await user.page.getByRole('switch', { name: 'Heart rate: no signal', exact: true }).check();
    await shows('Easy -- %');
    await user.page.locator('#manual-pause').click();
    await user.see('.face', /Paused|Not started/);
    await user.page.locator('#manual').click();
  });
});
