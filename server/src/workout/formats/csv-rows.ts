import { CsvError, parse } from 'csv-parse/sync';
import { InputError } from '../../text/input-error';
import { LIMITS, tooMany } from '../../text/limits';
import type { Heading } from './csv-heading';

/** From the heading's line on. Lines count from 1. */
export function forEachRow(
  text: string,
  { separator, line, columns: width }: Heading,
  take: (cells: string[], line: number) => void,
): void {
  const overlongLine = new RegExp(`(?:^|[\\r\\n])[^\\r\\n]{${LIMITS.csvLineCharacters + 1}}`);
  if (overlongLine.test(text)) throw tooMany('characters in a line', LIMITS.csvLineCharacters);
  const tidy = separator === ' ' ? text.replace(/ +/g, ' ').replace(/^ | $/gm, '') : text;
  try {
    parse(withoutStrayQuotes(tidy, separator, width), {
      delimiter: separator,
      record_delimiter: ['\r\n', '\n', '\r'],
      from_line: line,
      relax_column_count: true,
      relax_quotes: true,
      max_record_size: LIMITS.csvLineCharacters,
      skip_empty_lines: width > 1,
      trim: separator !== ' ' && separator !== '\t',
      on_record(cells: string[], { lines }) {
        take(cells, lines);
        return null;
      },
    });
  } catch (error) {
    throw error instanceof CsvError ? new InputError(`The CSV file is damaged: ${error.message}`) : error;
  }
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
