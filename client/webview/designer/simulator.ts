import type { DesignerView } from '../../../server/src/features/designer/designer-data';
import { NO_VALUE_TEXT } from '../../../server/src/watch/display';
import { button, html, section, setText } from '../shared/dom';
import { Face, type FaceState } from '../shared/face';
import { Latest } from '../shared/latest';
import type { PageHost } from '../shared/page-host';
import type { ScriptEditor } from '../shared/script-editor';
import { Sliders } from '../shared/sliders';

const AT_REST: FaceState = {
  prefix: '',
  text: NO_VALUE_TEXT,
  postfix: '',
  beep: false,
  light: false,
  duration: 0,
  lap: 1,
  paused: false,
};

/** The watch with a slider for each variable in use, and the watches that the app suits. */
export class Simulator {
  private readonly values: Record<string, number | null> = {};
  private readonly face = new Face();
  private readonly note = html('p', { class: 'unit', role: 'status' });
  private readonly devices = html('table', { id: 'devices', class: 'devices' });
  private readonly simulations = new Latest(() => void this.simulate());
  private readonly sliders = new Sliders((name, value, hasSignal) => {
    this.values[name] = hasSignal ? value : null;
    this.simulations.ask();
  });
  private readonly add = button('Add to SuuntoLink', () => this.editor.runCommand('addToSuuntoLink'), {
    id: 'add',
    class: 'primary',
  });
  readonly element = section(
    'Simulator',
    html('div', { class: 'row watch' }, this.face.element),
    this.note,
    this.sliders.element,
    html(
      'div',
      { class: 'row' },
      this.add,
      button('Run in Emulator', () => this.editor.runCommand('runInEmulator')),
    ),
    this.devices,
  );

  constructor(
    private readonly host: PageHost,
    private readonly editor: ScriptEditor,
  ) {}

  show({ details, devices }: DesignerView, fileName: string): void {
    this.face.setTitle(details.name || fileName);
    this.add.disabled = devices.length === 0;
    const rows = devices.map(({ name, percent, verdict, isCompatible }) =>
      html(
        'tr',
        { class: isCompatible ? '' : 'error' },
        html('th', { scope: 'row' }, name),
        html('td', {}, `${percent} %`),
        html('td', {}, verdict),
      ),
    );
    this.devices.replaceChildren(
      ...(rows.length > 0 ? [html('caption', { class: 'unit' }, 'Memory on each watch, estimated'), ...rows] : []),
    );
    this.simulations.ask();
  }

  private async simulate(): Promise<void> {
    const simulation = await this.host.request('simulate', { values: this.values }).catch(() => null);
    const isNewest = this.simulations.answered();
    this.face.show(simulation?.frame ?? AT_REST);
    setText(this.note, simulation ? (simulation.frame.note ?? '') : 'The app runs once it is complete.');
    this.sliders.element.hidden = !simulation;
    if (simulation && isNewest) this.sliders.show(simulation.sliders);
  }
}
