import { atLapEnd, type Derivation, type Quantity, sourceQuantity, type TailKind } from './derivation';
import { type Evidence, VARIABLE_ROWS } from './variable-rows';

export interface WatchVariable {
  name: string;
  meaning: string;
  /** The unit that scripts see; empty for a plain number. */
  unit: string;
  evidence: Evidence;
  /** Absent for a variable that only an `@input` tag or a binary names. */
  derivation?: Derivation;
  quantity?: Quantity;
  range?: [number, number];
  id?: number;
  /** Where the id is from, unless we observed it ourselves. */
  idSource?: 'tag' | 'catalogue';
  /** Why the id in the user's catalogue cannot be trusted. */
  idDoubt?: string;
  inferredId?: number;
  /** Set on the names that take `[n]`. `base` is the input that they sample. */
  tail?: { kind: TailKind; base: string };
  /** What compiled code multiplies the watch's own value by; 1 means that it does not multiply. */
  factor: number;
}

export const WATCH_PREFIX = 'SUUNTO_';
export const LONGEST_TAIL = 30;
export const LARGEST_ID = 0xffff;

/** What the apps in a SuuntoLink catalogue add to the table, by name. */
export type LearnedVariables = ReadonlyMap<string, WatchVariable>;

// The watch works in m/s, metres and seconds per kilometre.
export const UNIT_FACTORS: Record<string, number> = { 'km/h': 3.6, km: 0.001, 'min/km': 0.01667 };

const TAIL_MEANINGS: Record<TailKind, string> = {
  AVG: 'mean',
  MAX: 'highest',
  MIN: 'lowest',
  DIFF: 'newest minus oldest',
  TOT: 'newest minus oldest',
};

export const WATCH_VARIABLES: readonly WatchVariable[] = VARIABLE_ROWS.flatMap(
  ([name, meaning, unit, evidence, derivation, { family = {}, ...details } = {}]) => {
    const base: WatchVariable = {
      name: WATCH_PREFIX + name,
      meaning,
      unit,
      evidence,
      derivation,
      quantity: sourceQuantity(derivation),
      factor: UNIT_FACTORS[unit] ?? 1,
      ...details,
    };
    const relatives = Object.entries(family) as [TailKind | 'PREV', Evidence][];
    return [base, ...relatives.map(([suffix, grade]) => relativeOf(base, suffix, grade))];
  },
);

const BY_NAME = new Map(WATCH_VARIABLES.map((variable) => [variable.name, variable]));

export function findWatchVariable(name: string): WatchVariable | undefined {
  return BY_NAME.get(name);
}

/** A variable that the table lacks. Its unit is unknown, so scripts read it as the watch gives it. */
export function unlistedVariable(name: string): WatchVariable {
  return {
    name,
    meaning: 'A watch variable that is not in the built-in table',
    unit: '',
    evidence: 'unconfirmed',
    factor: 1,
  };
}

/** Splits `SUUNTO_HR_AVG` into its base and its kind of tail. */
export function splitTailName(name: string): { base: string; kind: TailKind } | undefined {
  const found = /^(.+)_(AVG|MAX|MIN|DIFF|TOT)$/.exec(name);
  return found ? { base: found[1], kind: found[2] as TailKind } : undefined;
}

export function tailOf(base: WatchVariable, kind: TailKind): WatchVariable {
  return relativeOf(base, kind, 'unconfirmed');
}

export function factorOf(written: string): number {
  return sampledBy(written)?.factor ?? 1;
}

export function unitOf(written: string): string {
  return sampledBy(written)?.unit ?? '';
}

/** The variable behind a name as a script writes it. For a tail such as `SUUNTO_HR_AVG[5]`, that is its base. */
function sampledBy(written: string): WatchVariable | undefined {
  const [name, length] = written.split('[');
  return findWatchVariable((length && splitTailName(name)?.base) || name);
}

const SENSORS: Partial<Record<Quantity, string>> = {
  heartRate: 'a heart-rate belt',
  trainingEffect: 'a heart-rate belt',
  cadence: 'a cadence reading (pod or wrist)',
  power: 'a bike power meter',
  speed: 'GPS or a speed pod',
  temperature: 'a thermometer',
  pressure: 'a barometer',
  altitude: 'an altitude reading',
  verticalSpeed: 'an altitude reading',
  latitude: 'a GPS fix',
  longitude: 'a GPS fix',
  gpsAltitude: 'a GPS fix',
  gpsHeading: 'a GPS fix',
  utcTime: 'a GPS fix',
  distanceToTarget: 'navigation to a target',
  poolLength: 'pool swimming',
  lengthDuration: 'a finished pool length',
  lengthStyle: 'a finished pool length',
  restTime: 'pool swimming',
  strokes: 'pool swimming',
  swimIntervalDistance: 'pool swimming',
};

/** What must be present for the variable to have a value. */
export function prerequisitesOf({ derivation, quantity }: WatchVariable): string[] {
  const sensor = quantity && SENSORS[quantity];
  return [
    ...(sensor ? [sensor] : []),
    ...(derivation?.kind === 'pace' ? ['movement'] : []),
    ...(derivation?.kind === 'atLapEnd' ? ['a finished lap'] : []),
  ];
}

function relativeOf(base: WatchVariable, suffix: TailKind | 'PREV', evidence: Evidence): WatchVariable {
  const shared = {
    ...base,
    name: `${base.name}_${suffix}`,
    evidence,
    id: undefined,
    idSource: undefined,
    inferredId: undefined,
  };
  if (suffix === 'PREV') {
    const meaning = base.meaning.includes('the lap')
      ? base.meaning.replace('the lap', 'the previous lap')
      : `${base.meaning}, when the previous lap ended`;
    return { ...shared, meaning, derivation: base.derivation && atLapEnd(base.derivation) };
  }
  return {
    ...shared,
    meaning: `${base.meaning}: ${TAIL_MEANINGS[suffix]} of the last n samples`,
    range: suffix === 'DIFF' || suffix === 'TOT' ? undefined : base.range,
    tail: { kind: suffix, base: base.name },
  };
}
