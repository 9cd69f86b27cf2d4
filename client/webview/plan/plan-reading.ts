import type { PlanView } from '../../../server/src/features/plan-page';
import { button, html, link } from '../shared/dom';

/** The steps as a table, and below it the questions, each with its answers. */
export class PlanReading {
  private readonly rows = html('tbody');
  private readonly table = html(
    'table',
    { id: 'steps' },
    html(
      'thead',
      {},
      html('tr', {}, html('td'), ...['On the watch', 'Length', 'Target'].map((title) => html('th', {}, title))),
    ),
    this.rows,
  );
  private readonly remarks = html('ul', { id: 'remarks', 'aria-live': 'polite' });
  readonly element = html('div', { class: 'stack' }, this.table, this.remarks);

  constructor(private readonly write: (text: string) => void) {}

  show({ rows, remarks, text }: PlanView): void {
    this.table.hidden = rows.length === 0;
    this.rows.replaceChildren(
      ...rows.map(({ counts, depth, prefix, length, target }) => {
        const count = html(
          'td',
          { class: depth > 0 ? 'count repeated' : 'count' },
          counts.map((rounds) => `${rounds} ×`).join(' '),
        );
        return html('tr', {}, count, ...[prefix, length, target].map((cell) => html('td', {}, cell)));
      }),
    );
    const items = remarks.map(({ message, isProblem, answers, asks }) =>
      html(
        'li',
        { class: isProblem ? 'banner' : 'hint' },
        message,
        ...answers.map((answer) => link(answer.title, () => this.write(answer.text))),
        ...(asks ? [this.question(asks, text)] : []),
      ),
    );
    this.remarks.replaceChildren(
      ...(text === '' ? [html('li', { class: 'hint' }, 'The steps appear here as you type.')] : items),
    );
  }

  fail(message: string): void {
    this.table.hidden = true;
    this.remarks.replaceChildren(html('li', { class: 'banner' }, message));
  }

  private question({ words, example }: { words: string; example: string }, text: string): HTMLElement {
    const input = html('input', { type: 'text', size: 9, placeholder: example });
    const answer = (): void => void (input.value.trim() && this.write(`${text}\nMy ${words} ${input.value}`));
    input.addEventListener('keydown', ({ key }) => key === 'Enter' && answer());
    return html('span', { class: 'row' }, html('label', {}, `My ${words} is `, input), button('Use it', answer));
  }
}
