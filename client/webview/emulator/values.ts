import { shortName } from '../../../server/src/watch/display';
import type { Frame, NamedValue } from '../../../server/src/emulator/panel-data';
import { html } from '../shared/dom';

/** Own variables and inputs at the current second. */
export class Values {
  readonly element = html('div', {
    class: 'values',
    tabindex: 0,
    role: 'group',
    'aria-label': 'Values at this second',
  });

  show({ ownVariables, inputs }: Frame): void {
    this.element.replaceChildren(...table('Own variables', ownVariables), ...table('Watch variables', inputs));
  }
}

function table(caption: string, values: NamedValue[]): HTMLElement[] {
  const rows = values.map(({ name, value, unit = '' }) => {
    const isMissing = Number.isNaN(Number(value));
    return html(
      'tr',
      {},
      html('th', { scope: 'row', title: name }, shortName(name)),
      html('td', { class: isMissing ? 'missing' : '' }, value),
      html('td', { class: 'unit' }, isMissing ? '' : unit),
    );
  });
  return rows.length === 0 ? [] : [html('table', {}, html('caption', {}, caption), ...rows)];
}
