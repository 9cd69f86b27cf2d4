import type { FitView } from '../../../server/src/features/fit';
import { NO_VALUE_TEXT } from '../../../server/src/watch/display';
import { button, html, setText } from './dom';
import { Face, type FaceState } from './face';
import type { ScriptEditor } from './script-editor';

export const AT_REST: FaceState = {
  prefix: '',
  text: NO_VALUE_TEXT,
  postfix: '',
  beep: false,
  light: false,
  duration: 0,
  lap: 1,
  paused: false,
};

/** What stays in view beside the designer and the plan: the watch, its controls, whether the app fits, and the way onto the watch. */
export class WatchColumn {
  readonly face = new Face();
  readonly element: HTMLElement;
  private readonly words = html('span', { id: 'fit' });
  private readonly percent = html('strong');
  private readonly bar = html('progress', { max: 100, value: 0, 'aria-label': "Share of the watch's memory" });
  private readonly add: HTMLButtonElement;

  constructor(editor: ScriptEditor, ...controls: HTMLElement[]) {
    this.add = button('Add to SuuntoLink', () => editor.runCommand('addToSuuntoLink'), { id: 'add', class: 'primary' });
    const tryIt = button('Try on a workout', () => editor.runCommand('runInEmulator'), { id: 'try' });
    this.element = html(
      'aside',
      { class: 'watch-column', 'aria-label': 'The watch' },
      this.face.element,
      html('div', { class: 'watch-controls' }, ...controls, tryIt),
      html(
        'div',
        { class: 'fit' },
        html('p', { class: 'spread', role: 'status' }, this.words, this.percent),
        this.bar,
        this.add,
      ),
    );
    this.face.show(AT_REST);
  }

  showFit({ words, percent, level, canAdd }: FitView): void {
    setText(this.words, words);
    setText(this.percent, percent === undefined ? '' : `${percent} %`);
    this.bar.value = percent ?? 0;
    this.bar.className = level;
    this.add.disabled = !canAdd;
  }
}
