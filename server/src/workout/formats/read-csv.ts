import { excerpt } from '../../syntax/problem';
import { InputError } from '../../text/input-error';
import { LIMITS, tooMany } from '../../text/limits';
import { findWatchVariable, WATCH_PREFIX } from '../../watch/variables';
import { isPossible, Samples, type Recording } from '../recording';
import { channelOf, LOGGED_HEADING } from '../workout';
import { CsvColumn } from './csv-column';
import { guessTimeUnit, guessUnits } from './csv-guess-units';
import { columnMeanings, Rank, TIME_COLUMN, wantedUnit, type Heading } from './csv-heading';
import { forEachRow } from './csv-rows';
import { conversionOf } from './csv-units';

const DAY = 86_400;
const FEW_ROWS = 5;
const DURATION = 'SUUNTO_DURATION';

/** Columns are watch variables in the script's units. A row is a second, unless a time or duration column says otherwise. */
export function readCsv(text: string, heading: Heading, recording: Recording): void {
  const { notes } = recording;
  const written = readColumns(text, heading, recording);
  if (heading.isBelowAnotherTable)
    recording.note(`The rows above line ${heading.line} are not a part of the table, and are left out.`, []);
  const noting = (column: CsvColumn, work: (found: string[]) => void): void => {
    const found: string[] = [];
    work(found);
    const variable = findWatchVariable(column.name);
    const channel = variable && channelOf(variable);
    for (const note of found) recording.note(note, channel && [channel]);
  };
  for (const column of written.values()) noting(column, (found) => column.settleThousands(heading.separator, found));
  const clock = written.get(TIME_COLUMN);
  if (clock) readClock(clock, recording);
  written.get(DURATION)?.convert(notes);
  const times = timesOf(written, recording);
  guessUnits(written, times, notes);
  for (const column of written.values())
    if (column !== clock && column.name !== DURATION) noting(column, (found) => column.convert(found));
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
    if (values.length > FEW_ROWS && !Number.isNaN(values[0]) && values.slice(1).every(Number.isNaN))
      recording.note(
        `The column ${excerpt(written.get(name)!.heading)} has a value only in its first row. It may be a total.`,
        channel && [channel],
      );
    const impossible = channel && values.find((value) => !isPossible(channel, value / variable.factor));
    if (impossible)
      notes.push(
        `The column ${excerpt(written.get(name)!.heading)} has values that no workout could have, such as ${impossible} ${variable.unit}. They are kept.`,
      );
    // Between rows, duration and distance move on. Everything else reaches the script exactly as written.
    if (hasEverySecond || (name !== DURATION && channel !== 'distance')) recording.columns.set(name, samples);
    if (channel) values.forEach((value, row) => recording.samplesOf(channel).add(times[row], value / variable.factor));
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

function readColumns(text: string, heading: Heading, recording: Recording): Map<string, CsvColumn> {
  const columns = new Map<string, CsvColumn>();
  let names: (CsvColumn | undefined)[] | undefined;
  let rows = 0;
  let filledRows = 0;
  const addRow = (cells: string[], line: number): void => {
    if (!names) {
      names = columnMeanings(cells, recording).map(
        (meaning, index) => meaning && new CsvColumn(cells[index].trim(), meaning),
      );
      for (const column of names) if (column) columns.set(column.name, column);
      if (columns.size > LIMITS.csvColumns) throw tooMany('columns of watch variables', LIMITS.csvColumns);
      return;
    }
    if (rows === 0 && takeUnits(names, cells)) return;
    const isEmpty = !cells.some(Boolean);
    // Without a time column, a row of empty cells is a second with no values.
    const hasNothingOfOurs = names.every((column, index) => !column || !cells[index]);
    if (hasNothingOfOurs && columns.has(TIME_COLUMN)) return;
    if (cells.slice(names.length).some(Boolean)) {
      throw new InputError(
        `Line ${line} has more cells than the heading. With decimal commas, separate the cells with semicolons.`,
      );
    }
    if (++rows > LIMITS.workoutSeconds + 1)
      throw new InputError(`The CSV file has more rows than the limit of ${LIMITS.workoutSeconds / 86400} days.`);
    if (!isEmpty) filledRows = rows;
    names.forEach((column, index) => column?.add(cells[index] ?? '', line));
  };
  forEachRow(text, heading, addRow);
  if (columns.size === 0) throw new InputError('The CSV file has no column that a watch variable can come from.');
  if (filledRows === 0) throw new InputError('The CSV file has a heading but no rows.');
  // Spreadsheets leave empty rows at the end.
  for (const { values } of columns.values()) values.length = filledRows;
  return columns;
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
  clock.settleDates(recording.notes);
  guessTimeUnit(clock, recording.notes);
  clock.convert(recording.notes);
  const { values, kind, zone } = clock;
  // A time of day starts again at midnight.
  for (let row = 1; kind === 'clock' && row < values.length; row++)
    if (values[row] < values[row - 1] - DAY / 2) values[row] += DAY * Math.round((values[row - 1] - values[row]) / DAY);
  if (kind !== 'date' && !(values[0] > 1e9)) return;
  recording.utcShift = values[0];
  recording.localShift = values[0] + (zone ?? 0);
  if (values.length > 2 && values.every((time) => time % 60 === 0) && new Set(values).size < values.length)
    recording.note(
      'The times have no seconds, so only the last row of each minute is used. In the spreadsheet, give that column a format with seconds.',
    );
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
