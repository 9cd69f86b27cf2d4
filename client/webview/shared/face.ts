import type { Frame } from '../../../server/src/emulator/frame';
import { clockText } from '../../../server/src/watch/display';
import { html, setText, svg } from './dom';
import { columnsOf, GLYPH_HEIGHT } from './glyphs';

const CENTRE = 110;
const SCREEN_RADIUS = 82;
// In dots. The real display's font is not known, so these only make too long a text look too long.
const ROW_DOTS = 96;
const DOT = 1.6;
const VALUE_SCALES = [
  [3, 4],
  [2, 3],
  [1, 2],
];

export type FaceState = Pick<Frame, 'prefix' | 'text' | 'postfix' | 'beep' | 'light' | 'duration' | 'lap' | 'paused'>;

/** A round watch with five buttons, drawn after the Ambit. */
export class Face {
  private readonly title = svg('path');
  private readonly rows = svg('path');
  /** The same as text, for finding and copying. */
  private readonly words = Object.fromEntries(
    ['prefix', 'value', 'postfix', 'state'].map((id) => [id, html('span', { id })]),
  );

  readonly element = html(
    'div',
    { class: 'face', role: 'img' },
    this.drawing(),
    html('div', { class: 'unseen' }, ...Object.values(this.words)),
  );

  setTitle(title: string): void {
    this.title.setAttribute('d', centred([...title.normalize('NFC')].slice(0, 14).join(''), -24));
  }

  show({ prefix, text, postfix, beep, light, duration, lap, paused }: FaceState): void {
    const state = paused ? (duration === 0 ? 'Not started' : 'Paused') : lap ? `Lap ${lap}` : '';
    for (const [id, word] of Object.entries({ prefix, value: text, postfix, state })) setText(this.words[id], word);
    const [before, value, after] = [prefix, text, postfix].map(columnsOf);
    const widthAt = (scale: number): number => before.length + 1 + value.length * scale + after.length;
    const [wide, tall] =
      VALUE_SCALES.find(([scale]) => widthAt(scale) <= ROW_DOTS) ?? VALUE_SCALES[VALUE_SCALES.length - 1];
    const left = -Math.round(widthAt(wide) / 2);
    const floor = Math.round((tall * GLYPH_HEIGHT) / 2) + 1;
    const middle = [
      dots(before, left, floor - GLYPH_HEIGHT),
      dots(value, left + before.length + 1, floor - tall * GLYPH_HEIGHT, wide, tall),
      dots(after, left + widthAt(wide) - after.length, floor - GLYPH_HEIGHT),
    ];
    this.rows.setAttribute(
      'd',
      [centred(beep ? 'BEEP' : '', -38), ...middle, centred(clockText(duration), 21), centred(state, 32)].join(''),
    );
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
      { viewBox: '0 0 220 220', 'aria-hidden': 'true' },
      svg('path', { class: 'face-strap', d: 'M66 0h88l8 36v148l-8 36h-88l-8-36v-148z' }),
      ...buttons,
      circle('face-case', 100),
      ...ticks,
      circle('face-screen', SCREEN_RADIUS),
      svg('clipPath', { id: 'screen' }, circle('', SCREEN_RADIUS - 2)),
      svg('path', { class: 'face-rule', d: 'M42 86h136M42 138h136' }),
      svg(
        'g',
        { 'clip-path': 'url(#screen)' },
        svg(
          'g',
          { class: 'face-dots', transform: `translate(${CENTRE} ${CENTRE}) scale(${DOT})` },
          this.title,
          this.rows,
        ),
      ),
    );
  }
}

function centred(text: string, top: number): string {
  const columns = columnsOf(text);
  return dots(columns, -Math.floor(columns.length / 2), top);
}

/** A path with a square for each dot. A larger glyph is made of more dots, not of larger ones. */
function dots(columns: number[], left: number, top: number, wide = 1, tall = 1): string {
  let path = '';
  for (let x = 0; x < Math.min(columns.length * wide, 4 * ROW_DOTS); x++) {
    for (let y = 0; y < (GLYPH_HEIGHT + 1) * tall; y++) {
      if ((columns[Math.floor(x / wide)] >> Math.floor(y / tall)) & 1) path += `M${left + x} ${top + y}h.92v.92h-.92z`;
    }
  }
  return path;
}
