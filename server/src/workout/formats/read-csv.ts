import { CsvError, parse } from 'csv-parse/sync';
import { parseClock } from '../../watch/display';
import { InputError } from '../../text/input-error';
import { LIMITS, tooMany } from '../../text/limits';
import { findWatchVariable } from '../../watch/variables';
import { excerpt } from '../../syntax/problem';
import { columnNames, TIME_COLUMN } from './csv-heading';
import type { Heading } from './csv-heading';
import { Samples } from '../recording';
import type { Recording } from '../recording';
import { channelOf } from '../workout';

const DURATION = 'SUUNTO_DURATION';

/** Columns are watch variables in the script's units. A row is a second, unless a time or duration column says otherwise. */
export function readCsv(text: string, heading: Heading, recording: Recording): void {
  const columns = readColumns(text, heading, recording);
  const times = timesOf(columns, recording);
  const hasEverySecond = times.at(-1) === times.length - 1;
  recording.logsClosingLap = false;
  times.forEach((time) => recording.tick(time));
  for (const [name, values] of columns) {
    if (name === TIME_COLUMN) continue;
    const variable = findWatchVariable(name);
    const channel = variable && channelOf(variable);
    const samples = new Samples();
    values.forEach((value, row) => samples.add(times[row], value));
    // Between rows, duration and distance move on. Everything else reaches the script exactly as written.
    if (hasEverySecond || (name !== DURATION && channel !== 'distance')) recording.columns.set(name, samples);
    if (channel) values.forEach((value, row) => recording.samplesOf(channel).add(times[row], value / variable!.factor));
  }
  if (!columns.has('SUUNTO_SPEED')) {
    columns
      .get('SUUNTO_PACE')
      ?.forEach((pace, row) => recording.samplesOf('speed').add(times[row], pace > 0 ? 1000 / 60 / pace : 0));
  }
  columns
    .get('SUUNTO_LAP_NUMBER')
    ?.forEach((lap, row, all) => lap > all[row - 1] && recording.laps.push({ time: times[row], kind: 'manual' }));
}

function readColumns(
  text: string,
  { separator, line, columns: width }: Heading,
  { notes }: Recording,
): Map<string, number[]> {
  const overlongLine = new RegExp(`(?:^|[\\r\\n])[^\\r\\n]{${LIMITS.csvLineCharacters + 1}}`);
  if (overlongLine.test(text)) throw tooMany('characters in a line', LIMITS.csvLineCharacters);
  const columns = new Map<string, number[]>();
  let names: (string | undefined)[] | undefined;
  let rows = 0;
  let filledRows = 0;
  const addRow = (cells: string[], { lines }: { lines: number }): null => {
    if (!names) {
      names = columnNames(cells, notes);
      for (const name of names) if (name) columns.set(name, []);
      if (columns.size > LIMITS.csvColumns) throw tooMany('columns of watch variables', LIMITS.csvColumns);
      return null;
    }
    const isEmpty = !cells.some(Boolean);
    // Without a time column, a row of empty cells is a second with no values.
    if (isEmpty && columns.has(TIME_COLUMN)) return null;
    if (cells.slice(names.length).some(Boolean)) {
      throw new InputError(
        `Line ${lines} has more cells than the heading. With decimal commas, separate the cells with semicolons.`,
      );
    }
    if (++rows > LIMITS.workoutSeconds + 1)
      throw new InputError(`The CSV file has more rows than the limit of ${LIMITS.workoutSeconds / 86400} days.`);
    if (!isEmpty) filledRows = rows;
    names.forEach((name, index) => name && columns.get(name)!.push(cellValue(cells[index] ?? '', name, lines)));
    return null;
  };
  try {
    parse(separator === ' ' ? text.replace(/ +/g, ' ').replace(/^ | $/gm, '') : text, {
      delimiter: separator,
      record_delimiter: ['\r\n', '\n', '\r'],
      from_line: line,
      relax_column_count: true,
      relax_quotes: true,
      max_record_size: LIMITS.csvLineCharacters,
      skip_empty_lines: width > 1,
      trim: separator !== ' ' && separator !== '\t',
      on_record: addRow,
    });
  } catch (error) {
    throw error instanceof CsvError ? new InputError(`The CSV file is damaged: ${error.message}`) : error;
  }
  if (filledRows === 0) throw new InputError('The CSV file has a heading but no rows.');
  // Spreadsheets leave empty rows at the end.
  for (const values of columns.values()) values.length = filledRows;
  return columns;
}

function cellValue(cell: string, column: string, line: number): number {
  const text = cell.trim();
  if (/^(|--?|none|null|nan|n\/a)$/i.test(text)) return NaN;
  const isTime = column === TIME_COLUMN || findWatchVariable(column)?.unit.startsWith('s');
  const value =
    (isTime ? parseClock(text) : undefined) ??
    (/^[-+]?[\d.,]+(e[-+]?\d+)?$/i.test(text) ? Number(text.replace(',', '.')) : NaN);
  if (!Number.isFinite(value))
    throw new InputError(`Line ${line} has ${excerpt(text)} under ${column}, which is not a number.`);
  return value;
}

function timesOf(columns: Map<string, number[]>, recording: Recording): number[] {
  const [first] = columns.values();
  const durations = columns.get(DURATION);
  const stated = columns.get(TIME_COLUMN);
  const bad = stated?.findIndex((time, row) => Number.isNaN(time) || time < stated[row - 1]) ?? -1;
  if (bad >= 0) throw new InputError(`The time in row ${bad + 1} is missing, or earlier than the one before it.`);
  const times = stated?.map((time) => time - stated[0]) ?? [0];
  recording.setTimer(0, true);
  for (let row = 1; row < first.length; row++) {
    const step = durations ? durations[row] - durations[row - 1] : NaN;
    if (!stated) times.push(times[row - 1] + (step > 0 ? step : 1));
    // A duration that stands still is a pause.
    recording.setTimer(times[row - 1], step !== 0);
  }
  recording.setTimer(times[times.length - 1], true);
  return times;
}
