import { excerpt } from '../../syntax/problem';
import { WATCH_PREFIX } from '../../watch/variables';
import type { CsvColumn } from './csv-column';
import { Rank, TIME_COLUMN, wantedUnit } from './csv-heading';
import { conversionOf } from './csv-units';

// Faster than this, in km/h, a distance column cannot be in kilometres.
const FASTEST = 400;
const SLOWEST_PACE = 60;
const AGREEMENT = 0.2;

/** Gives a unit to the columns that state none, and says so. Under a watch variable's full name there is no doubt. */
export function guessUnits(columns: Map<string, CsvColumn>, times: number[], notes: string[]): void {
  const isOpen = (column?: CsvColumn): column is CsvColumn & { kind: 'number' } =>
    column !== undefined && !column.unit && column.kind === 'number' && column.meaning.rank !== Rank.full;
  const [distance, speed, pace, ...others] = [
    'DISTANCE',
    'SPEED',
    'PACE',
    'ALTI',
    'TEMP',
    'GPS_LATITUDE',
    'GPS_LONGITUDE',
  ].map((name) => columns.get(WATCH_PREFIX + name));
  const open = [distance, speed, pace, ...others.slice(0, 2)].filter(isOpen);
  if (isOpen(pace) && meanOf(pace) > SLOWEST_PACE) pace.unit = 's/km';
  for (const position of others.slice(2))
    if (isOpen(position) && Math.abs(meanOf(position)) > 360) position.unit = 'semicircles';

  if (distance && columns.has(TIME_COLUMN)) {
    const rows = distance.values.flatMap((value, row) => (Number.isNaN(value) ? [] : row));
    const first = rows[0];
    const last = rows[rows.length - 1];
    const perHour = ((distance.values[last] - distance.values[first]) * 3600) / (times[last] - times[first]);
    const unitsOf = (column: CsvColumn, usual: string[]): string[] =>
      isOpen(column) ? usual : [column.unit ?? usual[0]];
    const speedBy = (unit: string): number => conversionOf(unit, 'km')?.(perHour) ?? NaN;
    const agreeing = unitsOf(distance, ['km', 'm', 'mi'])
      .flatMap((length) => (speed ? unitsOf(speed, ['km/h', 'm/s', 'mph']) : []).map((rate) => [length, rate]))
      .find(
        ([length, rate]) =>
          Math.abs(speedBy(length) / (conversionOf(rate, 'km/h')?.(meanOf(speed!)) ?? NaN) - 1) < AGREEMENT,
      );
    const isMetric = speed?.unit === 'm/s';
    if (isOpen(distance)) distance.unit = agreeing?.[0] ?? (speedBy('km') > FASTEST || isMetric ? 'm' : 'km');
    if (isOpen(speed)) speed.unit = agreeing?.[1];
  }
  const taken = open.map(({ heading, unit, name }) => `${excerpt(heading)} in ${unit ?? wantedUnit(name)}`);
  if (taken.length > 0)
    notes.push(
      `With no unit stated, we take ${taken.join(', ')}. If that is wrong, put the unit in the heading, in brackets.`,
    );
}

/** A time column that states no unit. Its size tells a count since 1970. */
export function guessTimeUnit(column: CsvColumn, notes: string[]): void {
  const [first, second] = column.values;
  if (column.kind !== 'number') return;
  if (!column.unit && first > 1e11) column.unit = 'ms';
  else if (!column.unit && second - first >= 500)
    notes.push(
      `The column ${excerpt(column.heading)} is read as seconds, but may be in milliseconds. If so, write (ms) in its heading.`,
    );
}

function meanOf({ values }: CsvColumn): number {
  const present = values.filter((value) => !Number.isNaN(value));
  return present.reduce((sum, value) => sum + value, 0) / present.length;
}
