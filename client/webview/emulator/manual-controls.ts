import type { ManualAction, ManualView } from '../../../server/src/emulator/views';
import { button, html } from '../shared/dom';
import { Sliders } from '../shared/sliders';

/** Sliders for the inputs and the watch's buttons. While it is active, the watch ticks once a second. */
export class ManualControls {
  private readonly startButton = button('Start', () => this.send({ kind: 'start' }), {
    id: 'manual-start',
    class: 'primary',
  });
  private readonly pauseButton = button('Pause', () => this.send({ kind: 'pause' }), { id: 'manual-pause' });
  readonly sliders = new Sliders((name, value, hasSignal) => this.send({ kind: 'set', name, value, hasSignal }));
  private timer?: number;
  readonly element = html(
    'section',
    { 'aria-label': 'Manual mode' },
    html(
      'div',
      { class: 'row' },
      this.startButton,
      this.pauseButton,
      button('Lap', () => this.send({ kind: 'lap' }), { id: 'manual-lap' }),
      button('+1 min', () => this.send({ kind: 'tick', seconds: 60 }), {
        id: 'manual-minute',
        title: 'Run the next 60 seconds at once',
      }),
      button('Reset', () => this.send({ kind: 'reset' }), { id: 'manual-reset' }),
    ),
    this.sliders.element,
  );

  constructor(private readonly send: (action: ManualAction) => void) {}

  setActive(isActive: boolean): void {
    this.element.hidden = !isActive;
    clearInterval(this.timer);
    this.timer = isActive ? window.setInterval(() => this.send({ kind: 'tick', seconds: 1 }), 1000) : undefined;
  }

  show({ sliders, running }: ManualView): void {
    // A button that disables itself would drop the keyboard's focus.
    this.startButton.setAttribute('aria-disabled', String(running));
    this.pauseButton.setAttribute('aria-disabled', String(!running));
    this.sliders.show(sliders);
  }
}
