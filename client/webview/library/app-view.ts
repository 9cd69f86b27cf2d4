import type { AppAddress, AppPage } from '../../../server/src/service/library-data';
import { NAME_ROOM, shortenedName } from '../../../server/src/watch/app-name';
import type { FromLibrary } from '../../src/page-messages';
import { button, html, section, setText } from '../shared/dom';
import { Latest } from '../shared/latest';
import { PreviewPlayer } from './preview-player';

/** One app: its details, a preview, and what can be done with it. */
export class AppView {
  private address?: AppAddress;
  private isNew = true;
  private values: Record<string, string> = {};
  private readonly preview = new PreviewPlayer(() => this.pages.ask());
  private readonly fault = html('p', { id: 'fault', class: 'warning', role: 'status' });
  private readonly pages = new Latest(() =>
    this.send({ kind: 'describe', address: this.address!, scenario: this.preview.scenario.value, values: this.values }),
  );
  readonly element = html(
    'div',
    { id: 'app', class: 'page' },
    html('p', { class: 'unit' }, 'Choose an app to see what it does.'),
    this.fault,
  );

  constructor(private readonly send: (message: FromLibrary) => void) {}

  open(address: AppAddress): void {
    [this.address, this.values, this.isNew] = [address, {}, true];
    this.pages.ask();
  }

  show(page: AppPage): void {
    if (!this.pages.answered()) return;
    if (this.isNew) this.element.replaceChildren(...this.partsOf(page));
    this.isNew = false;
    setText(this.fault, page.fault ?? page.preview?.note ?? '');
    this.preview.show(page.preview, page.address.name);
  }

  fail(message: string): void {
    this.pages.answered();
    setText(this.fault, message);
  }

  private partsOf({
    address,
    description,
    category,
    activity,
    devices,
    inputs,
    settings,
    isOurs,
  }: AppPage): HTMLElement[] {
    const reads = inputs.map(({ name, meaning, unit }) => (meaning || name) + (unit && ` (${unit})`));
    const facts = { Category: category, Activity: activity, Reads: reads.join('; '), Watches: devices.join(', ') };
    const actions = [
      button('Open as Script', () => this.send({ kind: 'open', address }), { id: 'open', class: 'primary' }),
    ];
    if (isOurs)
      actions.push(button('Remove from SuuntoLink', () => this.send({ kind: 'remove', address }), { id: 'remove' }));
    return [
      html('h1', {}, address.name || '(no name)'),
      html('p', { class: 'description' }, description),
      html(
        'dl',
        {},
        ...Object.entries(facts).flatMap(([term, text]) =>
          text ? [html('dt', { class: 'unit' }, term), html('dd', {}, text)] : [],
        ),
      ),
      html('div', { class: 'row' }, ...actions),
      this.preview.element,
      this.fault,
      ...(settings.length > 0 ? [this.settingsForm(address, settings)] : []),
    ];
  }

  private settingsForm(address: AppAddress, settings: AppPage['settings']): HTMLElement {
    const name = html('input', {
      id: 'new-name',
      type: 'text',
      maxlength: NAME_ROOM,
      value: `${shortenedName(address.name, NAME_ROOM - ' mine'.length)} mine`,
      'aria-label': 'Name of the changed app',
    });
    const fields = settings.map((setting) => {
      const input = html('input', { type: 'text', inputmode: 'decimal', size: 8, value: setting.value });
      input.addEventListener('input', () => {
        this.values[setting.name] = input.value;
        this.pages.ask();
      });
      return html('label', {}, `${setting.name} `, input);
    });
    const add = button(
      'Add as a New App',
      () => this.send({ kind: 'changeSettings', address, values: this.values, name: name.value }),
      { id: 'add' },
    );
    const advice =
      'A compiled app has lost the names of its variables. A setting is one that it never changes, such as a goal. The preview follows what you type.';
    return section(
      'Change Settings',
      html('p', { class: 'unit' }, advice),
      html('div', { class: 'row' }, ...fields),
      html('div', { class: 'row' }, name, add),
    );
  }
}
