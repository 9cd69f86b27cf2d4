import type { Slider } from '../../../server/src/emulator/views';
import { shortName } from '../../../server/src/watch/display';
import { html } from './dom';

interface Control {
  row: HTMLElement;
  range: HTMLInputElement;
  number: HTMLInputElement;
  noSignal: HTMLInputElement;
}

/** A slider, a number and a "no signal" switch for each input. */
export class Sliders {
  readonly element = html('div', { class: 'sliders' });
  private controls = new Map<string, Control>();

  constructor(private readonly onChange: (name: string, value: number, hasSignal: boolean) => void) {}

  show(sliders: Slider[]): void {
    if (sliders.map(({ name }) => name).join() !== [...this.controls.keys()].join() || !this.element.firstChild) {
      this.controls = new Map(sliders.map((slider) => [slider.name, this.controlFor(slider)]));
      const rows = [...this.controls.values()].map(({ row }) => row);
      this.element.replaceChildren(
        ...(rows.length > 0 ? rows : [html('p', {}, 'This script reads no watch variables.')]),
      );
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
      if (Number.isFinite(source.valueAsNumber)) this.onChange(name, source.valueAsNumber, !noSignal.checked);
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
