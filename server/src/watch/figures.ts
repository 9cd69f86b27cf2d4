import { paceText } from './display';
import { MILE_METRES, type UnitSystem } from './units';

/** What a plan needs to know of its athlete, to turn zones and shares into targets. None of it is ever assumed. */
export interface Figures {
  /** Watts. */
  ftp?: number;
  /** Seconds per kilometre. */
  thresholdPace?: number;
  thresholdHeartRate?: number;
  /** The upper ends of the zones, in per cent of the threshold. */
  powerZones?: number[];
  paceZones?: number[];
  heartRateZones?: number[];
  units?: UnitSystem;
}

export type FigureName = keyof Figures;
export type ThresholdName = 'ftp' | 'thresholdPace' | 'thresholdHeartRate';

/** The usual zones are those of intervals.icu. */
export const THRESHOLDS = {
  ftp: { ownZones: 'powerZones', usualZones: [55, 75, 90, 105, 120, 150] },
  thresholdPace: { ownZones: 'paceZones', usualZones: [77.5, 87.7, 94.3, 100, 103.4, 111.5] },
  thresholdHeartRate: { ownZones: 'heartRateZones', usualZones: [80, 89, 94, 100, 102, 106] },
} as const satisfies Record<ThresholdName, { ownZones: FigureName; usualZones: readonly number[] }>;

/** How a plan names each figure, and a value to show as an example. */
export const FIGURES: Record<FigureName, { words: string; example: string }> = {
  ftp: { words: 'FTP', example: '250w' },
  thresholdPace: { words: 'threshold pace', example: '4:30/km' },
  thresholdHeartRate: { words: 'threshold heart rate', example: '170bpm' },
  powerZones: { words: 'power zones', example: '55 75 90 105 120 150' },
  paceZones: { words: 'pace zones', example: '77.5 87.7 94.3 100 103.4 111.5' },
  heartRateZones: { words: 'heart rate zones', example: '80 89 94 100 102 106' },
  units: { words: 'units', example: 'imperial' },
};

export const FIGURE_NAMES = Object.keys(FIGURES) as FigureName[];

const MOST_ZONE_LIMITS = 8;

/** The figure alone in an object, or nothing if the text is no such value. */
export function readFigure(name: FigureName, written: string): Figures | undefined {
  const text = written.trim().toLowerCase();
  const within = (value: number, least: number, most: number): Figures | undefined =>
    value >= least && value <= most ? { [name]: value } : undefined;
  if (name === 'units') return text === 'metric' || text === 'imperial' ? { units: text } : undefined;
  if (name === 'ftp') return within(Number(text.replace(/w(?:atts?)?$/, '')), 20, 2000);
  if (name === 'thresholdHeartRate') return within(Number(text.replace(/bpm$/, '')), 60, 250);
  if (name === 'thresholdPace') {
    const [, minutes, seconds, per] =
      /^(\d{1,2}):([0-5]\d)(?:(?:min)?\/(km|mi))?$/.exec(text.replaceAll(' ', '')) ?? [];
    const kilometres = per === 'mi' ? MILE_METRES / 1000 : 1;
    return within((Number(minutes) * 60 + Number(seconds)) / kilometres, 60, 3600);
  }
  const limits = text
    .split(/[\s,;%]+/)
    .filter(Boolean)
    .map(Number);
  const rises = limits.every((limit, index) => limit > (limits[index - 1] ?? 0) && limit <= 1000);
  return rises && limits.length > 1 && limits.length <= MOST_ZONE_LIMITS ? { [name]: limits } : undefined;
}

/** The figures that settings give. A wrong value is left out, and the plan then says that it lacks it. */
export function givenFigures(setting: unknown): Figures {
  const values = (setting ?? {}) as Record<string, string | number | number[] | undefined>;
  const figures: Figures = {};
  for (const name of FIGURE_NAMES) Object.assign(figures, readFigure(name, String(values[name] ?? '')));
  return figures;
}

/** The line with which a plan records a figure. */
export function figureLine(name: FigureName, figures: Figures): string {
  const value = figures[name]!;
  if (name === 'thresholdPace') {
    const isPerMile = !Number.isInteger(value);
    return `My threshold pace ${paceText(value as number, isPerMile ? MILE_METRES : 1000)}/${isPerMile ? 'mi' : 'km'}`;
  }
  const unit = { ftp: 'w', thresholdHeartRate: 'bpm' }[name as string] ?? '';
  return `My ${FIGURES[name].words} ${[value].flat().join(' ')}${unit}`;
}
