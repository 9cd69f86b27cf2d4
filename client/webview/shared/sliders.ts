import type { Slider } from '../../../server/src/emulator/views';
import { shortName } from '../../../server/src/watch/display';
import { everydayName } from '../../../server/src/watch/everyday-words';
import { ownersUnit, type UnitSystem } from '../../../server/src/watch/units';
import { findWatchVariable } from '../../../server/src/watch/variables';
import { html } from './dom';

interface Control {
  row: HTMLElement;
  range: HTMLInputElement;
  number: HTMLInputElement;
  noSignal: HTMLInputElement;
}

/** A slider, a number and a "no signal" switch for each input, in the owner's units. */
export class Sliders {
  readonly element = html('div', { class: 'sliders' });
  units: UnitSystem = 'metric';
  private controls = new Map<string, Control>();
  private layout?: string;

  constructor(private readonly onChange: (name: string, value: number, hasSignal: boolean) => void) {}

  show(sliders: Slider[]): void {
    const layout = [this.units, ...sliders.map(({ name }) => name)].join();
    if (layout !== this.layout) {
      this.layout = layout;
      this.controls = new Map(sliders.map((slider) => [slider.name, this.controlFor(slider)]));
      const rows = [...this.controls.values()].map(({ row }) => row);
      this.element.replaceChildren(
        ...(rows.length > 0 ? rows : [html('p', { class: 'unit' }, 'This app reads nothing from the watch.')]),
      );
    }
    for (const { name, unit, value, hasSignal } of sliders) {
      const { range, number, noSignal } = this.controls.get(name)!;
      const { factor, offset } = ownersUnit(unit, this.units);
      for (const input of [range, number]) {
        const isInUse =
          input === document.activeElement && document.hasFocus() && (input === number || input.matches(':active'));
        if (!isInUse) input.value = String(factor === 1 ? value : Number((value * factor + offset).toFixed(2)));
        input.disabled = !hasSignal;
      }
      noSignal.checked = !hasSignal;
    }
  }

  private controlFor({ name, unit, from, to }: Slider): Control {
    const { symbol, factor, offset } = ownersUnit(unit, this.units);
    const variable = findWatchVariable(name);
    const label = variable ? everydayName(variable) : shortName(name);
    const isWhole = to - from > 100 || /NUMBER|STYLE|STROKES|USER|TYPE/.test(name);
    const range = html('input', {
      type: 'range',
      min: Math.floor(from * factor + offset),
      max: Math.ceil(to * factor + offset),
      step: isWhole ? 1 : to - from > 20 ? 0.1 : 0.05,
      'aria-label': label,
    });
    const number = html('input', { type: 'number', step: 'any', 'aria-label': `${label}, as a number` });
    const noSignal = html('input', { type: 'checkbox', role: 'switch', 'aria-label': `${label}: no signal` });
    const report = ({ valueAsNumber }: HTMLInputElement): void => {
      if (Number.isFinite(valueAsNumber)) this.onChange(name, (valueAsNumber - offset) / factor, !noSignal.checked);
    };
    range.addEventListener('input', () => report(range));
    number.addEventListener('input', () => report(number));
    noSignal.addEventListener('change', () => report(number));
    const title = html('span', { class: 'slider-name', title: name }, label);
    const reading = html('span', { class: 'slider-value' }, number, ` ${symbol}`);
    const row = html(
      'div',
      { class: 'slider' },
      title,
      reading,
      range,
      html('label', { class: 'unit' }, noSignal, 'no signal'),
    );
    return { row, range, number, noSignal };
  }
}
