import { excerpt } from '../../syntax/problem';
import { InputError } from '../../text/input-error';
import { parseTimestamp } from '../recording';
import { readLocalDate, timeOfDay, timesOfDates, timesOfSerialDays, type LocalDate } from './csv-dates';
import { TIME_COLUMN, wantedUnit, type ColumnMeaning } from './csv-heading';
import { conversionOf, unitsLike } from './csv-units';

const EMPTY = /^(|--?|--:--|none|null|nan|n\/?a|#n\/a)$/i;
const CLOCK = /^(?:(\d+):)?(\d+)[:']([0-5]?\d(?:[.,]\d+)?)["”]?$/;
const GROUPED = /^[-+]?\d{1,3}(?:([,.'’ \u00A0\u202F])\d{3})(?:\1\d{3})*(?:(?!\1)[.,]\d+)?$/;
const ONE_MARK_AND_THREE = /^[-+]?[1-9]\d{0,2}([,.])\d{3}$/;

type Mark = '.' | ',';

/** The values under one heading, as they are written. */
export class CsvColumn {
  values: number[] = [];
  unit?: string;
  /** Some cells were dates or clock times, so the unit is not in question. */
  kind: 'number' | 'clock' | 'date' = 'number';
  zone?: number;
  /** Rows such as `1,200` and `1.200`, which are held as 1.2 until the whole column has been seen. */
  private readonly doubtful: Record<Mark, number[]> = { ',': [], '.': [] };
  private decimalMark?: Mark;
  private readonly localDates: LocalDate[] = [];

  constructor(
    readonly heading: string,
    readonly meaning: ColumnMeaning,
  ) {
    this.unit = meaning.unit;
  }

  get name(): string {
    return this.meaning.name;
  }

  add(cell: string, line: number): void {
    const text = cell.trim();
    const value = EMPTY.test(text) ? undefined : this.valueOf(text);
    if (value !== undefined && !Number.isFinite(value)) {
      const expected = this.name === TIME_COLUMN ? 'a number, h:mm:ss or a date like 2020-02-01T10:00:00' : 'a number';
      throw new InputError(
        `Line ${line} has ${excerpt(text)} under ${excerpt(this.heading)}, which is not ${expected}.`,
      );
    }
    this.values.push(value ?? NaN);
  }

  /** Works out the dates and times that only the whole column can tell. */
  settleDates(notes: string[]): void {
    const { localDates } = this;
    if (localDates.length > 0)
      timesOfDates(localDates, notes).forEach((time, index) => (this.values[localDates[index].row] = time));
    const serial = this.kind === 'number' && !this.unit ? timesOfSerialDays(this.values) : undefined;
    if (!serial) return;
    this.values = serial.times;
    this.kind = serial.hasDate ? 'date' : 'clock';
    notes.push(`The column ${excerpt(this.heading)} is read as days, as a spreadsheet keeps a time.`);
  }

  settleThousands(separator: string, notes: string[]): void {
    for (const mark of [',', '.'] as const) {
      const rows = this.doubtful[mark];
      if (rows.length === 0 || this.decimalMark === mark) continue;
      const { areThousands, isInDoubt } = this.readingOf(mark, separator);
      const decimal = this.values[rows[0]];
      const thousands = Math.round(this.values[rows[0]] * 1000);
      if (areThousands) for (const row of rows) this.values[row] = Math.round(this.values[row] * 1000);
      if (!isInDoubt) continue;
      notes.push(
        `In the column ${excerpt(this.heading)}, ${decimal.toFixed(3).replace('.', mark)} could be ${thousands} or ${decimal}. It is read as ${areThousands ? thousands : decimal}.`,
      );
    }
  }

  private readingOf(mark: Mark, separator: string): { areThousands: boolean; isInDoubt: boolean } {
    // The column has the other mark for its decimals.
    if (this.decimalMark) return { areThousands: true, isInDoubt: true };
    const doubtful = new Set([...this.doubtful[','], ...this.doubtful['.']]);
    // Time never goes back, so 500 followed by 1,000 settles it.
    const goesBack = this.values.some((value, row) => doubtful.has(row) && value < this.values[row - 1]);
    if (goesBack && wantedUnit(this.name) === 's') return { areThousands: true, isInDoubt: false };
    const hasHundreds = this.values.some((value, row) => Math.abs(value) >= 100 && !doubtful.has(row));
    const mayBeLarge = ['m', 'W', 'hPa', 'kcal'].includes(this.unit ?? wantedUnit(this.name));
    // Semicolons go with decimal commas. Between commas, a quoted `1,200` is as likely a thousand and more.
    const expectsDecimalCommas = separator === ';';
    if (mark === '.') {
      const isInDoubt = mayBeLarge && expectsDecimalCommas;
      return { areThousands: isInDoubt && hasHundreds, isInDoubt };
    }
    return {
      areThousands: mayBeLarge && (separator === ',' || hasHundreds),
      isInDoubt: mayBeLarge || !expectsDecimalCommas,
    };
  }

  /** Brings the values into the scripts' unit. */
  convert(notes: string[]): void {
    const wanted = wantedUnit(this.name);
    if (!this.unit || !wanted || (this.kind !== 'number' && wanted === 's')) return;
    // A pace that is written as m:ss has been read as minutes.
    const unit = this.kind === 'clock' ? this.unit.replace(/^s(ec)?\//i, 'min/') : this.unit;
    const conversion = conversionOf(unit, wanted);
    if (!conversion)
      throw new InputError(
        `The column ${excerpt(this.heading)} is in ${excerpt(this.unit)}, which is not known. Use one of: ${unitsLike(wanted)}.`,
      );
    if (conversion(1) === 1) return;
    this.values = this.values.map((value) => Number(conversion(value).toPrecision(14)));
    notes.push(`The column ${excerpt(this.heading)} is converted from ${excerpt(this.unit)} to ${wanted}.`);
  }

  private valueOf(text: string): number {
    const doubtfulMark = ONE_MARK_AND_THREE.exec(text)?.[1] as Mark | undefined;
    if (doubtfulMark) this.doubtful[doubtfulMark].push(this.values.length);
    else if (/^[-+]?[\d.]+(e[-+]?\d+)?$/i.test(text) && !Number.isNaN(Number(text))) {
      if (text.includes('.')) this.decimalMark ??= '.';
    } else if (/^[-+]?\d*,\d+(e[-+]?\d+)?$/i.test(text)) this.decimalMark = ',';
    else return this.timeOf(text) ?? this.groupedValue(text);
    return Number(text.replace(',', '.'));
  }

  private groupedValue(text: string): number {
    const [, mark] = GROUPED.exec(text) ?? [];
    if (mark === '.' || mark === ',') this.decimalMark = mark === '.' ? ',' : '.';
    return mark ? Number(text.replaceAll(mark, '').replace(',', '.')) : NaN;
  }

  private timeOf(text: string): number | undefined {
    const wanted = wantedUnit(this.name);
    const [clock, hours = 0, minutes, seconds] = ((wanted === 's' || wanted === 'min/km') && CLOCK.exec(text)) || [];
    if (clock) {
      this.kind = 'clock';
      return (
        (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds.replace(',', '.'))) / (wanted === 's' ? 1 : 60)
      );
    }
    if (this.name !== TIME_COLUMN) return undefined;
    const ofDay = /m\.?$/i.test(text) ? timeOfDay(text) : undefined;
    const { time, zone } = parseTimestamp(text);
    const localDate = Number.isNaN(time) ? readLocalDate(text, this.values.length) : undefined;
    if (ofDay === undefined && !localDate && Number.isNaN(time)) return undefined;
    this.kind = ofDay === undefined ? 'date' : 'clock';
    this.zone ??= zone;
    if (localDate) this.localDates.push(localDate);
    return ofDay ?? localDate?.seconds ?? time;
  }
}
