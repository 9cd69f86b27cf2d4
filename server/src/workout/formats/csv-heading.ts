import { didYouMean, nearestName } from '../../analysis/suggestions';
import { InputError } from '../../text/input-error';
import { findWatchVariable, WATCH_PREFIX, WATCH_VARIABLES } from '../../watch/variables';
import { excerpt } from '../../syntax/problem';

export const TIME_COLUMN = 'the time';

export interface Heading {
  separator: string;
  /** Counted from 1. A title may stand above it. */
  line: number;
  columns: number;
}

const TIME_NAMES = ['T', 'TIME', 'SECOND', 'SECONDS'];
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
    const isProse = line.includes('=') || (separator === ' ' && names * 2 < cells.filter(Boolean).length);
    if (!isProse && names > (best?.names ?? 0)) best = { separator, line: index + 1, columns: cells.length, names };
  }
  return best;
}

/** For each cell, the variable that its column gives, or nothing for a column that is left out. */
export function columnNames(cells: string[], notes: string[]): (string | undefined)[] {
  const written = cells.map(normalized);
  const names = cells.map((cell, index) => {
    if (TIME_NAMES.includes(written[index])) return TIME_COLUMN;
    const name = variableNamed(cell);
    const variable = findWatchVariable(name ?? '');
    // Our own export has both duration and SUUNTO_DURATION.
    const isShadowed = name !== written[index] && written.includes(name ?? '');
    if (!name || isShadowed || variable?.tail) return undefined;

    const unit = /[([](.*)[)\]]\s*$/.exec(cell)?.[1];
    const letters = (text: string): string => text.toLowerCase().replace(/[^a-z%]/g, '');
    if (unit && variable?.unit && letters(unit) !== letters(variable.unit)) {
      throw new InputError(`The column ${name} is in ${excerpt(unit)}, but must be in ${variable.unit}.`);
    }
    if (!variable) {
      const meant = nearestName(
        name,
        WATCH_VARIABLES.map((known) => known.name),
      );
      notes.push(
        `The column ${name} is not a known watch variable, so only an @input can read it.${didYouMean(meant)}`,
      );
    }
    return name;
  });

  const repeated = names.find((name, index) => name && names.indexOf(name) < index);
  if (repeated) throw new InputError(`The CSV file has two columns for ${repeated}.`);
  const leftOut = cells.filter((cell, index) => !names[index] && cell.trim()).map(excerpt);
  if (leftOut.length > 0) notes.push(`These columns are not used: ${leftOut.join(', ')}.`);
  return names;
}

function normalized(cell: string): string {
  return cell
    .replace(/[([].*[)\]]\s*$/, '')
    .trim()
    .toUpperCase()
    .replace(/[\s-]+/g, '_');
}

function variableNamed(cell: string): string | undefined {
  const name = normalized(cell);
  if (TIME_NAMES.includes(name)) return undefined;
  const known = findWatchVariable(name) ?? findWatchVariable(WATCH_PREFIX + name);
  return known?.name ?? /^\s*(SUUNTO_\w+)\s*$/i.exec(cell)?.[1].toUpperCase();
}
