import type { DesignerAction, DesignerView } from '../../../server/src/features/designer/designer-data';
import { messageOf } from '../../../server/src/text/input-error';
import { DETAIL_TAGS, type DetailTag } from '../../../server/src/watch/tags';
import { AppHeading } from '../shared/app-heading';
import { button, card, html, link } from '../shared/dom';
import { attempt, type MountPage } from '../shared/page-host';
import { ScriptEditor } from '../shared/script-editor';
import { AlertsCard } from './alerts-card';
import { DetailsForm } from './details-form';
import { FormulaEditor } from './formula-editor';
import { Palette } from './palette';
import { Simulator } from './simulator';
import { VariablesTable } from './variables-table';

export const mountDesigner: MountPage = (root, host) => {
  const editor = new ScriptEditor(host);
  const act = (action: DesignerAction): void => {
    const part = action.kind.includes('Variable') ? variables : action.kind === 'setAlert' ? alerts : formula;
    editor
      .edit(() => host.request('designerEdits', { action }))
      .catch((error: unknown) => part.refuse(messageOf(error)));
  };
  const heading = new AppHeading(host, editor, 'Design');
  const formula = new FormulaEditor(act);
  const tiles = new Palette((text) => formula.insert(text));
  const alerts = new AlertsCard(act);
  const details = new DetailsForm(act);
  const variables = new VariablesTable(act);
  const simulator = new Simulator(host, editor);
  const problems = html('ul', { id: 'problems', 'aria-label': 'Problems' });
  formula.keys.prepend(tiles.search);
  formula.keys.append(
    button('ƒ', () => tiles.choose('Functions'), {
      class: 'sign',
      'aria-label': 'Show the functions',
      title: 'Functions',
    }),
  );
  formula.keys.classList.add('keys');
  const cards = [
    card('Show', formula.element, formula.keys, tiles.element),
    alerts.element,
    html('div', { class: 'pair' }, details.display, variables.element),
  ];
  root.append(
    html(
      'main',
      { class: 'with-watch' },
      html('div', { class: 'cards' }, heading.element, ...cards, problems, details.others),
      simulator.column.element,
    ),
  );

  const showProblems = (view: DesignerView, version: number): void => {
    const items = view.problems
      .filter(({ tag }) => !DETAIL_TAGS.includes(tag as DetailTag))
      .map(({ message, fixes }) =>
        html(
          'li',
          { class: 'banner' },
          message,
          ...fixes.map(({ title, edits }) =>
            link(title, () => attempt(host, () => host.act('editScript', edits, version))),
          ),
        ),
      );
    problems.replaceChildren(...items);
  };
  const show = async (withPalette: boolean): Promise<void> => {
    const [{ fileName, version }, { units }, { view, palette }] = await Promise.all([
      host.act('script'),
      host.act('preferences'),
      host.request('designerView', { withPalette }),
    ]);
    heading.show(view.details.name, view.details.description.split('\n')[0]);
    formula.show(view);
    tiles.show(view, palette);
    alerts.show(view, palette);
    details.show(view);
    variables.show(view);
    simulator.show(view, fileName, units);
    showProblems(view, version);
  };
  host.on('scriptChanged', () => attempt(host, () => show(false)));
  host.on('settingsChanged', () => attempt(host, () => show(true)));
  attempt(host, () => show(true));
};
