import type {
  Alert,
  AlertView,
  DesignerAction,
  DesignerView,
  PaletteGroup,
  Tile,
} from '../../../server/src/features/designer/designer-data';
import { card, html, link, select, setText, setValue } from '../shared/dom';

const TESTS: [Alert['test'], string][] = [
  ['above', 'is above'],
  ['below', 'is below'],
  ['multiple', 'passes each'],
];
const SIGNALS: [Alert['signal'], string][] = [
  ['beep', 'beep'],
  ['light', 'light up'],
  ['both', 'beep and light up'],
];
const REPEATS: [number, string][] = [
  [0, 'once'],
  [5, 'every 5 s'],
  [10, 'every 10 s'],
  [30, 'every 30 s'],
  [60, 'every minute'],
  [300, 'every 5 min'],
];
const FIRST_ALERT: Alert = { value: 'SUUNTO_HR', test: 'above', limit: '160', signal: 'beep', everySeconds: 30 };

interface AlertRow {
  element: HTMLElement;
  show(alert: AlertView): void;
}

export class AlertsCard {
  private rows: AlertRow[] = [];
  private values: Tile[] = [];
  private readonly list = html('div', { class: 'stack' });
  private readonly note = html('p', { class: 'error', role: 'alert' });
  readonly element = card(
    'Alerts',
    this.list,
    this.note,
    link('+ Add an alert', () => this.act({ kind: 'setAlert', index: this.rows.length, alert: FIRST_ALERT }), {
      id: 'add-alert',
    }),
  );

  constructor(private readonly act: (action: DesignerAction) => void) {}

  show({ alerts, tiles }: DesignerView, groups?: PaletteGroup[]): void {
    this.element.hidden = !tiles;
    setText(this.note, '');
    if (groups)
      this.values = groups.flatMap((group) =>
        group.tiles.filter(({ kind, isCommon, whyNot }) => kind === 'watch' && isCommon && !whyNot),
      );
    // A row stays while it is changed, so that the keyboard keeps its place.
    if (groups || alerts.length !== this.rows.length) {
      this.rows = alerts.map((_, index) => this.rowAt(index));
      this.list.replaceChildren(...this.rows.map(({ element }) => element));
    }
    alerts.forEach((alert, index) => this.rows[index].show(alert));
  }

  refuse(message: string): void {
    setText(this.note, message);
  }

  private rowAt(index: number): AlertRow {
    const value = select(
      { 'aria-label': 'Value to watch', class: 'tile watch' },
      this.values.map(({ text, label }) => [text, label]),
    );
    const test = select({ 'aria-label': 'When' }, TESTS);
    const limit = html('input', { type: 'text', inputmode: 'decimal', size: 5, 'aria-label': 'Limit' });
    const unit = html('span');
    const signal = select({ 'aria-label': 'Signal' }, SIGNALS);
    const repeat = select({ 'aria-label': 'How often' }, REPEATS);
    const remove = link('Remove', () => this.act({ kind: 'setAlert', index, alert: null }));
    const element = html('div', { class: 'row alert' }, 'When', value, test, limit, unit, signal, repeat, remove);
    element.addEventListener('input', () => {
      const alert = {
        value: value.value,
        test: test.value,
        limit: limit.value,
        signal: signal.value,
        everySeconds: Number(repeat.value),
      } as Alert;
      if (limit.value !== '') this.act({ kind: 'setAlert', index, alert });
    });
    const choose = (field: HTMLSelectElement, chosen: string, label: string): void => {
      if (![...field.options].some((option) => option.value === chosen))
        field.append(html('option', { value: chosen }, label));
      field.value = chosen;
    };
    const show = (alert: AlertView): void => {
      choose(value, alert.value, alert.label);
      choose(repeat, String(alert.everySeconds), `every ${alert.everySeconds} s`);
      test.value = alert.test;
      signal.value = alert.signal;
      repeat.hidden = alert.test === 'multiple';
      setValue(limit, alert.limit);
      setText(unit, `${alert.unit},`);
    };
    return { element, show };
  }
}
