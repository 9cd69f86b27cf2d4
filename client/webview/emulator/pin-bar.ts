import type { RunSetup } from '../../../server/src/emulator/run-setup';
import { clockText, shortName } from '../../../server/src/watch/display';
import { button, html, setText } from '../shared/dom';
import type { FromPage } from './messages';

/** The values that are held, each with a way to clear it, and the form for one more. */
export class PinBar {
  names: string[] = [];
  private asked = '';
  private readonly chips = html('div', { class: 'row pins', 'aria-label': 'Pinned values' });
  private readonly question = html('label', { for: 'pin-value' });
  private readonly input = html('input', { id: 'pin-value', type: 'number', step: 'any', required: '' });
  private readonly noSignal = button('No signal', () => this.pin(null), { id: 'pin-none' });
  private readonly form = html(
    'div',
    { class: 'row', hidden: '' },
    this.question,
    this.input,
    button('Pin', () => this.pinTyped(), { id: 'pin', class: 'primary' }),
    this.noSignal,
    button('Cancel', () => (this.form.hidden = true)),
  );

  readonly element = html('div', { class: 'row' }, this.form, this.chips);

  constructor(private readonly send: (message: FromPage) => void) {
    this.input.addEventListener('keydown', ({ key }) => {
      if (key === 'Enter') this.pinTyped();
      if (key === 'Escape') this.form.hidden = true;
    });
  }

  ask(name: string, value: string, isOwn: boolean): void {
    this.asked = name;
    setText(this.question, isOwn ? `Start ${name} at` : `Hold ${shortName(name)} at`);
    this.input.value = Number.isNaN(Number(value)) ? '' : value;
    this.form.hidden = false;
    this.noSignal.hidden = isOwn;
    this.input.focus();
    this.input.select();
  }

  show({ set = {}, later = [] }: RunSetup): void {
    const pins = [...Object.entries(set).map(([name, value]) => ({ t: 0, name, value })), ...later];
    this.names = pins.map(({ name }) => name);
    this.chips.replaceChildren(
      ...pins.map(({ t, name, value }) => {
        const held = (value ?? 'none') as number | string;
        const text = `${shortName(name)} = ${held === 'none' ? 'no signal' : held}${t > 0 ? ` from ${clockText(t)}` : ''}`;
        return button(`${text} ✕`, () => this.send({ kind: 'unpin', name }), {
          class: 'pin',
          title: 'Clear this pin',
          'aria-label': `Pinned: ${text}. Clear`,
        });
      }),
    );
  }

  private pinTyped(): void {
    if (this.input.reportValidity()) this.pin(this.input.valueAsNumber);
  }

  private pin(value: number | null): void {
    this.form.hidden = true;
    this.send({ kind: 'pin', name: this.asked, value });
  }
}
