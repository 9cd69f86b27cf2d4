import type { Frame, NamedValue } from '../../../server/src/emulator/frame';
import { shortName } from '../../../server/src/watch/display';
import { button, html, setText } from '../shared/dom';

/** Own variables and inputs at the current second. A click on a value asks to pin it. */
export class Values {
  readonly element = html('div', { class: 'values', role: 'group', 'aria-label': 'Values at this second' });
  private rows = new Map<string, { value: HTMLButtonElement; unit: HTMLElement }>();
  private layout = '';

  constructor(private readonly onPick: (name: string, value: string, isOwn: boolean) => void) {}

  show({ ownVariables, inputs }: Frame, pinned: string[], canPin: boolean): void {
    // The rows stay while only their values change, or a click during play would be lost.
    const layout = [...inputs, ...ownVariables].map(({ name }) => name).join();
    if (layout !== this.layout) {
      this.layout = layout;
      this.rows = new Map();
      this.element.replaceChildren(
        ...this.table('Watch variables', inputs, false),
        ...this.table('Own variables', ownVariables, true),
      );
    }
    for (const { name, value, unit = '', reading } of [...inputs, ...ownVariables]) {
      const row = this.rows.get(name)!;
      const isMissing = Number.isNaN(Number(value));
      const [shown, shownUnit] = reading?.split(' ') ?? [value, unit];
      row.value.value = value;
      setText(row.value, shown);
      setText(row.unit, isMissing ? '' : shownUnit);
      row.value.className = pinned.includes(pinName(name)) ? 'pinned' : isMissing ? 'missing' : '';
      row.value.inert = !canPin;
    }
  }

  private table(caption: string, values: NamedValue[], isOwn: boolean): HTMLElement[] {
    const rows = values.map(({ name }) => {
      const title = isOwn ? `Try another default for ${name}` : `Pin ${name} to a value`;
      const value: HTMLButtonElement = button('', () => this.onPick(pinName(name), value.value, isOwn), {
        title,
        'data-name': name,
      });
      const unit = html('td', { class: 'unit' });
      this.rows.set(name, { value, unit });
      return html('tr', {}, html('th', { scope: 'row', title: name }, shortName(name)), html('td', {}, value), unit);
    });
    return rows.length === 0 ? [] : [html('table', {}, html('caption', {}, caption), ...rows)];
  }
}

/** A tail is pinned whatever its length. */
function pinName(name: string): string {
  return name.split('[')[0];
}
