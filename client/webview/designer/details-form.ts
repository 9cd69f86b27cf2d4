import type { DesignerAction, DesignerView } from '../../../server/src/features/designer/designer-data';
import { ACTIVITIES } from '../../../server/src/watch/activities';
import { CATEGORIES } from '../../../server/src/watch/categories';
import { LABEL_ROOM, LABELS } from '../../../server/src/watch/display';
import { DETAIL_TAGS, TAGS, type DetailTag } from '../../../server/src/watch/tags';
import { card, html, select, setText, setValue } from '../shared/dom';

type Field = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

const ON_THE_DISPLAY: Partial<Record<DetailTag, string>> = {
  prefix: 'Label before the number',
  format: 'How the number looks',
  postfix: 'Label after the number',
};
const CHOICES: Partial<Record<DetailTag, [string, string][]>> = {
  activity: [...ACTIVITIES.values()].sort().map((name) => [name, name]),
  category: CATEGORIES.map((name) => [name, name]),
  format: [
    ['0', '12'],
    ['1', '12.3'],
    ['2', '12.34'],
    ['time', "1:55'00"],
  ],
};

/** Each field is a tag in the script. The name has its place in the heading. */
export class DetailsForm {
  private readonly fields = new Map(
    DETAIL_TAGS.filter((tag) => tag !== 'name').map((tag) => [tag as DetailTag, this.fieldFor(tag)]),
  );
  private readonly letters = html('p', { id: 'letters', class: 'hint' });
  private readonly problems = html('p', { class: 'hint warning', role: 'status' });
  readonly display = card(
    'On the display',
    html(
      'div',
      { class: 'row labels' },
      ...Object.keys(ON_THE_DISPLAY).map((tag) => this.fields.get(tag as DetailTag)!),
    ),
    this.letters,
  );
  readonly others = html(
    'details',
    {},
    html('summary', {}, 'Description, activity and other details'),
    html(
      'div',
      { class: 'details' },
      ...[...this.fields].flatMap(([tag, field]) =>
        tag in ON_THE_DISPLAY ? [] : [html('label', { for: field.id }, tag[0].toUpperCase() + tag.slice(1)), field],
      ),
    ),
    this.problems,
  );

  constructor(private readonly act: (action: DesignerAction) => void) {}

  show({ details, labelsInCode, problems }: DesignerView): void {
    for (const [tag, field] of this.fields) setValue(field, details[tag]);
    const used = LABELS.reduce((sum, label) => sum + Math.max(details[label].length, labelsInCode[label]), 0);
    const aboutLabels = problems.find(({ tag = '', severity }) => tag in ON_THE_DISPLAY && severity !== 'error');
    const advice = used > LABEL_ROOM ? '. Make a label shorter.' : aboutLabels ? `. ${aboutLabels.message}` : '';
    setText(this.letters, `${used} of ${LABEL_ROOM} letters used${advice}`);
    this.letters.classList.toggle('error', used > LABEL_ROOM);
    const aboutOthers = problems.filter(
      ({ tag = '' }) => this.fields.has(tag as DetailTag) && !(tag in ON_THE_DISPLAY),
    );
    setText(this.problems, aboutOthers.map(({ message }) => message).join(' '));
  }

  private fieldFor(tag: DetailTag): Field {
    const label = ON_THE_DISPLAY[tag];
    const attributes = { id: `detail-${tag}`, ...(label && { 'aria-label': label, title: label }) };
    const choices = CHOICES[tag];
    let field: Field = html('input', { ...attributes, type: 'text', placeholder: TAGS[tag].field ?? '' });
    if (choices) field = select(attributes, choices);
    if (tag === 'description') field = html('textarea', { ...attributes, rows: 2 });
    field.addEventListener('input', () => this.act({ kind: 'setDetail', tag, value: field.value }));
    return field;
  }
}
