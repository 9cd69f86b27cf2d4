import { CsvError, parse } from 'csv-parse/sync';
import { didYouMean, nearestName } from '../analysis/suggestions';
import { parseClock } from '../catalog/display';
import { InputError } from '../catalog/input-error';
import { LIMITS } from '../catalog/limits';
import { findWatchVariable, WATCH_PREFIX, WATCH_VARIABLES } from '../catalog/variables';
import { excerpt } from '../syntax/problem';
import { Samples } from './recording';
import type { Recording } from './recording';
import { CHANNELS } from './workout';

const TIME_HEADINGS = ['T', 'TIME', 'SECOND', 'SECONDS'];
const DURATION = 'SUUNTO_DURATION';
const SEPARATORS = ['\t', ';', ',', '|'];

/** Whether the first line names a watch variable, which is how a CSV file is recognised. */
export function looksLikeCsv(text: string): boolean {
  const headings = splitHeading(text.slice(0, 65536)).heading.split(/[\s;,|"]+/);
  return !headings.includes('=') && headings.some((heading) => variableNamed(heading) !== undefined);
}

/** Columns are watch variables in the script's units. A row is a second, unless a time or duration column says otherwise. */
export function readCsv(text: string, recording: Recording): void {
  const columns = readColumns(text, recording);
  const times = timesOf(columns, recording);
  const hasEverySecond = times.at(-1) === times.length - 1;
  recording.logsClosingLap = false;
  times.forEach((time) => recording.tick(time));
  for (const [name, values] of columns) {
    if (TIME_HEADINGS.includes(name)) continue;
    const variable = findWatchVariable(name);
    const channel =
      variable?.derivation?.kind === 'current' && !variable.tail
        ? CHANNELS.find((known) => known === variable.quantity)
        : undefined;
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

function splitHeading(text: string): { heading: string; separator: string; skippedLines: number } {
  // Excel may name the separator on a line of its own.
  const [whole, stated, heading] = /^\s*(?:"?sep=(.)"?\s*[\r\n])?([^\r\n]*)/i.exec(text)!;
  const separator =
    stated ?? SEPARATORS.find((candidate) => heading.includes(candidate)) ?? (/\S +\S/.test(heading) ? ' ' : ';');
  return { heading, separator, skippedLines: whole.split(/\r\n?|\n/).length - 1 };
}

function variableNamed(heading: string): string | undefined {
  const name = heading.trim().toUpperCase();
  if (name.startsWith(WATCH_PREFIX) && /^\w+$/.test(name)) return name;
  return TIME_HEADINGS.includes(name) ? undefined : findWatchVariable(WATCH_PREFIX + name)?.name;
}

function readColumns(text: string, recording: Recording): Map<string, number[]> {
  const { separator, skippedLines } = splitHeading(text.slice(0, 65536));
  const columns = new Map<string, number[]>();
  let names: (string | undefined)[] | undefined;
  let rows = 0;
  const addRow = (cells: string[], { lines: line }: { lines: number }): null => {
    if (!names) {
      names = readHeadings(cells, columns, recording);
      return null;
    }
    if (cells.slice(names.length).some(Boolean)) {
      throw new InputError(
        `Line ${line} has more cells than the heading. With decimal commas, separate the cells with semicolons.`,
      );
    }
    if (++rows > LIMITS.workoutSeconds + 1)
      throw new InputError(`The CSV file has more rows than the limit of ${LIMITS.workoutSeconds / 86400} days.`);
    names.forEach((name, index) => name && columns.get(name)!.push(cellValue(cells[index] ?? '', name, line)));
    return null;
  };
  const tidy = separator === ' ' ? text.replace(/^ +| +$/gm, '').replace(/ +/g, ' ') : text;
  try {
    parse(tidy.trimEnd(), {
      delimiter: separator,
      record_delimiter: ['\r\n', '\n', '\r'],
      from_line: skippedLines + 1,
      relax_column_count: true,
      relax_quotes: true,
      // In a file of one column, an empty line is a second with no value.
      skip_empty_lines: splitHeading(tidy.slice(0, 65536)).heading.includes(separator),
      trim: separator !== ' ' && separator !== '\t',
      on_record: addRow,
    });
  } catch (error) {
    throw error instanceof CsvError ? new InputError(`The CSV file is damaged: ${error.message}`) : error;
  }
  if (rows === 0) throw new InputError('The CSV file has a heading but no rows.');
  return columns;
}

function readHeadings(cells: string[], columns: Map<string, number[]>, { notes }: Recording): (string | undefined)[] {
  const hasFullName = (name: string): boolean => cells.some((cell) => cell.trim().toUpperCase() === name);
  return cells.map((cell) => {
    const written = cell.trim().toUpperCase();
    const name = TIME_HEADINGS.includes(written) ? TIME_HEADINGS[0] : variableNamed(cell);
    if (
      !name ||
      (name !== written && name !== TIME_HEADINGS[0] && hasFullName(name)) ||
      findWatchVariable(name)?.tail
    ) {
      if (written) notes.push(`The column ${excerpt(cell)} is left out: it is no watch variable that a file can give.`);
      return undefined;
    }
    if (columns.has(name))
      throw new InputError(`The CSV file has two columns for ${name === TIME_HEADINGS[0] ? 'the time' : name}.`);
    if (name.startsWith(WATCH_PREFIX) && !findWatchVariable(name)) {
      const meant = nearestName(
        name,
        WATCH_VARIABLES.map((variable) => variable.name),
      );
      notes.push(
        `The column ${name} is not a known watch variable, so only an @input can read it.${didYouMean(meant)}`,
      );
    }
    columns.set(name, []);
    return name;
  });
}

function cellValue(cell: string, column: string, line: number): number {
  const text = cell.trim();
  if (/^(|--?|none|null|nan|n\/a)$/i.test(text)) return NaN;
  const isTime = column === TIME_HEADINGS[0] || findWatchVariable(column)?.unit.startsWith('s');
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
  const stated = columns.get(TIME_HEADINGS[0]);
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
