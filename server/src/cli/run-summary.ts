import { Flag } from '../emulator/flags';
import type { Replay, Row } from '../emulator/replay';
import { counted } from '../text/words';
import { clockText, displayText, faceText, NO_VALUE_TEXT, RESULT } from '../watch/display';

const BARS = '▁▂▃▄▅▆▇█';
const SPARKLINE_WIDTH = 60;
const MOST_MOMENTS = 40;

/** The run for people: a summary, a sparkline, and the moments when something happened. */
export function summaryLines(replay: Replay, workoutTitle: string): string[] {
  const { readings, run, program, app } = replay;
  const last = replay.row(run.results.length - 1);
  const shown = run.results.filter((result) => !Number.isNaN(result));
  const lowest = shown.reduce((a, b) => Math.min(a, b), Infinity);
  const highest = shown.reduce((a, b) => Math.max(a, b), -Infinity);
  const text = (value: number): string => displayText(value, program.format);
  const kilometres = readings.quantity('distance')[last.t] / 1000;
  const facts = [
    clockText(last.duration),
    !Number.isNaN(kilometres) && `${kilometres.toFixed(2)} km`,
    counted(readings.workout.laps.length + 1, 'lap'),
  ];
  const { moments, beeps } = momentsOf(replay);

  const lines = [`${app?.details.name || 'The app'} on ${workoutTitle}: ${facts.filter(Boolean).join(', ')}`, ''];
  if (shown.length > 0) {
    const mean = shown.reduce((sum, value) => sum + value, 0) / shown.length;
    lines.push(
      `${RESULT}  lowest ${text(lowest)}, mean ${text(mean)}, highest ${text(highest)}`,
      `        ${sparkline(run.results, lowest, highest)}`,
    );
  }
  lines.push(
    `Ends on ${faceText(last)}, after ${counted(beeps, 'beep')} and ${counted(run.results.length - shown.length, 'second')} of ${NO_VALUE_TEXT}`,
    '',
  );
  for (const { row, events, needsReason } of moments.slice(0, MOST_MOMENTS)) {
    const reason = needsReason ? replay.explanation(row.t) : undefined;
    lines.push(
      `${clockText(row.t).padStart(8)}  ${faceText(row).padEnd(16)}${[...events, reason].filter(Boolean).join(', ')}`.trimEnd(),
    );
  }
  if (moments.length > MOST_MOMENTS)
    lines.push(`… and ${moments.length - MOST_MOMENTS} more. --csv and --json give every second.`);
  return lines;
}

function momentsOf(replay: Replay): { moments: { row: Row; events: string[]; needsReason: boolean }[]; beeps: number } {
  const moments = [];
  let beeps = 0;
  let before: Row | undefined;
  for (let t = 0; t < replay.run.results.length; t++) {
    const row = replay.row(t);
    const trouble = (of?: Row): string => (of ? `${of.result === null} ${of.missing.join()} ${of.error}` : '');
    const events = [
      !before && 'start',
      row.beep && !before?.beep && beepFrom(replay, t),
      row.light && !before?.light && 'light',
      before && (row.prefix !== before.prefix || row.postfix !== before.postfix) && 'new label',
      before?.result === null && row.result !== null && 'has a value',
    ].filter((event) => typeof event === 'string');
    const needsReason = (row.result === null || row.error !== null) && trouble(row) !== trouble(before);
    if (events.length > 0 || needsReason) moments.push({ row, events, needsReason });
    if (row.beep) beeps++;
    before = row;
  }
  return { moments, beeps };
}

function beepFrom({ run: { flags } }: Replay, t: number): string {
  let last = t;
  while (flags[last + 1] & Flag.beep) last++;
  return last === t
    ? 'beep'
    : `beep every second until ${clockText(last)}${last === flags.length - 1 ? ', the end' : ''}`;
}

function sparkline(results: Float32Array, lowest: number, highest: number): string {
  const width = Math.min(SPARKLINE_WIDTH, results.length);
  return Array.from({ length: width }, (_, column) => {
    const slice = results.subarray(
      Math.floor((column * results.length) / width),
      Math.floor(((column + 1) * results.length) / width),
    );
    const values = slice.filter((value) => !Number.isNaN(value));
    if (values.length === 0) return ' ';
    const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
    return BARS[Math.round(((mean - lowest) / (highest - lowest || 1)) * (BARS.length - 1))];
  }).join('');
}
