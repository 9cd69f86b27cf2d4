import { clockText, NO_VALUE_TEXT } from '../../../server/src/watch/display';
import type { Frame } from '../../../server/src/emulator/panel-data';
import { html, setText, svg } from './dom';

const CENTRE = 110;
// The room for the middle row, and the width of a digit as a share of its height.
const ROW_WIDTH = 142;
const DIGIT_WIDTH = 0.62;
const LABEL_WIDTH = 9;

/** A round watch with five buttons, drawn after the Ambit. */
export class Face {
  private readonly title = svg('text', { class: 'face-title', x: CENTRE, y: 70 });
  private readonly prefix = svg('tspan', { class: 'face-label', id: 'prefix' });
  private readonly value = svg('tspan', { class: 'face-value', id: 'value' }, NO_VALUE_TEXT);
  private readonly postfix = svg('tspan', { class: 'face-label', id: 'postfix', dx: 3 });
  private readonly timer = svg('text', { class: 'face-timer', x: CENTRE, y: 157 });
  private readonly state = svg('text', { class: 'face-title', x: CENTRE, y: 173 });
  readonly element = html('div', { class: 'face', role: 'img' }, this.drawing());

  setTitle(title: string): void {
    const characters = [...title];
    setText(this.title, characters.length > 18 ? `${characters.slice(0, 17).join('')}…` : title);
  }

  show({ prefix, text, postfix, beep, light, duration, lap, paused }: Frame): void {
    setText(this.prefix, prefix);
    setText(this.value, text);
    setText(this.postfix, postfix);
    const room = ROW_WIDTH - LABEL_WIDTH * (prefix.length + postfix.length);
    this.value.setAttribute('font-size', String(Math.max(Math.min(48, room / (text.length * DIGIT_WIDTH)), 8)));
    this.value.setAttribute('dx', prefix ? '3' : '0');
    setText(this.timer, clockText(duration));
    setText(this.state, paused ? (duration === 0 ? 'Not started' : 'Paused') : `Lap ${lap}`);
    this.element.classList.toggle('beeping', beep);
    this.element.classList.toggle('lit', light);
    this.element.setAttribute(
      'aria-label',
      ['The watch shows', prefix, text, postfix, beep && 'and beeps', light && 'with its light on']
        .filter(Boolean)
        .join(' '),
    );
  }

  private drawing(): SVGSVGElement {
    const turned = (degrees: number): string => `rotate(${degrees} ${CENTRE} ${CENTRE})`;
    const circle = (name: string, r: number): SVGCircleElement =>
      svg('circle', { class: name, cx: CENTRE, cy: CENTRE, r });
    const buttons = [58, 90, 122, 238, 302].map((angle) =>
      svg('rect', { class: 'face-button', x: 100, y: 2, width: 20, height: 12, rx: 3, transform: turned(angle) }),
    );
    const ticks = Array.from({ length: 60 }, (_, minute) =>
      svg('line', {
        class: 'face-tick',
        x1: CENTRE,
        x2: CENTRE,
        y1: 15,
        y2: minute % 5 === 0 ? 23 : 18,
        transform: turned(minute * 6),
      }),
    );
    return svg(
      'svg',
      { viewBox: '0 -14 220 248', 'aria-hidden': 'true' },
      svg('path', { class: 'face-strap', d: 'M70 -14h80l12 50v148l-12 50h-80l-12-50v-148z' }),
      ...buttons,
      circle('face-case', 100),
      ...ticks,
      circle('face-screen', 82),
      svg('path', { class: 'face-rule', d: 'M42 80h136M42 138h136' }),
      svg('text', { class: 'face-beep', x: CENTRE, y: 53 }, '♪ BEEP'),
      this.title,
      svg('text', { x: CENTRE, y: 124 }, this.prefix, this.value, this.postfix),
      this.timer,
      this.state,
    );
  }
}
