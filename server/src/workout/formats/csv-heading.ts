import { didYouMean, nearestName } from '../../analysis/suggestions';
import { excerpt } from '../../syntax/problem';
import { InputError } from '../../text/input-error';
import { tooMany } from '../../text/limits';
import { findWatchVariable, WATCH_PREFIX, WATCH_VARIABLES } from '../../watch/variables';
import type { Recording } from '../recording';
import { LOGGED_HEADING } from '../workout';
import { conversionOf } from './csv-units';

export const TIME_COLUMN = 'the time';

export interface Heading {
  separator: string;
  /** Counted from 1. A title may stand above it. */
  line: number;
  columns: number;
  isBelowAnotherTable?: boolean;
}

const TIME_NAMES = ['T', 'TIME', 'SECOND', 'SECONDS'];
export const Rank = { full: 0, short: 1, common: 2 };

/** What other programs call a column, and the unit where the name implies one. */
// prettier-ignore
const COMMON_NAMES: [spellings: string, variable: string, unit?: string][] = [
  ['secs sec', TIME_COLUMN, 's'], ['elapsed elapsedtime timeoffset offset', TIME_COLUMN], ['minutes mins', TIME_COLUMN, 'min'],
  ['timestamp datetime localtime', TIME_COLUMN], ['ms millis milliseconds', TIME_COLUMN, 'ms'],
  ['heartrate pulse bpm hrate hrheartrate', 'HR'], ['cad rpm runcadence bikecadence cadcadence', 'CADENCE'], ['watts power pwr pwrinstpwr', 'BIKE_POWER'],
  ['kph kmh', 'SPEED', 'km/h'], ['mph', 'SPEED', 'mph'], ['velocitysmooth enhancedspeed', 'SPEED', 'm/s'], ['velocity spd gpsspeed spdinstspeed', 'SPEED'],
  ['km', 'DISTANCE', 'km'], ['miles', 'DISTANCE', 'mi'], ['distancemeters meters metres', 'DISTANCE', 'm'], ['distances dist gpsdist wheeldist spdaccdist', 'DISTANCE'],
  ['altitudemeters enhancedaltitude', 'ALTI', 'm'], ['altitude alt elevation ele elev gpselevation gpslocelevation', 'ALTI'], ['temperature temperatures', 'TEMP'],
  ['lat latitude latitudedegrees positionlat gpslat gpsloclat', 'GPS_LATITUDE'], ['lon lng long longitude longitudedegrees positionlong gpslon gpsloclon', 'GPS_LONGITUDE'],
  ['calories kcal', 'ENERGY'],
];
const SEPARATORS = ['\t', ';', ',', '|'];
const LINES_SEARCHED = 2000;
const CHARACTERS_SEARCHED = 256 * 1024;
const MOST_CELLS = 1000;

interface Table extends Heading {
  names: number;
  rows: number;
}

/** The heading of the longest table near the top. A file that has one is taken for CSV. */
export function findHeading(text: string): Heading | undefined {
  const lines = text.slice(0, CHARACTERS_SEARCHED).split(/\r\n?|\n/, LINES_SEARCHED);
  // Excel may name the separator on a line of its own.
  const stated = /^"?sep=(.)/i.exec(lines[0])?.[1];
  const tables: Table[] = [];
  for (const [index, line] of lines.entries()) {
    const last = tables.at(-1);
    const isRow = last !== undefined && line.split(last.separator).some(isNumeric);
    const table = isRow ? undefined : tableUnder(line, index + 1, stated);
    if (isRow) last.rows++;
    else if (table && (!last || last.rows > 0)) tables.push(table);
    // Of a title, a heading and a row of units, the heading names most.
    else if (table && table.names > last!.names) tables[tables.length - 1] = table;
  }
  const longest = tables.toSorted((a, b) => b.rows - a.rows || b.names - a.names).at(0);
  return (
    longest && { ...longest, isBelowAnotherTable: tables.some(({ line, rows }) => line < longest.line && rows > 1) }
  );
}

function isNumeric(cell: string): boolean {
  return /^[\s"]{0,8}[-+]?[.,]?\d[^a-su-y]*$/i.test(cell.slice(0, 40).replace(/[ap]m"?$/i, ''));
}

function tableUnder(line: string, number: number, stated: string | undefined): Table | undefined {
  const isOneColumn = variableNamed(line) !== undefined;
  const separator = stated ?? SEPARATORS.find((candidate) => line.includes(candidate)) ?? (isOneColumn ? ';' : ' ');
  const cells = line.split(separator);
  const names = cells.slice(0, MOST_CELLS).filter((cell) => variableNamed(cell.replaceAll('"', ''))).length;
  const isProse =
    (line.includes('=') && !line.includes(LOGGED_HEADING)) ||
    (separator === ' ' && names * 2 < cells.filter(Boolean).length);
  return isProse || names === 0 ? undefined : { separator, line: number, columns: cells.length, names, rows: 0 };
}

/** What a heading stands for. */
export interface ColumnMeaning {
  /** A watch variable, `TIME_COLUMN`, or the heading of a logged app. */
  name: string;
  /** As written, or as the name implies. */
  unit?: string;
  /** Of two columns for one thing, the one with the lower number is read. 0 is a watch variable's full name. */
  rank: number;
}

/** For each cell, what its column gives, or nothing for a column that is left out. */
export function columnMeanings(cells: string[], recording: Recording): (ColumnMeaning | undefined)[] {
  if (cells.length > MOST_CELLS) throw tooMany('columns', MOST_CELLS);
  const found = cells.map(meaningOfHeading);
  const meanings = found.map((meaning, index) => {
    if (!meaning || findWatchVariable(meaning.name)?.tail) return undefined;
    const rivals = found.filter((other) => other?.name === meaning.name && other.rank <= meaning.rank);
    if (rivals.some((other) => other!.rank < meaning.rank)) return undefined;
    const areAlike =
      rivals.length > 1 && meaning.rank < Rank.common && rivals.every((other) => other!.unit === meaning.unit);
    if (areAlike) throw new InputError(`The CSV file has two columns for ${meaning.name}.`);
    if (found.indexOf(rivals[0]) < index) return undefined;
    if (meaning.name.startsWith(WATCH_PREFIX) && !findWatchVariable(meaning.name)) {
      const meant = nearestName(
        meaning.name,
        WATCH_VARIABLES.map((known) => known.name),
      );
      recording.note(
        `The column ${meaning.name} is not a known watch variable, so only an @input can read it.${didYouMean(meant)}`,
      );
    }
    return meaning;
  });
  const leftOut = cells.filter((cell, index) => !meanings[index] && cell.trim()).map(excerpt);
  if (leftOut.length > 0) recording.note(`These columns are not used: ${leftOut.join(', ')}.`, []);
  return meanings;
}

export function wantedUnit(name: string): string {
  return name === TIME_COLUMN ? 's' : (findWatchVariable(name)?.unit.replace(' from midnight', '') ?? '');
}

function meaningOfHeading(cell: string): ColumnMeaning | undefined {
  if (cell.startsWith(LOGGED_HEADING)) return { name: cell, rank: Rank.common };
  const heading = cell.trim().slice(0, 200);
  const bracket = /[)\]]$/.test(heading) ? heading.search(/[([]/) : -1;
  const words = bracket < 0 ? heading : heading.slice(0, bracket).trimEnd();
  const unit = bracket < 0 ? undefined : heading.slice(bracket + 1, -1);
  const whole = meaningOfName(words);
  if (whole) return { ...whole, unit: unit || whole.unit };
  // The unit may also trail the name: distance_m, Speed km/h, Time in min.
  for (const { 0: gap, index } of words.matchAll(/[\s_,/]+(?:in[\s_]+)?/gi)) {
    const meaning = meaningOfName(words.slice(0, index));
    const trailing = words.slice(index + gap.length);
    if (meaning && conversionOf(trailing, wantedUnit(meaning.name))) return { ...meaning, unit: trailing };
  }
  return /^SUUNTO_\w+$/i.test(words) ? { name: words.toUpperCase(), rank: Rank.full } : undefined;
}

function meaningOfName(words: string): ColumnMeaning | undefined {
  const name = words.toUpperCase().replace(/[\s-]+/g, '_');
  if (TIME_NAMES.includes(name))
    return { name: TIME_COLUMN, rank: Rank.short, unit: name.startsWith('SEC') ? 's' : undefined };
  if (findWatchVariable(name)) return { name, rank: Rank.full };
  if (findWatchVariable(WATCH_PREFIX + name)) return { name: WATCH_PREFIX + name, rank: Rank.short };
  const letters = words.toLowerCase().replace(/[^a-z\d]/g, '');
  const row = COMMON_NAMES.findIndex(([spellings]) => spellings.split(' ').includes(letters));
  if (row < 0) return undefined;
  const [, variable, unit] = COMMON_NAMES[row];
  return { name: variable === TIME_COLUMN ? variable : WATCH_PREFIX + variable, unit, rank: Rank.common + row };
}

function variableNamed(cell: string): string | undefined {
  const name = meaningOfHeading(cell)?.name;
  return name?.startsWith(WATCH_PREFIX) ? name : undefined;
}
