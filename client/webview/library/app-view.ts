import type { AppAddress, AppPage } from '../../../server/src/service/library-data';
import type { BuildResult } from '../../../server/src/service/protocol';
import { NAME_ROOM, shortenedName } from '../../../server/src/watch/app-name';
import { button, card, html, setText } from '../shared/dom';
import { latestOf } from '../shared/latest';
import { attempt, type PageHost } from '../shared/page-host';
import { PreviewPlayer } from './preview-player';
import { settingFields } from './setting-fields';

/** One app: its details, a preview, and what can be done with it. */
export class AppView {
  private address?: AppAddress;
  private isNew = true;
  private values: Record<string, string> = {};
  private readonly preview: PreviewPlayer = new PreviewPlayer(() => this.describe());
  private readonly fault = html('p', { id: 'fault', class: 'warning', role: 'status' });
  private readonly describe = latestOf(
    () =>
      this.host.request('describeApp', {
        address: this.address!,
        scenario: this.preview.scenario.value,
        values: this.values,
      }),
    (page) => this.show(page),
    (message) => setText(this.fault, message),
  );
  private readonly invitation = html('p', { class: 'unit' }, 'Choose an app to see what it does.');
  readonly element = html('div', { id: 'app', class: 'page' }, this.invitation, this.fault);

  constructor(
    private readonly host: PageHost,
    private readonly onCatalogChange: () => void,
  ) {}

  open(address: AppAddress): void {
    this.address = address;
    this.values = {};
    this.isNew = true;
    this.describe();
  }

  private show(page: AppPage): void {
    if (this.isNew) this.element.replaceChildren(...this.partsOf(page));
    this.isNew = false;
    setText(this.fault, page.fault ?? page.preview?.note ?? '');
    this.preview.show(page.preview, page.address.name);
  }

  private changeCatalog(question: string, verb: string, change: () => Promise<BuildResult>): void {
    attempt(this.host, async () => {
      if (!(await this.host.act('confirmCatalogChange', question, verb))) return;
      await this.host.act('reportBuild', await change());
      this.onCatalogChange();
    });
  }

  private remove(address: AppAddress): void {
    this.changeCatalog(`Remove ${address.name} from SuuntoLink?`, 'Remove', async () => {
      const result = await this.host.request('removeApp', { address });
      setText(this.fault, '');
      this.element.replaceChildren(this.invitation, this.fault);
      return result;
    });
  }

  private partsOf(page: AppPage): HTMLElement[] {
    const { address, description, category, activity, devices, inputs, settings, numbers, isOurs } = page;
    const reads = inputs.map(({ name, meaning, unit }) => (meaning || name) + (unit && ` (${unit})`));
    const facts = { Category: category, Activity: activity, Reads: reads.join('; '), Watches: devices.join(', ') };
    const actions = [
      button('Open as Script', () => attempt(this.host, () => this.host.act('openApp', address)), {
        id: 'open',
        class: 'primary',
      }),
    ];
    if (isOurs) actions.push(button('Remove from SuuntoLink', () => this.remove(address), { id: 'remove' }));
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
      ...(settings.length + numbers.length > 0 ? [this.settingsForm(page)] : []),
    ];
  }

  private settingsForm({ address, settings, numbers }: AppPage): HTMLElement {
    const name = html('input', {
      id: 'new-name',
      type: 'text',
      maxlength: NAME_ROOM,
      value: `${shortenedName(address.name, NAME_ROOM - ' mine'.length)} mine`,
      'aria-label': 'Name of the changed app',
    });
    const add = button(
      'Add as a New App',
      () =>
        this.changeCatalog(`Add ${name.value} to SuuntoLink?`, 'Add', () =>
          this.host.request('changeSettings', { address, values: this.values, name: name.value }),
        ),
      { id: 'add', class: 'primary' },
    );
    const fields = settingFields(settings, numbers, (changed) => {
      Object.assign(this.values, changed);
      this.describe();
    });
    return card(
      'Change Settings',
      html('p', { class: 'unit' }, 'Type another number. The watch above shows what it does.'),
      ...fields,
      html('div', { class: 'row' }, name, add),
    );
  }
}
