import { didYouMean, nearestName } from '../../analysis/suggestions';
import { excerpt } from '../../syntax/problem';
import { InputError } from '../../text/input-error';
import { findWatchVariable, WATCH_PREFIX, WATCH_VARIABLES } from '../../watch/variables';
import { LOGGED_HEADING } from '../workout';
import { conversionOf } from './csv-units';

export const TIME_COLUMN = 'the time';

export interface Heading {
  separator: string;
  /** Counted from 1. A title may stand above it. */
  line: number;
  columns: number;
}

const TIME_NAMES = ['T', 'TIME', 'SECOND', 'SECONDS'];
export const Rank = { full: 0, short: 1, common: 2 };

/** What other programs call a column, and the unit where the name implies one. */
// prettier-ignore
const COMMON_NAMES: [spellings: string, variable: string, unit?: string][] = [
  ['secs sec', TIME_COLUMN, 's'], ['elapsed elapsedtime timeoffset offset', TIME_COLUMN], ['minutes mins', TIME_COLUMN, 'min'],
  ['timestamp datetime', TIME_COLUMN], ['ms millis milliseconds', TIME_COLUMN, 'ms'],
  ['heartrate pulse bpm hrate', 'HR'], ['cad rpm runcadence bikecadence', 'CADENCE'], ['watts power pwr', 'BIKE_POWER'],
  ['kph kmh', 'SPEED', 'km/h'], ['mph', 'SPEED', 'mph'], ['velocitysmooth enhancedspeed', 'SPEED', 'm/s'], ['velocity spd', 'SPEED'],
  ['km', 'DISTANCE', 'km'], ['miles', 'DISTANCE', 'mi'], ['distancemeters meters metres', 'DISTANCE', 'm'], ['distances dist', 'DISTANCE'],
  ['altitudemeters enhancedaltitude', 'ALTI', 'm'], ['altitude alt elevation ele elev', 'ALTI'], ['temperature temperatures', 'TEMP'],
  ['lat latitude latitudedegrees positionlat', 'GPS_LATITUDE'], ['lon lng long longitude longitudedegrees positionlong', 'GPS_LONGITUDE'],
  ['calories kcal', 'ENERGY'],
];
const SEPARATORS = ['\t', ';', ',', '|'];
const LINES_SEARCHED = 20;

/** The line near the top that names the most watch variables. A file that has one is taken for CSV. */
export function findHeading(text: string): Heading | undefined {
  const lines = text.slice(0, 65536).split(/\r\n?|\n/, LINES_SEARCHED);
  // Excel may name the separator on a line of its own.
  const stated = /^"?sep=(.)/i.exec(lines[0])?.[1];
  let best: (Heading & { names: number }) | undefined;
  for (const [index, line] of lines.entries()) {
    const isOneColumn = variableNamed(line) !== undefined;
    const separator = stated ?? SEPARATORS.find((candidate) => line.includes(candidate)) ?? (isOneColumn ? ';' : ' ');
    const cells = line.split(separator);
    const names = cells.filter((cell) => variableNamed(cell.replaceAll('"', ''))).length;
    const isProse =
      (line.includes('=') && !line.includes(LOGGED_HEADING)) ||
      (separator === ' ' && names * 2 < cells.filter(Boolean).length);
    if (!isProse && names > (best?.names ?? 0)) best = { separator, line: index + 1, columns: cells.length, names };
  }
  return best;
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
export function columnMeanings(cells: string[], notes: string[]): (ColumnMeaning | undefined)[] {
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
      notes.push(
        `The column ${meaning.name} is not a known watch variable, so only an @input can read it.${didYouMean(meant)}`,
      );
    }
    return meaning;
  });
  const leftOut = cells.filter((cell, index) => !meanings[index] && cell.trim()).map(excerpt);
  if (leftOut.length > 0) notes.push(`These columns are not used: ${leftOut.join(', ')}.`);
  return meanings;
}

export function wantedUnit(name: string): string {
  return name === TIME_COLUMN ? 's' : (findWatchVariable(name)?.unit.replace(' from midnight', '') ?? '');
}

function meaningOfHeading(cell: string): ColumnMeaning | undefined {
  if (cell.startsWith(LOGGED_HEADING)) return { name: cell, rank: Rank.common };
  const [, words, unit] = /^(.*?)\s*(?:[([](.*)[)\]])?$/s.exec(cell.trim().slice(0, 200))!;
  const whole = meaningOfName(words);
  if (whole) return { ...whole, unit: unit || whole.unit };
  // The unit may also trail the name: distance_m, Speed km/h, Time in min.
  for (const { 0: gap, index } of words.matchAll(/[\s_,/]+(?:in[\s_]+)?/gi)) {
    const [meaning, trailing] = [meaningOfName(words.slice(0, index)), words.slice(index + gap.length)];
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
