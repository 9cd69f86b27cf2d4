import type { Preview } from '../../../server/src/service/library-data';
import { minutesText } from '../../../server/src/watch/display';
import { SCENARIOS } from '../../../server/src/watch/scenario-names';
import { html, select, svg } from '../shared/dom';
import { Face } from '../shared/face';
import { PreviewRun } from '../shared/preview';
import { extentOf } from '../shared/run-data';

const WIDTH = 300;
const HEIGHT = 80;
const FIRST_SECOND_SHOWN = 600;

/** An app's run on a built-in workout: the watch at one second, and a small chart of all. */
export class PreviewPlayer {
  private run?: PreviewRun;
  private readonly axes = svg('g', { class: 'axes' });
  private readonly face = new Face();
  private readonly line = svg('path', { class: 'line' });
  private readonly time = html('input', {
    id: 'time',
    type: 'range',
    max: FIRST_SECOND_SHOWN,
    value: FIRST_SECOND_SHOWN,
    'aria-label': 'Time in the workout',
  });
  readonly scenario = select({ id: 'scenario', 'aria-label': 'Workout' }, Object.entries(SCENARIOS));
  readonly element = html(
    'div',
    { class: 'preview' },
    this.face.element,
    html(
      'div',
      { class: 'controls' },
      this.scenario,
      svg(
        'svg',
        { viewBox: `-48 -2 ${WIDTH + 50} ${HEIGHT + 18}`, role: 'img', 'aria-label': 'What the app shows, over time' },
        this.axes,
        this.line,
      ),
      this.time,
    ),
  );

  constructor(onScenario: () => void) {
    this.scenario.addEventListener('change', onScenario);
    this.time.addEventListener('input', () => this.showSecond());
  }

  show(preview: Preview | undefined, title: string): void {
    this.element.hidden = !preview;
    if (!preview) return;
    this.run = new PreviewRun(preview);
    const { results } = this.run;
    const [lowest, highest] = extentOf(results) ?? [0, 0];
    this.drawAxes(this.run, lowest, highest);
    const points = Array.from(
      { length: WIDTH },
      (_, x) => HEIGHT * (1 - (results[Math.floor((x * results.length) / WIDTH)] - lowest) / (highest - lowest || 1)),
    );
    this.line.setAttribute(
      'd',
      points.map((y, x) => (Number.isNaN(y) ? '' : `${points[x - 1] >= 0 ? 'L' : 'M'}${x} ${y.toFixed(1)}`)).join(''),
    );
    this.time.max = String(results.length - 1);
    this.face.setTitle(title);
    this.showSecond();
  }

  private drawAxes(run: PreviewRun, lowest: number, highest: number): void {
    const label = (x: number, y: number, anchor: string, text: string): SVGElement =>
      svg('text', { x, y, 'text-anchor': anchor }, text);
    const last = run.results.length - 1;
    this.axes.replaceChildren(
      svg('path', { d: `M0 0V${HEIGHT}H${WIDTH}` }),
      label(-4, 7, 'end', run.textOf(highest)),
      label(-4, HEIGHT, 'end', run.textOf(lowest)),
      label(0, HEIGHT + 13, 'start', minutesText(0)),
      label(WIDTH / 2, HEIGHT + 13, 'middle', minutesText(last / 2)),
      label(WIDTH, HEIGHT + 13, 'end', minutesText(last)),
    );
  }

  private showSecond(): void {
    this.face.show(this.run!.faceAt(this.time.valueAsNumber));
  }
}
