import { findActivity } from '../../watch/activities';
import type { Recording } from '../recording';
import type { Channel } from '../workout';
import { CsvColumn } from './csv-column';
import { Rank, TIME_COLUMN } from './csv-heading';
import { forEachRow } from './csv-rows';

/** Its samples state no units: the heading, the channel, and the scale from what Movescount wrote. */
const SAMPLE_COLUMNS = new Map<string, [Channel, scale?: number]>([
  ['Distance', ['distance']],
  ['Speed', ['speed']],
  ['HeartRate', ['heartRate']],
  ['Cadence', ['cadence']],
  ['BikePower', ['power']],
  ['Power', ['power']],
  ['Altitude', ['altitude']],
  ['VerticalSpeed', ['verticalSpeed', 60]],
  ['Temperature', ['temperature']],
  ['SeaLevelPressure', ['pressure']],
  ['Latitude', ['latitude']],
  ['Longitude', ['longitude']],
]);
const TIME = 'LocalTime';
const BEATS = 'IBI';
const LINES_SEARCHED = 20;

/**
 * Movescount's export has three tables side by side: a summary in the first row, the samples, and a heartbeat in every
 * row. False if the text is no such export.
 */
export function readMovescountCsv(text: string, recording: Recording): boolean {
  const lines = text.slice(0, 65536).split(/\r\n?|\n/, LINES_SEARCHED);
  const headingLine = lines.findIndex((line) => line.includes(TIME) && /StartTime|\bIBI\b/.test(line));
  if (headingLine < 0) return false;
  const separator = ['\t', ';', ','].find((candidate) => lines[headingLine].includes(candidate)) ?? ',';
  const headings = lines[headingLine].split(separator).map((cell) => cell.replaceAll('"', '').trim());
  const groups = (lines[headingLine - 1] ?? '').split(separator);
  const first = headings.lastIndexOf(TIME);
  const groupStart = groups.findIndex((cell) => /move samples/i.test(cell));
  // A summary's heading has its unit in brackets, so a bare name among the samples is a sample's.
  const isSample = (index: number): boolean => index >= (groupStart >= 0 ? groupStart : first);
  const columns = headings.flatMap((heading, index) => {
    const meaning =
      isSample(index) && headings.indexOf(heading, Math.max(groupStart, 0)) <= index
        ? SAMPLE_COLUMNS.get(heading)
        : undefined;
    return meaning ? [{ index, channel: meaning[0], scale: meaning[1] }] : [];
  });
  const beats = headings.findIndex((heading) => heading.startsWith(BEATS));
  const unused = headings.flatMap((_, index) =>
    isSample(index) && ![first, beats, ...columns.map((column) => column.index)].includes(index) ? index : [],
  );

  const clock = new CsvColumn(TIME, { name: TIME_COLUMN, rank: Rank.short });
  const rows: number[][] = [];
  forEachRow(text, { separator, line: headingLine + 2, columns: headings.length }, (cells, line) => {
    const numberAt = (index: number): number => Number(cells[index]?.replace(',', '.') || NaN);
    if (rows.length === 0) takeSummary(headings, numberAt, cells, recording);
    if (numberAt(beats) > 0) recording.addBeat(numberAt(beats));
    if (!cells[first]) return;
    clock.add(cells[first], line);
    rows.push(columns.map(({ index }) => numberAt(index)));
    for (const index of unused) if (!Number.isNaN(numberAt(index))) recording.leaveUnused(headings[index]);
  });
  clock.settleDates(recording.notes);
  recording.localShift = 0;
  rows.forEach((values, row) => {
    const time = clock.values[row];
    if (values.some((value) => !Number.isNaN(value))) recording.tick(time);
    columns.forEach(({ channel, scale }, place) => recording.add(channel, time, values[place], scale));
  });
  return true;
}

function takeSummary(
  headings: string[],
  numberAt: (index: number) => number,
  cells: string[],
  recording: Recording,
): void {
  const stated = (heading: string): number | undefined => numberAt(headings.indexOf(heading)) || undefined;
  Object.assign(recording.stated, { duration: stated('Duration [s]'), distance: stated('Distance [m]') });
  recording.activity = findActivity(cells[headings.indexOf('Activity')] ?? '');
}
