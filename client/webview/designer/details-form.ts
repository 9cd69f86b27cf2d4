import type { DesignerAction, DesignerView } from '../../../server/src/features/designer/designer-data';
import { ACTIVITIES } from '../../../server/src/watch/activities';
import { NAME_ROOM, nameLength } from '../../../server/src/watch/app-name';
import { CATEGORIES } from '../../../server/src/watch/categories';
import { isLabel, LABEL_ROOM, LABELS } from '../../../server/src/watch/display';
import { DETAIL_TAGS, TAGS, type DetailTag } from '../../../server/src/watch/tags';
import { html, select, setText } from '../shared/dom';

type Field = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

const CHOICES: Partial<Record<DetailTag, [string, string][]>> = {
  activity: [...ACTIVITIES.values()].sort().map((name) => [name, name]),
  category: CATEGORIES.map((name) => [name, name]),
  format: [
    ['0', 'No decimals'],
    ['1', '1 decimal'],
    ['2', '2 decimals'],
    ['time', "Time, as 0:01'40"],
  ],
};
/** App Designer's form. Each field is a tag in the script. */
export class DetailsForm {
  private readonly fields = new Map(
    DETAIL_TAGS.map((tag) => [
      tag,
      { input: this.fieldFor(tag), hint: html('span', { id: `${tag}-hint`, class: 'hint' }) },
    ]),
  );
  readonly element = html(
    'div',
    { class: 'details' },
    ...[...this.fields].flatMap(([tag, { input, hint }]) => [
      html('label', { for: input.id }, tag[0].toUpperCase() + tag.slice(1)),
      html('div', { class: 'field' }, input, hint),
    ]),
  );

  constructor(private readonly act: (action: DesignerAction) => void) {}

  show(view: DesignerView): void {
    for (const [tag, { input, hint }] of this.fields) {
      // The text lags behind the keys, and has lost a space that was just typed.
      if (input !== document.activeElement || !document.hasFocus()) input.value = view.details[tag];
      const problem = view.problems.find((found) => found.tag === tag);
      const [limit, isOver] = this.limitOf(tag, view);
      setText(hint, problem?.message ?? limit);
      hint.className = `hint ${problem?.severity ?? (isOver ? 'error' : '')}`;
    }
  }

  private limitOf(tag: DetailTag, { details, labelsInCode }: DesignerView): [string, boolean] {
    const length = nameLength(details.name);
    if (tag === 'name') return [`The name uses ${length} of ${NAME_ROOM} places`, length > NAME_ROOM];
    if (!isLabel(tag)) return ['', false];
    const used = LABELS.reduce((sum, label) => sum + Math.max(details[label].length, labelsInCode[label]), 0);
    return [`Prefix and postfix use ${used} of ${LABEL_ROOM} characters`, used > LABEL_ROOM];
  }

  private fieldFor(tag: DetailTag): Field {
    const attributes = { id: `detail-${tag}`, 'aria-describedby': `${tag}-hint` };
    const choices = CHOICES[tag];
    const field: Field = choices
      ? select(attributes, choices)
      : tag === 'description'
        ? html('textarea', { ...attributes, rows: 2 })
        : html('input', { ...attributes, type: 'text', placeholder: TAGS[tag].field ?? '' });
    field.addEventListener('input', () => this.act({ kind: 'setDetail', tag, value: field.value }));
    return field;
  }
}
