import { clockText, displayText, RESULT } from '../../../server/src/watch/display';
import { html, svg } from '../shared/dom';
import { extentOf, type RunData, type WorkoutData } from '../shared/run-data';

const WIDTH = 240;
const HEIGHT = 130;
const MARGIN = 8;
const MOST_SEGMENTS = 600;
const MOST_BINS = 16;

/** The track coloured by RESULT, and how long RESULT spent at each level. The bars are the key to the colours. */
export class Overview {
  readonly element = html('div', { class: 'overview' });
  private readonly dot = svg('circle', { class: 'position', r: 4 });
  private pointAt?: (t: number) => [number, number];

  show(workout: WorkoutData, run: RunData): void {
    const figures = [this.track(workout, run), histogram(run)];
    this.element.replaceChildren(...figures.filter((made) => made !== undefined));
  }

  moveTo(t: number): void {
    const [x, y] = this.pointAt?.(t) ?? [NaN, NaN];
    this.dot.setAttribute('visibility', Number.isNaN(x) ? 'hidden' : 'visible');
    if (!Number.isNaN(x)) this.dot.setAttribute('transform', `translate(${x} ${y})`);
  }

  private track({ track, seconds }: WorkoutData, run: RunData): HTMLElement | undefined {
    this.pointAt = undefined;
    const [latitudes, longitudes] = track ? [extentOf(track.latitude), extentOf(track.longitude)] : [];
    if (!track || !latitudes || !longitudes) return undefined;
    const middle = ([low, high]: [number, number]): number => (low + high) / 2;
    const squeeze = Math.cos((middle(latitudes) * Math.PI) / 180);
    const scale = Math.min(
      (WIDTH - 2 * MARGIN) / ((longitudes[1] - longitudes[0]) * squeeze),
      (HEIGHT - 2 * MARGIN) / (latitudes[1] - latitudes[0]),
      1e6,
    );
    const pointAt = (this.pointAt = (t) => [
      WIDTH / 2 + (track.longitude[t] - middle(longitudes)) * squeeze * scale,
      HEIGHT / 2 - (track.latitude[t] - middle(latitudes)) * scale,
    ]);

    const step = Math.ceil(seconds / MOST_SEGMENTS);
    const segments: SVGElement[] = [];
    for (let t = step; t < seconds; t += step) {
      const [x1, y1] = pointAt(t - step);
      const [x2, y2] = pointAt(t);
      if (!Number.isNaN(x1 + x2 + y1 + y2))
        segments.push(svg('line', { x1, y1, x2, y2, stroke: colourOf(run.results[t], run) }));
    }
    return figure('track', `Track, coloured by ${RESULT}`, [...segments, this.dot]);
  }
}

function histogram(run: RunData): HTMLElement | undefined {
  if (!run.extent) return undefined;
  const [lowest, highest] = run.extent;
  // A counter or a zone number gets one bar for each of its values.
  const isDiscrete = highest - lowest < MOST_BINS && run.results.every((value) => !(value % 1));
  const bins = isDiscrete ? highest - lowest + 1 : highest > lowest ? MOST_BINS : 1;
  const binWidth = isDiscrete ? 1 : (highest - lowest) / bins;
  const seconds = new Array<number>(bins).fill(0);
  for (const value of run.results) {
    if (!Number.isNaN(value)) seconds[Math.min(Math.floor((value - lowest) / binWidth) || 0, bins - 1)]++;
  }

  const text = (value: number): string => displayText(value, run.format);
  const floor = HEIGHT - 18;
  const width = (WIDTH - 2 * MARGIN) / bins;
  const bars = seconds.map((count, bin) => {
    const from = lowest + bin * binWidth;
    const height = ((floor - MARGIN) * count) / Math.max(...seconds);
    const title = svg(
      'title',
      {},
      `${isDiscrete ? text(from) : `${text(from)} to ${text(from + binWidth)}`}: ${clockText(count)}`,
    );
    return svg(
      'rect',
      {
        x: MARGIN + bin * width,
        y: floor - height,
        width: width - 1,
        height,
        fill: colourOf(isDiscrete ? from : from + binWidth / 2, run),
      },
      title,
    );
  });
  const label = (x: number, anchor: string, value: number): SVGElement =>
    svg('text', { x, y: HEIGHT - 5, 'text-anchor': anchor }, text(value));
  return figure('histogram', `Time at each ${RESULT}`, [
    ...bars,
    label(MARGIN, 'start', lowest),
    label(WIDTH - MARGIN, 'end', highest),
  ]);
}

/** From blue to orange, which people with any common colour blindness can tell apart. Grey is `--`. */
function colourOf(value: number, { extent }: RunData): string {
  if (!extent || Number.isNaN(value)) return '#8888';
  const share = (value - extent[0]) / (extent[1] - extent[0] || 1);
  return `oklch(${0.58 + 0.17 * share} 0.17 ${250 + 180 * share})`;
}

function figure(id: string, caption: string, shapes: SVGElement[]): HTMLElement {
  return html(
    'figure',
    { id },
    html('figcaption', {}, caption),
    svg('svg', { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: 'img', 'aria-label': caption }, ...shapes),
  );
}
