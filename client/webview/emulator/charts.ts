import type uPlot from 'uplot';
import { clockText, displayText, RESULT, shortName } from '../../../server/src/watch/display';
import { html } from '../shared/dom';
import type { RunData, Series, WorkoutData } from '../shared/run-data';
import { colour, drawMarks, type Marks } from './chart-marks';

const TIME_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 14400, 21600, 43200, 86400, 172800];
const HEIGHTS = { result: 150, input: 56 };

/** RESULT over time, and under it each input on the same time axis. Click to go there, drag to zoom. */
export class Charts {
  readonly element = html('div', { class: 'charts' });
  private plots: { plot: uPlot; playhead: HTMLElement }[] = [];
  private zoom?: { min: number; max: number };
  private shown?: [WorkoutData, RunData, Marks];
  private t = 0;
  private readonly stopping = new AbortController();

  constructor(private readonly onPick: (t: number) => void) {
    new ResizeObserver(() => {
      const width = this.element.clientWidth;
      for (const { plot } of width > 0 ? this.plots : []) plot.setSize({ width, height: plot.height });
    }).observe(this.element);
    const redraw = (): void => void (this.shown && this.show(...this.shown));
    // VS Code applies a theme by rewriting the variables on the root. A browser follows the system's.
    new MutationObserver(redraw).observe(document.documentElement, { attributeFilter: ['style'] });
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', redraw, { signal: this.stopping.signal });
  }

  stop(): void {
    this.stopping.abort();
  }

  async show(workout: WorkoutData, run: RunData, marks: Marks): Promise<void> {
    // uPlot loads the time zones as it starts, which would slow the start of every page.
    const { default: Plot } = await import('uplot');
    if (workout !== this.shown?.[0]) this.zoom = undefined;
    this.shown = [workout, run, marks];
    // Keeping the height keeps the page's scroll position while the plots are replaced.
    this.element.style.minHeight = `${this.element.offsetHeight}px`;
    for (const { plot } of this.plots) plot.destroy();
    this.plots = [];
    this.element.replaceChildren();

    const times = Array.from(run.results, (_, t) => t);
    const resultText = (value: number): string =>
      run.format === 'time' ? displayText(value, 'time') : numberText(value);
    this.element.append(legend(workout, marks));
    this.addPlot(
      Plot,
      times,
      [{ name: RESULT, values: run.results }, ...workout.loggedApps],
      marks,
      resultText,
      run.format === 'time',
    );
    // An input that never changes is in the table of values, and would only be a flat line here.
    for (const input of run.inputs.filter(({ values }) => values.some((value) => !Object.is(value, values[0])))) {
      this.element.append(
        html(
          'div',
          { class: 'chart-title' },
          shortName(input.name),
          html('span', { class: 'unit' }, ` ${input.unit ?? ''}`),
        ),
      );
      this.addPlot(Plot, times, [input], marks, numberText);
    }
    requestAnimationFrame(() => (this.element.style.minHeight = ''));
  }

  moveTo(t: number): void {
    this.t = t;
    for (const { plot, playhead } of this.plots) {
      const { min = 0, max = 0 } = plot.scales.x;
      playhead.hidden = t < min || t > max;
      playhead.style.left = `${(100 * (t - min)) / (max - min || 1)}%`;
    }
  }

  private addPlot(
    Plot: typeof uPlot,
    times: number[],
    series: Series[],
    marks: Marks,
    valueText: (value: number) => string,
    isTime = false,
  ): void {
    const isResult = this.plots.length === 0;
    const axis = {
      stroke: colour('muted'),
      font: `10px ${colour('vscode-font-family')}`,
      grid: { stroke: colour('grid'), width: 1 },
      ticks: { show: false },
    };
    const lineOf = (index: number): uPlot.Series => ({
      stroke: colour(index > 0 ? 'logged' : isResult ? 'result' : 'input'),
      width: isResult ? 1.75 : 1.25,
      dash: index > 0 ? [5, 3] : undefined,
      points: { show: false },
    });
    const options: uPlot.Options = {
      width: this.element.clientWidth || 300,
      height: isResult ? HEIGHTS.result : HEIGHTS.input,
      padding: [isResult ? 10 : 5, 24, isResult ? 0 : 5, 0],
      legend: { show: false },
      pxAlign: false,
      cursor: { y: false, points: { show: false }, drag: { x: true, y: false, dist: 6 }, sync: { key: 'time' } },
      scales: { x: { time: false, ...this.zoom } },
      axes: [
        {
          ...axis,
          show: isResult,
          size: 24,
          gap: 7,
          space: 64,
          incrs: TIME_STEPS,
          values: (_, ticks) => ticks.map(clockText),
        },
        {
          ...axis,
          size: 54,
          gap: 4,
          space: isResult ? 26 : 16,
          ...(isTime && { incrs: TIME_STEPS }),
          values: (_, ticks) => ticks.map(valueText),
        },
      ],
      series: [{}, ...series.map((_, index) => lineOf(index))],
      hooks: {
        drawAxes: [(plot) => drawMarks(plot, marks, isResult)],
        setScale: [(plot, key) => key === 'x' && this.zoomed(plot, times.length - 1)],
      },
    };
    const data = series.map(({ values }) => Array.from(values, (value) => (Number.isFinite(value) ? value : null)));
    const plot = new Plot(options, [times, ...data], this.element);
    plot.root.setAttribute('role', 'img');
    plot.root.setAttribute('aria-label', `Chart of ${series[0].name} over time`);
    const playhead = html('div', { class: 'playhead' });
    plot.over.append(playhead);
    // uPlot swallows the click that ends a drag.
    plot.over.addEventListener('click', ({ offsetX }) => this.onPick(Math.round(plot.posToVal(offsetX, 'x'))));
    this.plots.push({ plot, playhead });
  }

  private zoomed({ scales }: uPlot, last: number): void {
    const { min = 0, max = last } = scales.x;
    this.zoom = min > 0 || max < last ? { min, max } : undefined;
    this.moveTo(this.t);
  }
}

function legend({ loggedApps }: WorkoutData, { laps, pauses, skips, beeps }: Marks): HTMLElement {
  const keys: [style: string, label: string, count: number][] = [
    ['result', RESULT, 1],
    ...loggedApps.map(({ name }): [string, string, number] => ['logged', `${name}, as logged by the watch`, 1]),
    ['lap', 'lap', laps.length],
    ['pause', 'pause', pauses.length],
    ['skip', 'skipped', skips.length],
    ['beep', 'beep', beeps.length],
  ];
  const items = keys
    .filter(([, , count]) => count > 0)
    .map(([style, label]) => html('span', { class: `key key-${style}` }, label));
  return html(
    'div',
    { class: 'legend', title: 'Click the chart to go to a second. Drag to zoom, and double-click to zoom out.' },
    ...items,
  );
}

function numberText(value: number): string {
  return Math.abs(value) >= 1e7 ? value.toExponential(1) : String(Number(value.toPrecision(7)));
}
