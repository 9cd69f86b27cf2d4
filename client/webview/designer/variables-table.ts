import type { DesignerAction, DesignerView } from '../../../server/src/features/designer/designer-data';
import { button, html, setText } from '../shared/dom';

export class VariablesTable {
  private readonly rows = html('tbody');
  private readonly note = html('p', { id: 'variables-note', class: 'error', role: 'alert' });
  private readonly newName = html('input', {
    id: 'new-name',
    type: 'text',
    placeholder: 'Name',
    'aria-label': 'Name of a new variable',
  });
  private readonly newValue = html('input', {
    id: 'new-value',
    type: 'text',
    inputmode: 'decimal',
    placeholder: '0',
    'aria-label': 'Its value at the start',
  });
  private shown: { name: string; value: HTMLInputElement }[] = [];
  readonly element = html(
    'div',
    { class: 'stack' },
    html(
      'table',
      { class: 'variables' },
      this.rows,
      html(
        'tfoot',
        {},
        cells(
          this.newName,
          this.newValue,
          button('Add', () => this.add(), { id: 'add-variable' }),
        ),
      ),
    ),
    this.note,
  );

  constructor(private readonly act: (action: DesignerAction) => void) {
    for (const input of [this.newName, this.newValue])
      input.addEventListener('keydown', ({ key }) => key === 'Enter' && this.add());
  }

  show({ variables }: DesignerView): void {
    setText(this.note, '');
    if (variables.some(({ name }) => name === this.newName.value.trim())) this.newName.value = this.newValue.value = '';
    // A row stays through a rename, so that the keyboard keeps its place.
    if (variables.length !== this.shown.length) {
      this.shown = [];
      this.rows.replaceChildren(...variables.map(() => this.row()));
    }
    variables.forEach(({ name, value, isChanged }, index) => {
      const row = this.shown[index];
      const [nameInput, valueInput] = this.rows.rows[index].querySelectorAll('input');
      row.name = nameInput.value = name;
      if (valueInput !== document.activeElement || !document.hasFocus()) valueInput.value = value ?? '';
      valueInput.ariaLabel = `Value of ${name}`;
      valueInput.title = isChanged
        ? 'Its value at the start. The script changes it.'
        : 'The script never changes this.';
    });
  }

  refuse(message: string): void {
    setText(this.note, message);
  }

  private add(): void {
    this.act({ kind: 'addVariable', name: this.newName.value, value: this.newValue.value || '0' });
  }

  private row(): HTMLElement {
    const name = html('input', { type: 'text', 'aria-label': 'Name' });
    const row = { name: '', value: html('input', { type: 'text', inputmode: 'decimal' }) };
    this.shown.push(row);
    name.addEventListener('change', () => this.act({ kind: 'renameVariable', name: row.name, newName: name.value }));
    row.value.addEventListener('change', () =>
      this.act({ kind: 'setVariable', name: row.name, value: row.value.value }),
    );
    return cells(
      name,
      row.value,
      button('Remove', () => this.act({ kind: 'removeVariable', name: row.name })),
    );
  }
}

function cells(...content: HTMLElement[]): HTMLElement {
  return html('tr', {}, ...content.map((part) => html('td', {}, part)));
}
