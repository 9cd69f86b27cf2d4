import type { PlanView } from '../../../server/src/features/plan-page';
import type { TimedStep } from '../../../server/src/plans/follow-plan';
import type { PlayedPlan } from '../../../server/src/service/play-plan';
import { clockText } from '../../../server/src/watch/display';
import { button, html, setText, svg } from '../shared/dom';
import { latestOf } from '../shared/latest';
import type { PageHost } from '../shared/page-host';
import { PreviewRun } from '../shared/preview';
import type { ScriptEditor } from '../shared/script-editor';
import { AT_REST, WatchColumn } from '../shared/watch-column';

const WIDTH = 1000;
const HEIGHT = 90;
const HEIGHTS = { warm: 36, cool: 36, work: HEIGHT, rest: 20 };
const TICK_MILLISECONDS = 100;
const SECONDS_PER_TICK = 2;

/** The session's profile, and the watch on a workout that follows it. */
export class PlanPlayer {
  readonly column: WatchColumn;
  readonly profile = svg('svg', {
    class: 'profile',
    viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
    preserveAspectRatio: 'none',
    role: 'img',
    'aria-label': 'The steps over time',
  });
  private readonly step = html('span', { id: 'step' });
  private readonly clock = html('strong');
  private readonly time = html('input', {
    id: 'time',
    type: 'range',
    max: 0,
    value: 0,
    'aria-label': 'Time in the session',
  });
  private readonly play = button('Play', () => (this.timer ? this.stop() : this.start()), { id: 'play' });
  private readonly playhead = svg('rect', { class: 'now', width: 3, height: HEIGHT });
  private readonly load: () => void;
  private played?: { steps: TimedStep[]; run: PreviewRun };
  private timer?: number;

  constructor(host: PageHost, editor: ScriptEditor) {
    this.column = new WatchColumn(editor, html('p', { class: 'spread' }, this.step, this.clock), this.time, this.play);
    this.load = latestOf(
      () => host.request('playPlan', {}),
      (played) => this.showRun(played),
      () => this.showRun(null),
    );
    this.time.addEventListener('input', () => this.showSecond());
  }

  show({ name, fit }: PlanView): void {
    this.column.face.setTitle(name);
    this.column.showFit(fit);
    this.load();
  }

  stop(): void {
    clearInterval(this.timer);
    this.timer = undefined;
    setText(this.play, 'Play');
  }

  private start(): void {
    if (this.time.value === this.time.max) this.time.value = '0';
    setText(this.play, 'Pause');
    this.timer = window.setInterval(() => {
      this.time.valueAsNumber += SECONDS_PER_TICK;
      this.showSecond();
      if (this.time.value === this.time.max) this.stop();
    }, TICK_MILLISECONDS);
  }

  private showRun(played: PlayedPlan | null): void {
    this.played = played ? { steps: played.steps, run: new PreviewRun(played.preview) } : undefined;
    this.play.disabled = this.time.disabled = !played;
    if (!this.played) {
      this.stop();
      this.profile.replaceChildren();
      for (const part of [this.step, this.clock]) setText(part, '');
      return this.column.face.show(AT_REST);
    }
    const { steps, run } = this.played;
    const scale = WIDTH / run.results.length;
    this.time.max = String(run.results.length - 1);
    const bars = steps.map(({ start, seconds, role }) =>
      svg('rect', {
        class: role,
        x: start * scale,
        y: HEIGHT - HEIGHTS[role],
        width: Math.max(seconds * scale - 2, 1),
        height: HEIGHTS[role],
      }),
    );
    this.profile.replaceChildren(...bars, this.playhead);
    this.showSecond();
  }

  private showSecond(): void {
    const { steps, run } = this.played!;
    const t = this.time.valueAsNumber;
    const index = steps.findIndex(({ start, seconds }) => t < start + seconds);
    setText(this.step, index < 0 ? 'Finished' : `Step ${index + 1} of ${steps.length}`);
    setText(this.clock, clockText(t));
    this.playhead.setAttribute('x', String((t * WIDTH) / run.results.length));
    this.column.face.show(run.faceAt(t));
  }
}
