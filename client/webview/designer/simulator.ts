import type { ManualView } from '../../../server/src/emulator/views';
import type { DesignerView } from '../../../server/src/features/designer/designer-data';
import type { UnitSystem } from '../../../server/src/watch/units';
import { html, setText } from '../shared/dom';
import { latestOf } from '../shared/latest';
import type { PageHost } from '../shared/page-host';
import type { ScriptEditor } from '../shared/script-editor';
import { Sliders } from '../shared/sliders';
import { AT_REST, WatchColumn } from '../shared/watch-column';

/** The watch with a slider for each value that the app reads. */
export class Simulator {
  readonly column: WatchColumn;
  private readonly values: Record<string, number | null> = {};
  private readonly note = html('p', { class: 'unit', role: 'status' });
  private readonly sliders = new Sliders((name, value, hasSignal) => {
    this.values[name] = hasSignal ? value : null;
    this.simulate();
  });
  private readonly simulate: () => void;

  constructor(host: PageHost, editor: ScriptEditor) {
    this.column = new WatchColumn(editor, this.sliders.element, this.note);
    this.simulate = latestOf(
      () => host.request('simulate', { values: this.values }),
      (view) => this.showSimulation(view),
      () => this.showSimulation(null),
    );
  }

  show({ details, fit }: DesignerView, fileName: string, units: UnitSystem): void {
    this.column.face.setTitle(details.name || fileName);
    this.column.showFit(fit);
    this.sliders.units = units;
    this.simulate();
  }

  private showSimulation(simulation: ManualView | null): void {
    this.column.face.show(simulation?.frame ?? AT_REST);
    setText(this.note, simulation?.frame.note ?? '');
    this.sliders.element.hidden = !simulation;
    if (simulation) this.sliders.show(simulation.sliders);
  }
}
