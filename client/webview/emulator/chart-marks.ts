import type uPlot from 'uplot';
import { Flag } from '../../../server/src/emulator/flags';
import { stretchesOf, type RunData, type WorkoutData } from '../shared/run-data';

export interface Marks {
  laps: number[];
  steps: RunData['steps'];
  pauses: [number, number][];
  skips: [number, number][];
  beeps: [number, number][];
}

export function marksOf({ laps, paused }: WorkoutData, { flags, steps }: RunData): Marks {
  return {
    steps,
    laps: laps.map(({ time }) => time),
    pauses: stretchesOf(paused, 1),
    skips: stretchesOf(flags, Flag.skipped),
    beeps: stretchesOf(flags, Flag.beep),
  };
}

/** A colour from the style sheet. Canvas cannot read a variable itself. */
export function colour(name: string): string {
  return getComputedStyle(document.body).getPropertyValue(`--${name}`);
}

export function drawMarks(plot: uPlot, { laps, pauses, skips, beeps, steps }: Marks, withBeeps: boolean): void {
  const { ctx: pen, bbox } = plot;
  const xOf = (t: number): number => plot.valToPos(t, 'x', true);
  const pixel = devicePixelRatio;
  const band = ([first, last]: [number, number], top: number, height: number): void =>
    pen.fillRect(xOf(first - 0.5), top, Math.max(xOf(last + 0.5) - xOf(first - 0.5), 2 * pixel), height);

  pen.save();
  pen.beginPath();
  pen.rect(bbox.left, 0, bbox.width, bbox.top + bbox.height);
  pen.clip();
  pen.font = `${10 * pixel}px ${colour('vscode-font-family')}`;
  pen.textAlign = 'left';
  pen.textBaseline = 'top';
  steps.forEach(({ t, prefix }, index) => {
    const left = Math.max(xOf(t), bbox.left);
    const right = steps[index + 1] ? xOf(steps[index + 1].t) : bbox.left + bbox.width;
    pen.fillStyle = colour('step');
    if (index % 2 === 1 && right > left) pen.fillRect(left, bbox.top, right - left, bbox.height);
    pen.fillStyle = colour('muted');
    if (withBeeps && pen.measureText(prefix).width + 2 * pixel < right - left)
      pen.fillText(prefix, left + 2 * pixel, bbox.top + 2 * pixel);
  });
  pen.globalAlpha = 0.22;
  for (const [name, stretches] of [
    ['pause', pauses],
    ['skip', skips],
  ] as const) {
    pen.fillStyle = colour(name);
    for (const stretch of stretches) band(stretch, bbox.top, bbox.height);
  }
  pen.globalAlpha = 0.7;
  pen.strokeStyle = colour('lap');
  pen.lineWidth = pixel;
  pen.setLineDash([3 * pixel, 3 * pixel]);
  pen.beginPath();
  for (const t of laps) {
    pen.moveTo(xOf(t), bbox.top);
    pen.lineTo(xOf(t), bbox.top + bbox.height);
  }
  pen.stroke();

  pen.globalAlpha = 1;
  pen.fillStyle = colour('beep');
  for (const stretch of withBeeps ? beeps : []) {
    const x = xOf(stretch[0]);
    band(stretch, bbox.top - 8 * pixel, 2 * pixel);
    pen.fill(new Path2D(`M${x - 4 * pixel} ${bbox.top - 8 * pixel}h${8 * pixel}L${x} ${bbox.top}z`));
  }
  pen.restore();
}
