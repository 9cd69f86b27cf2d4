import { CsvError, parse } from 'csv-parse/sync';
import { excerpt } from '../../syntax/problem';
import { InputError } from '../../text/input-error';
import { LIMITS, tooMany } from '../../text/limits';
import { findWatchVariable, WATCH_PREFIX } from '../../watch/variables';
import { isPossible, type Recording, Samples } from '../recording';
import { channelOf, LOGGED_HEADING } from '../workout';
import { CsvColumn } from './csv-column';
import { guessTimeUnit, guessUnits } from './csv-guess-units';
import { columnMeanings, type Heading, Rank, TIME_COLUMN, wantedUnit } from './csv-heading';
import { conversionOf } from './csv-units';

const DAY = 86_400;
const DURATION = 'SUUNTO_DURATION';

/** Columns are watch variables in the script's units. A row is a second, unless a time or duration column says otherwise. */
export function readCsv(text: string, heading: Heading, recording: Recording): void {
  const { notes } = recording;
  const written = readColumns(text, heading, recording);
  for (const column of written.values()) column.settleThousands(heading.separator, notes);
  const clock = written.get(TIME_COLUMN);
  if (clock) readClock(clock, recording);
  written.get(DURATION)?.convert(notes);
  const times = timesOf(written, recording);
  guessUnits(written, times, notes);
  for (const column of written.values()) if (column !== clock && column.name !== DURATION) column.convert(notes);
  if (clock?.heading === 'secs') blankPlaceholders(written, notes);
  const columns = new Map([...written].map(([name, { values }]) => [name, values]));
  const hasEverySecond = times.at(-1) === times.length - 1;
  recording.logsClosingLap = false;
  times.forEach((time) => recording.tick(time));
  for (const [name, values] of columns) {
    if (name === TIME_COLUMN) continue;
    const variable = findWatchVariable(name);
    const channel = variable && channelOf(variable);
    const samples = new Samples();
    values.forEach((value, row) => samples.add(times[row], value));
    if (name.startsWith(LOGGED_HEADING)) {
      recording.loggedApps.push({ name: name.slice(LOGGED_HEADING.length), samples });
      continue;
    }
    const impossible = channel && values.find((value) => !isPossible(channel, value / variable!.factor));
    if (impossible)
      notes.push(
        `The column ${excerpt(written.get(name)!.heading)} has values that no workout could have, such as ${impossible} ${variable!.unit}. They are kept.`,
      );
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
): Map<string, CsvColumn> {
  const overlongLine = new RegExp(`(?:^|[\\r\\n])[^\\r\\n]{${LIMITS.csvLineCharacters + 1}}`);
  if (overlongLine.test(text)) throw tooMany('characters in a line', LIMITS.csvLineCharacters);
  const columns = new Map<string, CsvColumn>();
  let names: (CsvColumn | undefined)[] | undefined;
  let rows = 0;
  let filledRows = 0;
  const addRow = (cells: string[], { lines }: { lines: number }): null => {
    if (!names) {
      names = columnMeanings(cells, notes).map(
        (meaning, index) => meaning && new CsvColumn(cells[index].trim(), meaning),
      );
      for (const column of names) if (column) columns.set(column.name, column);
      if (columns.size > LIMITS.csvColumns) throw tooMany('columns of watch variables', LIMITS.csvColumns);
      return null;
    }
    if (rows === 0 && takeUnits(names, cells)) return null;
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
    names.forEach((column, index) => column?.add(cells[index] ?? '', lines));
    return null;
  };
  try {
    parse(
      withoutStrayQuotes(separator === ' ' ? text.replace(/ +/g, ' ').replace(/^ | $/gm, '') : text, separator, width),
      {
        delimiter: separator,
        record_delimiter: ['\r\n', '\n', '\r'],
        from_line: line,
        relax_column_count: true,
        relax_quotes: true,
        max_record_size: LIMITS.csvLineCharacters,
        skip_empty_lines: width > 1,
        trim: separator !== ' ' && separator !== '\t',
        on_record: addRow,
      },
    );
  } catch (error) {
    throw error instanceof CsvError ? new InputError(`The CSV file is damaged: ${error.message}`) : error;
  }
  if (filledRows === 0) throw new InputError('The CSV file has a heading but no rows.');
  // Spreadsheets leave empty rows at the end.
  for (const { values } of columns.values()) values.length = filledRows;
  return columns;
}

/** A quote that does not enclose a whole cell is only a character. So are two that would join whole rows into one cell. */
function withoutStrayQuotes(text: string, separator: string, width: number): string {
  const edge = `[\\x${separator.charCodeAt(0).toString(16).padStart(2, '0')}\\r\\n]`;
  const cellOrQuote = new RegExp(`(?<=(?:^|${edge}) ?)"[^"]*(?:""[^"]*)*"(?= *(?:${edge}|$))|"`, 'g');
  return text.replace(cellOrQuote, (found) =>
    found === '"' || (/[\r\n]/.test(found) && found.split(separator).length >= width)
      ? found.replaceAll('"', '”')
      : found,
  );
}

/** Some programs put the units in a row of their own. */
function takeUnits(columns: (CsvColumn | undefined)[], cells: string[]): boolean {
  const units = columns.map((_, index) =>
    (cells[index] ?? '')
      .trim()
      .replace(/^[([](.*)[)\]]$/, '$1')
      .replace(/^-+$/, ''),
  );
  const isUnit = (column: CsvColumn | undefined, index: number): boolean =>
    column !== undefined && units[index] !== '' && conversionOf(units[index], wantedUnit(column.name)) !== undefined;
  // With a time column, a row of dashes cannot be a second.
  const statesNone =
    columns.some((column) => column?.name === TIME_COLUMN) && !units.some(Boolean) && cells.some(Boolean);
  if (statesNone) return true;
  if (!columns.some(isUnit) || columns.some((column, index) => column && /^[-+]?[\d.,:]+$/.test(units[index])))
    return false;
  columns.forEach((column, index) => column && units[index] && (column.unit = units[index]));
  return true;
}

function readClock(clock: CsvColumn, recording: Recording): void {
  guessTimeUnit(clock, recording.notes);
  clock.convert(recording.notes);
  const { values, kind, zone } = clock;
  // A time of day starts again at midnight.
  for (let row = 1; kind === 'clock' && row < values.length; row++)
    if (values[row] < values[row - 1] - DAY / 2) values[row] += DAY * Math.round((values[row - 1] - values[row]) / DAY);
  if (kind === 'date' || values[0] > 1e9)
    [recording.utcShift, recording.localShift] = [values[0], values[0] + (zone ?? 0)];
}

/** GoldenCheetah writes a number where a sensor gave none. */
function blankPlaceholders(columns: Map<string, CsvColumn>, notes: string[]): void {
  for (const [name, placeholder] of Object.entries({ HR: 0, TEMP: -255, GPS_LATITUDE: 0, GPS_LONGITUDE: 0 })) {
    const column = columns.get(WATCH_PREFIX + name);
    if (!column?.values.includes(placeholder)) continue;
    column.values = column.values.map((value) => (value === placeholder ? NaN : value));
    notes.push(`In the column ${excerpt(column.heading)}, ${placeholder} is read as no value.`);
  }
}

function timesOf(columns: Map<string, CsvColumn>, recording: Recording): number[] {
  const [{ values: first }] = columns.values();
  const durations = columns.get(DURATION)?.values;
  const stated = columns.get(TIME_COLUMN)?.values;
  if (!stated && !durations && [...columns.values()].some(({ meaning }) => meaning.rank !== Rank.full))
    recording.note('There is no time column, so each row is taken as one second.');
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
