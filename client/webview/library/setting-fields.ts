import type { WrittenNumber } from '../../../server/src/decompiler/written-numbers';
import type { AppPage } from '../../../server/src/service/library-data';
import { html } from '../shared/dom';

type OnChange = (values: Record<string, string>) => void;

/** A compiled app has lost the names of its numbers, so each is shown in its line of code. */
export function settingFields(
  settings: AppPage['settings'],
  numbers: WrittenNumber[],
  onChange: OnChange,
): HTMLElement[] {
  const named = (prefix: string): HTMLElement[] =>
    settings
      .filter(({ name }) => name.startsWith(prefix))
      .map(({ name, value }) => {
        const input = numberField(value, name);
        input.addEventListener('input', () => onChange({ [name]: input.value }));
        return html('label', {}, `${name} `, input);
      });
  const values = [...new Set(numbers.map(({ value }) => value))];
  const states = named('state');
  const fold = html(
    'details',
    {},
    html('summary', {}, 'What the app counts by itself'),
    html('div', { class: 'row' }, ...states),
  );
  return [
    html('div', { class: 'row' }, ...named('setting')),
    ...values.map((value) =>
      equalNumbers(
        numbers.filter((number) => number.value === value),
        onChange,
      ),
    ),
    ...(states.length > 0 ? [fold] : []),
  ];
}

function equalNumbers(numbers: WrittenNumber[], onChange: OnChange): HTMLElement {
  const together = html('input', { type: 'checkbox', checked: '' });
  const inputs = numbers.map(({ value, before }) => numberField(value, `The number after ${before}`));
  for (const typed of inputs) {
    typed.addEventListener('input', () => {
      for (const other of together.checked ? inputs : []) if (other !== typed) other.value = typed.value;
      onChange(Object.fromEntries(numbers.map(({ name }, index) => [name, inputs[index].value])));
    });
  }
  const lines = numbers.map(({ before, after }, index) => html('code', {}, before, inputs[index], after));
  const choice = html('label', {}, together, `Change these ${numbers.length} together`);
  return html('div', { class: 'numbers' }, ...lines, ...(numbers.length > 1 ? [choice] : []));
}

function numberField(value: string, label: string): HTMLInputElement {
  return html('input', { type: 'text', inputmode: 'decimal', size: 7, value, 'aria-label': label });
}
