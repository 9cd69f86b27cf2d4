import type { DesignerView, PaletteGroup, Tile } from '../../../server/src/features/designer/designer-data';
import { button, html, link } from '../shared/dom';

export const DRAGGED_TILE = 'application/x-suunto-tile';
const OWN = 'My numbers';
// The manual's names for the groups, where runners have other words.
const GROUP_WORDS: Record<string, string> = {
  'Distance/GPS': 'Distance',
  HR: 'Heart rate',
  Environment: 'Weather',
  Personal: 'Me',
  Movescount: 'Averages',
};

export function tileContent({ label, unit }: Tile): (string | Node)[] {
  return unit ? [label, html('span', { class: 'unit' }, ` ${unit}`)] : [label];
}

/** What a formula can be made of: one group at a time, or all that a search finds. */
export class Palette {
  private groups: PaletteGroup[] = [];
  private own: PaletteGroup = { name: OWN, tiles: [] };
  private chosen = 'Speed';
  private showsAll = false;
  readonly search = html('input', {
    id: 'tile-search',
    type: 'search',
    placeholder: 'speed, climb, calories…',
    'aria-label': 'Search for a value',
  });
  private readonly tabs = html('div', { class: 'groups', role: 'group', 'aria-label': 'Groups of values' });
  private readonly list = html('div', { id: 'palette', class: 'palette' });
  readonly element = html('div', { class: 'stack' }, this.tabs, this.list);

  constructor(private readonly onPick: (text: string) => void) {
    this.search.addEventListener('input', () => {
      this.showsAll = false;
      this.draw();
    });
  }

  show({ tiles, variables }: DesignerView, groups?: PaletteGroup[]): void {
    this.element.hidden = !tiles;
    const own: PaletteGroup = {
      name: OWN,
      tiles: variables.map(({ name, unit }) => ({ kind: 'own', text: name, label: name, unit, isCommon: true })),
    };
    // Drawing again would take the keyboard's focus from the tile that was just chosen.
    const changes = this.chosen === OWN && JSON.stringify(own) !== JSON.stringify(this.own);
    this.own = own;
    if (groups) {
      this.groups = groups;
      this.tabs.replaceChildren(
        ...[...groups, own].map(({ name }) =>
          link(GROUP_WORDS[name] ?? name, () => this.choose(name), { value: name }),
        ),
      );
    }
    if (groups || changes) this.draw();
  }

  choose(name: string): void {
    this.chosen = name;
    this.search.value = '';
    this.showsAll = false;
    this.draw();
  }

  private draw(): void {
    const words = this.search.value.toLowerCase().split(/\s+/).filter(Boolean);
    for (const tab of this.tabs.querySelectorAll('button'))
      tab.ariaCurrent = String(words.length === 0 && tab.value === this.chosen);
    const has = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
    const found = [this.own, ...this.groups]
      .filter(({ name }) => words.length > 0 || name === this.chosen)
      .flatMap(({ tiles }) => tiles)
      .filter(({ text, label, unit = '', words: more = '' }) => has(`${text} ${label} ${unit} ${more}`))
      .sort((a, b) => Number(has(b.label)) - Number(has(a.label)));
    const common = found.filter(({ isCommon }) => isCommon);
    const shown = this.showsAll || common.length === 0 ? found : common;
    this.list.replaceChildren(...shown.map((tile) => this.buttonFor(tile)));
    if (shown.length < found.length) {
      const showAll = (): void => {
        this.showsAll = true;
        this.draw();
      };
      this.list.append(button('More…', showAll, { class: 'tile more' }));
    }
    if (found.length === 0)
      this.list.append(
        html(
          'p',
          { class: 'unit' },
          words.length > 0 ? 'Nothing has those words. Try one word.' : 'Add one under My numbers.',
        ),
      );
  }

  private buttonFor(tile: PaletteGroup['tiles'][0]): HTMLElement {
    const { kind, text, whyNot, remark } = tile;
    const title = whyNot ?? (remark ? `${text} (${remark})` : text);
    const element = button('', () => this.onPick(text), {
      class: `tile ${kind}${whyNot ? ' unbuildable' : ''}`,
      title,
      draggable: 'true',
    });
    element.append(...tileContent(tile), ...(whyNot ? [html('span', { class: 'unit' }, ' · not on the watch')] : []));
    element.addEventListener('dragstart', ({ dataTransfer }) =>
      dataTransfer?.setData(DRAGGED_TILE, JSON.stringify(text)),
    );
    return element;
  }
}
