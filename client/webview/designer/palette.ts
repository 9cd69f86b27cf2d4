import type { DesignerView, PaletteGroup, Tile } from '../../../server/src/features/designer/designer-data';
import { button, html } from '../shared/dom';

export const DRAGGED_TILE = 'application/x-suunto-tile';

const OWN = 'Own variables';

export function tileContent({ label, unit }: Tile): (string | Node)[] {
  return unit ? [label, html('span', { class: 'unit' }, ` ${unit}`)] : [label];
}

/** What a formula can be made of: one group at a time, or all that a search finds. */
export class Palette {
  private groups: PaletteGroup[] = [];
  private own: PaletteGroup = { name: OWN, tiles: [] };
  private chosen = 'Speed';
  private readonly search = html('input', {
    id: 'tile-search',
    type: 'search',
    placeholder: 'Search all variables',
    'aria-label': 'Search all variables',
  });
  private readonly tabs = html('div', { class: 'row groups', role: 'group', 'aria-label': 'Groups of variables' });
  private readonly list = html('div', { id: 'palette', class: 'palette' });
  readonly element = html('div', { class: 'stack' }, this.search, this.tabs, this.list);

  constructor(private readonly onPick: (text: string) => void) {
    this.search.addEventListener('input', () => this.draw());
  }

  show({ tiles, variables }: DesignerView, groups?: PaletteGroup[]): void {
    this.element.hidden = !tiles;
    const own: PaletteGroup = {
      name: OWN,
      tiles: variables.map(({ name }) => ({ kind: 'own', text: name, label: name })),
    };
    // Drawing again would take the keyboard's focus from the tile that was just chosen.
    const changes = this.chosen === OWN && JSON.stringify(own) !== JSON.stringify(this.own);
    this.own = own;
    if (groups) {
      this.groups = groups;
      this.tabs.replaceChildren(...[...groups, own].map(({ name }) => button(name, () => this.choose(name))));
    }
    if (groups || changes) this.draw();
  }

  private choose(name: string): void {
    this.chosen = name;
    this.search.value = '';
    this.draw();
  }

  private draw(): void {
    const words = this.search.value.toLowerCase().split(/\s+/).filter(Boolean);
    for (const tab of this.tabs.children)
      tab.setAttribute('aria-pressed', String(words.length === 0 && tab.textContent === this.chosen));
    const found = [this.own, ...this.groups]
      .filter(({ name }) => words.length > 0 || name === this.chosen)
      .flatMap(({ tiles }) => tiles)
      .filter(({ text, label, unit = '' }) =>
        words.every((word) => `${text} ${label} ${unit}`.toLowerCase().includes(word)),
      );
    const buttons = found.map((tile) => {
      const element = button('', () => this.onPick(tile.text), {
        class: `tile ${tile.kind}`,
        title: tile.text,
        draggable: 'true',
      });
      element.append(
        ...tileContent(tile),
        ...(tile.remark ? [html('span', { class: 'unit' }, ` · ${tile.remark}`)] : []),
      );
      element.addEventListener('dragstart', ({ dataTransfer }) =>
        dataTransfer?.setData(DRAGGED_TILE, JSON.stringify(tile.text)),
      );
      return element;
    });
    this.list.replaceChildren(
      ...(buttons.length > 0
        ? buttons
        : [
            html(
              'p',
              { class: 'unit' },
              words.length > 0 ? 'No variable has those words.' : 'Add one under Own variables.',
            ),
          ]),
    );
  }
}
