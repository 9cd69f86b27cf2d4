import { minutesText } from './display';

export const MILE_METRES = 1609.344;
export const YARD_METRES = 0.9144;

/** What an owner reads. Scripts always have the watch's own units. */
export type UnitSystem = 'metric' | 'imperial';

/** A dimension with a scale. */
export interface Unit {
  /** The powers of length and of time. */
  length: number;
  time: number;
  /** What is counted besides those, such as heartbeats. Empty if nothing is. */
  other: string;
  /** One of it in metres and seconds. NaN if that is not known. */
  scale: number;
}

export interface NamedUnit extends Unit {
  symbol: string;
  /** As a sentence has it. */
  words: string;
  /** Other ways to write it in a label or a remark. */
  spellings: string[];
  isImperial: boolean;
}

export const FOOT_METRES = 0.3048;

type UnitRow = [
  symbol: string,
  words: string,
  length: number,
  time: number,
  scale: number,
  spellings?: string,
  other?: string,
];

// prettier-ignore
const ROWS: UnitRow[] = [
  ['m', 'metres', 1, 0, 1, 'meters metre meter mtr'],
  ['km', 'kilometres', 1, 0, 1000, 'kilometers kms'],
  ['mi', 'miles', 1, 0, MILE_METRES, 'mile'],
  ['ft', 'feet', 1, 0, FOOT_METRES],
  ['yd', 'yards', 1, 0, YARD_METRES, 'yds'],
  ['s', 'seconds', 0, 1, 1, 'sec secs'],
  ['min', 'minutes', 0, 1, 60, 'mins'],
  ['h', 'hours', 0, 1, 3600, 'hrs'],
  ['km/h', 'km/h', 1, -1, 1 / 3.6, 'kmh kph'],
  ['mph', 'miles per hour', 1, -1, MILE_METRES / 3600, 'mi/h'],
  ['m/s', 'metres per second', 1, -1, 1],
  ['km/s', 'km/s', 1, -1, 1000],
  ['km/min', 'kilometres per minute', 1, -1, 1000 / 60],
  ['m/min', 'metres per minute', 1, -1, 1 / 60],
  ['m/h', 'metres per hour', 1, -1, 1 / 3600],
  ['ft/min', 'feet per minute', 1, -1, FOOT_METRES / 60, 'fpm'],
  ['ft/h', 'feet per hour', 1, -1, FOOT_METRES / 3600],
  ['min/km', 'minutes per kilometre', -1, 1, 60 / 1000],
  ['s/km', 'seconds per kilometre', -1, 1, 1 / 1000],
  ['h/km', 'hours per kilometre', -1, 1, 3600 / 1000],
  ['min/mi', 'minutes per mile', -1, 1, 60 / MILE_METRES],
  ['s/mi', 'seconds per mile', -1, 1, 1 / MILE_METRES],
  ['%', 'percent', 0, 0, 0.01],
  ['bpm', 'beats per minute', 0, -1, 1 / 60, '', 'beats'],
  ['rpm', 'turns per minute', 0, -1, 1 / 60, '', 'turns'],
  ['kcal', 'kilocalories', 0, 0, 1, '', 'energy'],
  ['kcal/h', 'kilocalories per hour', 0, -1, 1 / 3600, '', 'energy'],
  ['W', 'watts', 0, 0, 1, '', 'power'],
  ['°C', 'degrees Celsius', 0, 0, 1, 'C', 'temperature'],
  ['hPa', 'hectopascals', 0, 0, 1, '', 'pressure'],
  ['kg', 'kilograms', 0, 0, 1, '', 'weight'],
];

export const UNITS: readonly NamedUnit[] = ROWS.map(
  ([symbol, words, length, time, scale, spellings = '', other = '']) => ({
    symbol,
    words,
    length,
    time,
    scale,
    other,
    spellings: [symbol, words, ...spellings.split(' ')].filter(Boolean).map((spelling) => spelling.toLowerCase()),
    isImperial: /\bmi\b|mph|ft|yd/.test(symbol),
  }),
);

const BY_SPELLING = new Map(UNITS.flatMap((unit) => unit.spellings.map((spelling) => [spelling, unit])));

export function findUnit(written: string): NamedUnit | undefined {
  return BY_SPELLING.get(written === 's from midnight' ? 's' : written.trim().toLowerCase());
}

export function nameOfUnit(unit: Unit): NamedUnit | undefined {
  return UNITS.find((known) => isSameUnit(known, unit));
}

export function isSameDimension(a: Unit, b: Unit): boolean {
  return a.length === b.length && a.time === b.time && a.other === b.other;
}

export function isSameUnit(a: Unit, b: Unit): boolean {
  return isSameDimension(a, b) && Math.abs(a.scale / b.scale - 1) < 1e-6;
}

export type Motion = 'distance' | 'time' | 'speed' | 'pace';

/** Which of the four things that are easily mixed up a unit measures. */
export function motionOf({ length, time, other }: Unit): Motion | undefined {
  if (other !== '') return undefined;
  if (length === 1) return time === 0 ? 'distance' : time === -1 ? 'speed' : undefined;
  if (time === 1) return length === 0 ? 'time' : length === -1 ? 'pace' : undefined;
  return undefined;
}

const IMPERIAL: Record<string, string> = {
  km: 'mi',
  m: 'ft',
  'km/h': 'mph',
  'm/min': 'ft/min',
  'm/h': 'ft/h',
  'min/km': 'min/mi',
  's/km': 's/mi',
};

/** What stands for a metric unit where miles and feet are used. */
export function imperialOf({ symbol }: NamedUnit): NamedUnit | undefined {
  return Object.hasOwn(IMPERIAL, symbol) ? findUnit(IMPERIAL[symbol]) : undefined;
}

/** A pace as runners say it, such as `4:30 /km`. Nothing for another unit. */
export function paceReading(value: number, symbol = ''): string | undefined {
  const [, time, distance] = /^(min|s)(\/km|\/mi)$/.exec(symbol) ?? [];
  if (!time || !(value >= 0 && value < 1e6)) return undefined;
  return `${minutesText(time === 'min' ? value * 60 : value)} ${distance}`;
}

/** How an owner reads a value that scripts have in a unit: times `factor`, plus `offset`. */
export interface OwnersUnit {
  symbol: string;
  factor: number;
  offset: number;
}

export function ownersUnit(symbol: string, system: UnitSystem | undefined): OwnersUnit {
  const same = { symbol, factor: 1, offset: 0 };
  if (system !== 'imperial') return same;
  if (symbol === '°C') return { symbol: '°F', factor: 1.8, offset: 32 };
  const metric = findUnit(symbol);
  const imperial = metric && imperialOf(metric);
  return imperial ? { symbol: imperial.symbol, factor: metric.scale / imperial.scale, offset: 0 } : same;
}
