import { shortName } from '../../../server/src/watch/display';
import type { ManualAction, ManualView, Slider } from '../../../server/src/emulator/panel-data';
import { button, html } from '../shared/dom';

interface Control {
  row: HTMLElement;
  range: HTMLInputElement;
  number: HTMLInputElement;
  noSignal: HTMLInputElement;
}

/** Sliders for the inputs and the watch's buttons. While it is active, the watch ticks once a second. */
export class ManualControls {
  private readonly startButton = button('Start', () => this.send({ kind: 'start' }), {
    id: 'manual-start',
    class: 'primary',
  });
  private readonly pauseButton = button('Pause', () => this.send({ kind: 'pause' }), { id: 'manual-pause' });
  private readonly rows = html('div', { class: 'sliders' });
  private controls = new Map<string, Control>();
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
    this.rows,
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
    if (sliders.map(({ name }) => name).join() !== [...this.controls.keys()].join() || !this.rows.firstChild) {
      this.controls = new Map(sliders.map((slider) => [slider.name, this.controlFor(slider)]));
      const rows = [...this.controls.values()].map(({ row }) => row);
      this.rows.replaceChildren(...(rows.length > 0 ? rows : [html('p', {}, 'This script reads no watch variables.')]));
    }
    for (const { name, value, hasSignal } of sliders) {
      const { range, number, noSignal } = this.controls.get(name)!;
      for (const input of [range, number]) {
        const isInUse =
          input === document.activeElement && document.hasFocus() && (input === number || input.matches(':active'));
        if (!isInUse) input.value = String(value);
        input.disabled = !hasSignal;
      }
      noSignal.checked = !hasSignal;
    }
  }

  private controlFor({ name, unit, from, to }: Slider): Control {
    const isWhole = to - from > 100 || /NUMBER|STYLE|STROKES|USER|TYPE/.test(name);
    const range = html('input', {
      type: 'range',
      min: from,
      max: to,
      step: isWhole ? 1 : to - from > 20 ? 0.1 : 0.05,
      'aria-label': name,
    });
    const number = html('input', { type: 'number', step: 'any', 'aria-label': `${name}, as a number` });
    const noSignal = html('input', { type: 'checkbox', role: 'switch', 'aria-label': `${name}: no signal` });
    const report = (source: HTMLInputElement): void => {
      if (Number.isFinite(source.valueAsNumber))
        this.send({ kind: 'set', name, value: source.valueAsNumber, hasSignal: !noSignal.checked });
    };
    range.addEventListener('input', () => report(range));
    number.addEventListener('input', () => report(number));
    noSignal.addEventListener('change', () => report(number));
    const title = html(
      'span',
      { class: 'slider-name', title: name },
      shortName(name),
      html('span', { class: 'unit' }, ` ${unit}`),
    );
    return {
      row: html('div', { class: 'slider' }, title, html('label', {}, noSignal, 'no signal'), range, number),
      range,
      number,
      noSignal,
    };
  }
}
