import type { AppAddress, LibraryResults, LibraryRow } from '../../../server/src/service/library-data';
import { ACTIVITIES } from '../../../server/src/watch/activities';
import { CATEGORIES } from '../../../server/src/watch/categories';
import { DEVICES } from '../../../server/src/watch/devices';
import { button, html, select, setText } from '../shared/dom';
import { latestOf } from '../shared/latest';
import { attempt, type PageHost } from '../shared/page-host';

const PAGE = 100;

type Found = LibraryResults & { examplesFolder: string };

/** The search, its filters, and the apps that it finds. */
export class AppList {
  private count = PAGE;
  private chosen = '';
  private readonly words = html('input', {
    id: 'search',
    type: 'search',
    placeholder: 'Search names and descriptions',
    'aria-label': 'Search',
    autofocus: '',
  });
  private readonly category = select({ id: 'category', 'aria-label': 'Category' }, [
    ['', 'Any category'],
    ...CATEGORIES.entries(),
  ]);
  private readonly activity = select({ id: 'activity', 'aria-label': 'Activity' }, [
    ['', 'Any activity'],
    ...[...ACTIVITIES].sort((a, b) => a[1].localeCompare(b[1])),
  ]);
  private readonly device = select({ id: 'device', 'aria-label': 'Watch' }, [
    ['', 'Any watch'],
    ...DEVICES.map(({ id, name }): [string, string] => [id, name]),
  ]);
  private readonly status = html('p', { id: 'status', class: 'unit', role: 'status' }, 'Reading the apps…');
  private readonly advice = html('span');
  private readonly banner = html(
    'div',
    { class: 'banner row', hidden: '' },
    this.advice,
    button('Choose the Catalogue…', () => attempt(this.host, () => this.host.act('chooseCatalog'))),
  );
  private readonly more = button(
    'Show more',
    () => {
      this.count += PAGE;
      this.search();
    },
    { hidden: '' },
  );
  readonly filters = html(
    'div',
    { class: 'filters' },
    html('div', { class: 'row' }, this.words, this.category, this.activity, this.device),
    this.banner,
    this.status,
  );
  readonly element = html('div', { id: 'apps', class: 'apps' });

  readonly search = latestOf(
    () => this.find(),
    (found) => this.show(found),
    (message) => setText(this.status, message),
  );

  constructor(
    private readonly host: PageHost,
    private readonly onPick: (address: AppAddress) => void,
  ) {
    this.filters.addEventListener('input', () => {
      this.count = PAGE;
      this.element.scrollTop = 0;
      this.search();
    });
  }

  private show({ rows, total, hasCatalog, catalogError, examplesFolder }: Found): void {
    setText(
      this.status,
      `${total.toLocaleString('en')} ${total === 1 ? 'app' : 'apps'}${hasCatalog && total > 1 ? ': scripts first, then the most used' : ''}`,
    );
    setText(
      this.advice,
      catalogError ??
        "About 13,000 more apps come with SuuntoLink, Suunto's free program for these watches. Install it, or say where it is.",
    );
    this.banner.hidden = hasCatalog && !catalogError;
    this.more.hidden = rows.length === total;
    this.element.replaceChildren(...rows.map((row) => this.rowOf(row, examplesFolder)), this.more);
  }

  async followMyWatch(): Promise<void> {
    this.device.value = (await this.host.act('preferences')).watch;
    this.search();
  }

  private async find(): Promise<Found> {
    const idIn = ({ value }: HTMLSelectElement): number | undefined => (value === '' ? undefined : Number(value));
    const query = {
      words: this.words.value,
      category: idIn(this.category),
      activity: idIn(this.activity),
      device: this.device.value,
    };
    const { scripts, examplesFolder } = await this.host.act('listScripts');
    return { ...(await this.host.request('searchApps', { query, scripts, count: this.count })), examplesFolder };
  }

  private rowOf(
    { address, description, category, activity, userCount, isOurs, isDamaged, isGuidedWorkout }: LibraryRow,
    examplesFolder: string,
  ): HTMLElement {
    const key = JSON.stringify(address);
    const isScript = address.index === undefined;
    const origin = isScript
      ? address.path.startsWith(examplesFolder)
        ? 'Example'
        : 'Your script'
      : isOurs
        ? 'Added by you'
        : `${(userCount ?? 0).toLocaleString('en')} users`;
    const row = button(
      '',
      () => {
        this.chosen = key;
        for (const other of this.element.children) other.ariaCurrent = String(other === row);
        this.onPick(address);
      },
      { class: 'app', 'aria-current': String(key === this.chosen) },
    );
    row.append(
      html(
        'strong',
        {},
        address.name || '(no name)',
        ...(isDamaged ? [html('span', { class: 'error' }, isScript ? ' · has errors' : ' · damaged')] : []),
        ...(isGuidedWorkout ? [html('span', { class: 'unit' }, ' · a guided workout, not an app')] : []),
      ),
      html('span', { class: 'unit' }, [origin, category, activity].filter(Boolean).join(' · ')),
      html('span', {}, description.slice(0, 200)),
    );
    return row;
  }
}
