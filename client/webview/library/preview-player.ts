import { Flag } from '../../../server/src/emulator/flags';
import type { Preview } from '../../../server/src/service/library-data';
import { displayText } from '../../../server/src/watch/display';
import { SCENARIOS } from '../../../server/src/watch/scenario-names';
import { html, select, svg } from '../shared/dom';
import { Face } from '../shared/face';
import { bytesOf, extentOf, floatsOf } from '../shared/run-data';

const WIDTH = 300;
const HEIGHT = 80;
const FIRST_SECOND_SHOWN = 600;

/** An app's run on a built-in workout: the watch at one second, and a small chart of all. */
export class PreviewPlayer {
  private run?: Omit<Preview, 'results' | 'flags'> & { results: Float32Array; flags: Uint8Array };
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
        { viewBox: `0 -2 ${WIDTH} ${HEIGHT + 4}`, role: 'img', 'aria-label': 'What the app shows, over time' },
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
    const { results } = (this.run = { ...preview, results: floatsOf(preview.results), flags: bytesOf(preview.flags) });
    const [lowest, highest] = extentOf(results) ?? [0, 0];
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

  private showSecond(): void {
    const { results, flags, labels, format } = this.run!;
    const t = this.time.valueAsNumber;
    const { prefix, postfix } = labels.findLast((label) => label.t <= t)!;
    const [beep, light] = [Flag.beep, Flag.light].map((bit) => (flags[t] & bit) !== 0);
    this.face.show({
      prefix,
      postfix,
      beep,
      light,
      text: displayText(results[t], format),
      duration: t,
      lap: 0,
      paused: false,
    });
  }
}
