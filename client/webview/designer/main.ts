import { type DesignerAction, DETAIL_TAGS, type DetailTag } from '../../../server/src/features/designer/designer-data';
import type { FromDesigner, ToDesigner } from '../../src/page-messages';
import { button, html, section } from '../shared/dom';
import { DetailsForm } from './details-form';
import { FormulaEditor } from './formula-editor';
import { Palette } from './palette';
import { Simulator } from './simulator';
import { VariablesTable } from './variables-table';
import '../shared/face.css';
import '../shared/page.css';
import './designer.css';

const host = acquireVsCodeApi();
const send = (message: FromDesigner): void => host.postMessage(message);
const act = (action: DesignerAction): void => send({ kind: 'edit', action });

const formula = new FormulaEditor(act);
const tiles = new Palette((text) => formula.insert(text));
const details = new DetailsForm(act);
const variables = new VariablesTable(act);
const simulator = new Simulator(send);
const problems = html('ul', { id: 'problems', 'aria-label': 'Problems' });
const advanced = button('Advanced mode', () => send({ kind: 'openCode' }), { id: 'advanced', title: 'Show the code' });
formula.tools.append(advanced);

document.body.append(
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

window.addEventListener('message', ({ data: message }: MessageEvent<ToDesigner>) => {
  if (message.kind === 'simulation') return simulator.showSimulation(message.simulation);
  if (message.kind === 'refusal')
    return (message.action.kind.endsWith('Variable') ? variables : formula).refuse(message.message);
  const { view, palette: groups, fileName } = message;
  formula.show(view);
  tiles.show(view, groups);
  details.show(view);
  variables.show(view);
  simulator.show(view, fileName);
  const others = view.problems.filter(({ tag }) => !DETAIL_TAGS.includes(tag as DetailTag));
  problems.replaceChildren(...others.map(({ severity, message: text }) => html('li', { class: severity }, text)));
});
send({ kind: 'ready' });
