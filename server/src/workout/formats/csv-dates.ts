import { excerpt } from '../../syntax/problem';
import { InputError } from '../../text/input-error';

/** A date as a country writes it, before we know which of its first two numbers is the day. */
export interface LocalDate {
  written: string;
  row: number;
  numbers: [number, number, number];
  isYearFirst: boolean;
  seconds: number;
  /** Slashes with AM or PM are how a spreadsheet in the USA writes it. */
  looksAmerican: boolean;
}

const DATE_AND_TIME = /^(\d{1,4})([./-]) ?(\d{1,2})\2 ?(\d{1,4})\.?,? {1,4}(\d.*)$/;
const TIME_OF_DAY = /^(\d{1,2})[:.]([0-5]\d)(?:[:.]([0-5]\d(?:[.,]\d+)?))?\s?(?:([ap])\.?m\.?)?$/i;
const DAY = 86_400;
// Spreadsheets count days from here.
const SERIAL_ZERO = Date.UTC(1899, 11, 30) / 1000;
const SERIAL_DAYS = { from: 25_569, to: 73_050 };

export function timeOfDay(text: string): number | undefined {
  const [found, hours, minutes, seconds = '0', half] = TIME_OF_DAY.exec(text) ?? [];
  if (!found) return undefined;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
  return hour * 3600 + Number(minutes) * 60 + Number(seconds.replace(',', '.'));
}

export function readLocalDate(written: string, row: number): LocalDate | undefined {
  const [found, first, mark, second, third, time] = DATE_AND_TIME.exec(written) ?? [];
  const seconds = found ? timeOfDay(time) : undefined;
  if (seconds === undefined) return undefined;
  const numbers: LocalDate['numbers'] = [Number(first), Number(second), Number(third)];
  return {
    written,
    row,
    numbers,
    isYearFirst: first.length === 4,
    seconds,
    looksAmerican: mark === '/' && /m\.?$/i.test(time),
  };
}

/** Seconds since 1970 for each date. The order is the one in which all are real dates, and lie closest together. */
export function timesOfDates(dates: LocalDate[], notes: string[]): number[] {
  const readings = [true, false].map((isDayFirst) => dates.map((date) => timeOf(date, isDayFirst)));
  const [dayFirst, monthFirst] = readings.map((times) =>
    times.some(Number.isNaN) ? Infinity : Math.abs(times[times.length - 1] - times[0]),
  );
  if (dayFirst === Infinity && monthFirst === Infinity) {
    const wrong = dates.find((_, index) => Number.isNaN(readings[0][index]))!;
    throw new InputError(
      `${excerpt(wrong.written)} in row ${wrong.row + 1} is no date, whether the day or the month comes first.`,
    );
  }
  const isDayFirst = dayFirst === monthFirst ? !dates[0].looksAmerican : dayFirst < monthFirst;
  const times = readings[isDayFirst ? 0 : 1];
  if (dayFirst === monthFirst && readings[0][0] !== readings[1][0]) {
    const date = new Date(times[0] * 1000).toLocaleDateString('en-GB', { dateStyle: 'long', timeZone: 'UTC' });
    notes.push(`In ${excerpt(dates[0].written)}, the day and the month could be swapped. It is read as ${date}.`);
  }
  return times;
}

function timeOf({ numbers: [first, second, third], isYearFirst, seconds }: LocalDate, isDayFirst: boolean): number {
  const year = isYearFirst ? first : third < 100 ? 2000 + third : third;
  const month = isYearFirst || isDayFirst ? second : first;
  const day = isYearFirst ? third : isDayFirst ? first : second;
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() / 1000 + seconds : NaN;
}

/** A spreadsheet keeps a time as days. Then each row is a few seconds, in parts of a day, after the one before. */
export function timesOfSerialDays(values: number[]): { times: number[]; hasDate: boolean } | undefined {
  const [first] = values;
  const meanStep = (values[values.length - 1] - first) / (values.length - 1);
  const hasDate = first > SERIAL_DAYS.from && first < SERIAL_DAYS.to;
  if (!(meanStep > 0) || meanStep > (hasDate ? 0.02 : 0.001) || !(hasDate || first < 1)) return undefined;
  // Seven decimals of a day are good to a hundredth of a second, and five only to a whole one.
  const isCoarse = values.every((days) => Number(days.toFixed(6)) === days);
  const perSecond = isCoarse ? 1 : 10;
  const times = values.map((days) => Math.round(days * DAY * perSecond) / perSecond + (hasDate ? SERIAL_ZERO : 0));
  return { times, hasDate };
}
