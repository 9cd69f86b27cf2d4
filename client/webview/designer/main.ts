import type { DesignerAction } from '../../../server/src/features/designer/designer-data';
import { messageOf } from '../../../server/src/text/input-error';
import { DETAIL_TAGS, type DetailTag } from '../../../server/src/watch/tags';
import { button, html, section } from '../shared/dom';
import { attempt, type MountPage } from '../shared/page-host';
import { ScriptEditor } from '../shared/script-editor';
import { DetailsForm } from './details-form';
import { FormulaEditor } from './formula-editor';
import { Palette } from './palette';
import { Simulator } from './simulator';
import { VariablesTable } from './variables-table';

export const mountDesigner: MountPage = (root, host) => {
  const editor = new ScriptEditor(host);
  const act = (action: DesignerAction): void => {
    const part = action.kind.endsWith('Variable') ? variables : formula;
    editor
      .edit(() => host.request('designerEdits', { action }))
      .catch((error: unknown) => part.refuse(messageOf(error)));
  };
  const formula = new FormulaEditor(act);
  const tiles = new Palette((text) => formula.insert(text));
  const details = new DetailsForm(act);
  const variables = new VariablesTable(act);
  const simulator = new Simulator(host, editor);
  const problems = html('ul', { id: 'problems', 'aria-label': 'Problems' });
  formula.tools.append(
    button('Advanced mode', () => editor.runCommand('openCode'), { id: 'advanced', title: 'Show the code' }),
  );
  root.append(
    html(
      'main',
      {},
      html('div', { class: 'formula-area' }, section('Formula', formula.element, problems, tiles.element)),
      html('div', { class: 'simulator-area' }, simulator.element),
      html(
        'div',
        { class: 'form-area' },
        section('Own variables', variables.element),
        section('Details', details.element),
      ),
    ),
  );

  const show = async (withPalette: boolean): Promise<void> => {
    const [{ view, palette }, { fileName }] = await Promise.all([
      host.request('designerView', { withPalette }),
      host.act('script'),
    ]);
    formula.show(view);
    tiles.show(view, palette);
    details.show(view);
    variables.show(view);
    simulator.show(view, fileName);
    const others = view.problems.filter(({ tag }) => !DETAIL_TAGS.includes(tag as DetailTag));
    problems.replaceChildren(...others.map(({ severity, message }) => html('li', { class: severity }, message)));
  };
  host.on('scriptChanged', () => attempt(host, () => show(false)));
  host.on('settingsChanged', () => attempt(host, () => show(true)));
  attempt(host, () => show(true));
};
