import type { DesignerAction, DesignerView } from '../../../server/src/features/designer/designer-data';
import { card, html, link, select, setText, setValue } from '../shared/dom';

const UNIT_CHOICES = ['km', 'mi', 'm', 'ft', 's', 'min', 'h', 'km/h', 'mph', 'min/km', 'min/mi', 'bpm', 'kcal', 'kg'];

interface NumberRow {
  element: HTMLElement;
  show(variable: DesignerView['variables'][0]): void;
}

/** The app's own variables. */
export class VariablesTable {
  private rows: NumberRow[] = [];
  private names: string[] = [];
  private readonly list = html('div', { class: 'stack' });
  private readonly note = html('p', { id: 'variables-note', class: 'error', role: 'alert' });
  readonly element = card(
    'My numbers',
    this.list,
    this.note,
    link('+ Add a number', () => this.add(), { id: 'add-variable' }),
  );

  constructor(private readonly act: (action: DesignerAction) => void) {}

  show({ variables }: DesignerView): void {
    setText(this.note, '');
    this.names = variables.map(({ name }) => name);
    // A row stays through a rename, so that the keyboard keeps its place.
    if (variables.length !== this.rows.length) {
      this.rows = variables.map((_, index) => this.rowAt(index));
      this.list.replaceChildren(...this.rows.map(({ element }) => element));
    }
    variables.forEach((variable, index) => this.rows[index].show(variable));
  }

  refuse(message: string): void {
    setText(this.note, message);
  }

  private add(): void {
    let name = 'goal';
    for (let number = 2; this.names.includes(name); number++) name = `goal${number}`;
    this.act({ kind: 'addVariable', name, value: '10' });
  }

  private rowAt(index: number): NumberRow {
    const name = html('input', { type: 'text', 'aria-label': 'Name' });
    const value = html('input', { type: 'text', inputmode: 'decimal' });
    const unit = select({ 'aria-label': 'Unit' }, [
      ['', 'no unit'],
      ...UNIT_CHOICES.map((symbol): [string, string] => [symbol, symbol]),
    ]);
    const remove = link('Remove', () => this.act({ kind: 'removeVariable', name: this.names[index] }));
    name.addEventListener('change', () =>
      this.act({ kind: 'renameVariable', name: this.names[index], newName: name.value }),
    );
    value.addEventListener('change', () =>
      this.act({ kind: 'setVariable', name: this.names[index], value: value.value }),
    );
    unit.addEventListener('change', () =>
      this.act({ kind: 'setVariableUnit', name: this.names[index], unit: unit.value }),
    );
    const show: NumberRow['show'] = (variable) => {
      name.value = variable.name;
      unit.value = variable.unit ?? '';
      setValue(value, variable.value ?? '');
      value.ariaLabel = `Value of ${variable.name}`;
      value.title = variable.isChanged ? 'Its value at the start. The app changes it.' : '';
    };
    return { element: html('div', { class: 'number' }, name, value, unit, remove), show };
  }
}
