import type { DesignerAction, DesignerView } from '../../../server/src/features/designer/designer-data';
import { button, html, select, setText } from '../shared/dom';
import { DRAGGED_TILE, tileContent } from './palette';

const OPERATORS = [
  ['+', '+', 'Plus'],
  ['-', '−', 'Minus'],
  ['*', '×', 'Times'],
  ['/', '÷', 'Divided by'],
  ['(', '(', 'Open bracket'],
  [')', ')', 'Close bracket'],
  [',', ',', 'Comma'],
];

/** The row of tiles. A new tile goes after the chosen one. */
export class FormulaEditor {
  private count = 0;
  /** How many tiles stand before the place where the next one goes. */
  private caret = Infinity;
  private readonly row = html('div', {
    id: 'formula',
    class: 'formula',
    role: 'listbox',
    tabindex: 0,
    'aria-orientation': 'horizontal',
    'aria-label': 'Formula. Arrows choose a tile, Shift and an arrow move it, and Delete removes it.',
  });
  private readonly note = html('span', { id: 'formula-note', role: 'status' });
  private readonly ways = select({ id: 'ways', class: 'link', 'aria-label': 'Show it in another way' }, []);
  private readonly number = html('input', {
    id: 'number',
    type: 'text',
    inputmode: 'decimal',
    size: 4,
    placeholder: '123',
    'aria-label': 'A number for the formula',
  });
  readonly keys = html(
    'div',
    { class: 'row' },
    ...OPERATORS.map(([text, label, name]) =>
      button(label, () => this.insert(text), { class: 'sign', 'aria-label': name, title: name }),
    ),
    this.number,
    button('Add', () => this.insertNumber(), { id: 'add-number', class: 'sign', 'aria-label': 'Add number' }),
  );
  private readonly moves = [
    button('◀', () => this.move(-1), { 'aria-label': 'Move the tile left', title: 'Move the tile left (Shift+←)' }),
    button('▶', () => this.move(1), { 'aria-label': 'Move the tile right', title: 'Move the tile right (Shift+→)' }),
    button('Remove', () => this.remove(), { id: 'remove-tile', title: 'Remove the tile (Delete)' }),
  ];
  private readonly tools = html('div', { class: 'row tools' }, ...this.moves);
  readonly element = html(
    'div',
    { class: 'stack' },
    html('div', { class: 'spread' }, this.row, this.tools),
    html('p', { class: 'hint' }, this.note, ' ', this.ways),
  );

  constructor(private readonly act: (action: DesignerAction) => void) {
    this.row.addEventListener('keydown', (event) => this.keyPressed(event));
    this.row.addEventListener('click', ({ target }) => target === this.row && this.choose(this.count));
    this.number.addEventListener('keydown', ({ key }) => key === 'Enter' && this.insertNumber());
    this.takeDrops(this.row, () => this.count);
    this.ways.addEventListener('change', () => act({ kind: 'showAs', way: this.ways.value }));
  }

  show({ tiles, note, showing }: DesignerView): void {
    const whyNot = tiles?.find((tile) => tile.whyNot);
    setText(this.note, note ?? (whyNot ? `${whyNot.label}: ${whyNot.whyNot}` : (showing?.sentence ?? '')));
    const others = showing?.ways.filter((way) => way !== showing.way) ?? [];
    this.ways.replaceChildren(
      html('option', { value: '' }, 'Show it in another way'),
      ...others.map((way) => html('option', { value: way }, `Show it ${way}`)),
    );
    this.ways.hidden = others.length === 0;
    for (const part of [this.row, this.keys]) part.hidden = !tiles;
    this.tools.hidden = !tiles?.length;
    this.count = tiles?.length ?? 0;
    const start = html('span', { class: 'start', 'aria-label': 'Start' }, '=');
    const places = [
      start,
      ...(tiles ?? []).map((tile) =>
        html(
          'span',
          { class: `tile ${tile.kind}${tile.whyNot ? ' unbuildable' : ''}`, draggable: 'true', title: tile.text },
          ...tileContent(tile),
        ),
      ),
    ];
    places.forEach((place, index) => {
      place.id = `place-${index}`;
      place.role = 'option';
      place.addEventListener('click', () => this.choose(index));
      place.addEventListener('dragstart', ({ dataTransfer }) =>
        dataTransfer?.setData(DRAGGED_TILE, JSON.stringify(index - 1)),
      );
      this.takeDrops(place, ({ offsetX }) => (index > 0 && offsetX < place.offsetWidth / 2 ? index - 1 : index));
    });
    this.row.replaceChildren(...places);
    this.markCaret();
  }

  refuse(message: string): void {
    setText(this.note, message);
  }

  insert(text: string): void {
    const index = Math.min(this.caret, this.count++);
    this.act({ kind: 'insertTile', index, text });
    this.caret = this.caret === Infinity ? Infinity : index + 1;
  }

  private insertNumber(): void {
    this.insert(this.number.value.trim());
    this.number.value = '';
  }

  private remove(index = Math.min(this.caret, this.count) - 1): void {
    if (index < 0) return;
    this.act({ kind: 'removeTile', index });
    this.count--;
    this.choose(index);
  }

  private move(by: 1 | -1, index = Math.min(this.caret, this.count) - 1): void {
    if (index < 0 || index + by < 0 || index + by >= this.count) return;
    this.act({ kind: 'moveTile', index, to: by > 0 ? index + 2 : index - 1 });
    this.choose(index + by + 1);
  }

  private choose(caret: number): void {
    this.caret = caret >= this.count ? Infinity : Math.max(caret, 0);
    this.markCaret();
  }

  private markCaret(): void {
    const chosen = Math.min(this.caret, this.count);
    [...this.row.children].forEach((place, index) => place.setAttribute('aria-selected', String(index === chosen)));
    this.row.setAttribute('aria-activedescendant', `place-${chosen}`);
  }

  private keyPressed(event: KeyboardEvent): void {
    const { key, shiftKey, ctrlKey, metaKey } = event;
    const by = key === 'ArrowLeft' ? -1 : key === 'ArrowRight' ? 1 : undefined;
    if (ctrlKey || metaKey) return;
    if (/^\d$/.test(key)) return this.number.focus();
    if (by && shiftKey) this.move(by);
    else if (by) this.choose(Math.min(this.caret, this.count) + by);
    else if (key === 'Home' || key === 'End') this.choose(key === 'Home' ? 0 : this.count);
    else if (key === 'Delete' || key === 'Backspace') this.remove();
    else if (OPERATORS.some(([text]) => text === key)) this.insert(key);
    else return;
    event.preventDefault();
  }

  /** What is dragged is a tile's index, or the text of one from the palette. */
  private takeDrops(target: HTMLElement, placeOf: (event: DragEvent) => number): void {
    target.addEventListener(
      'dragover',
      (event) => event.dataTransfer?.types.includes(DRAGGED_TILE) && event.preventDefault(),
    );
    target.addEventListener('drop', (event) => {
      const dragged = JSON.parse(event.dataTransfer?.getData(DRAGGED_TILE) || 'null') as number | string | null;
      if (dragged === null) return;
      event.preventDefault();
      event.stopPropagation();
      const to = placeOf(event);
      this.act(
        typeof dragged === 'string'
          ? { kind: 'insertTile', index: to, text: dragged }
          : { kind: 'moveTile', index: dragged, to },
      );
      this.caret = typeof dragged === 'number' && dragged < to ? to : to + 1;
    });
  }
}
