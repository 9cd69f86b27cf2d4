import type { WorkoutChoice } from '../../../server/src/emulator/run-setup';
import { SCENARIO_NAMES, SCENARIOS } from '../../../server/src/watch/scenario-names';
import { button, html } from '../shared/dom';
import type { FromPage } from './messages';

const MANUAL = '#manual';
const FILE = '#file';

/** Chooses what feeds the watch: a scenario, a file or the user's own hand. */
export class Toolbar {
  private readonly file = html('option', { value: FILE, hidden: '' });
  private readonly source = html(
    'select',
    { id: 'source', 'aria-label': 'Workout' },
    this.file,
    ...SCENARIO_NAMES.map((name) => html('option', { value: name }, SCENARIOS[name])),
    html('option', { value: MANUAL, hidden: '' }, 'Manual: set the sensors by hand'),
  );
  private readonly manualButton = button('Manual', () => this.setManual(!this.isManual), {
    id: 'manual',
    title: 'Set the sensors by hand',
    'aria-pressed': 'false',
  });
  private workout = 'default';
  isManual = false;
  readonly element = html('div', { class: 'row toolbar' }, this.source);

  constructor(
    send: (message: FromPage) => void,
    private readonly onModeChange: () => void,
  ) {
    const open = button('Open workout…', () => send({ kind: 'chooseFile' }), {
      id: 'open',
      title: 'FIT, SML, Suunto JSON, openambit, TCX, GPX or CSV, also in a zip',
    });
    this.element.append(open, this.manualButton);
    this.source.value = this.workout;
    this.source.addEventListener('change', () => {
      const { value } = this.source;
      if (value !== FILE) send({ kind: 'chooseScenario', name: (this.workout = value) });
      this.setManual(false);
    });
  }

  showWorkout(choice: WorkoutChoice, title: string): void {
    this.workout = 'scenario' in choice ? choice.scenario : FILE;
    this.file.hidden = this.workout !== FILE;
    this.file.textContent = title;
    this.source.value = this.isManual ? MANUAL : this.workout;
  }

  setManual(isManual: boolean): void {
    const changes = isManual !== this.isManual;
    this.isManual = isManual;
    this.source.value = isManual ? MANUAL : this.workout;
    this.manualButton.setAttribute('aria-pressed', String(isManual));
    if (changes) this.onModeChange();
  }
}
