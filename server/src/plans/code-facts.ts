import { isRepeat, stepsIn, type Plan, type PlanStep, type PlanTarget } from '../syntax/plan/plan';

/** What ends a step, and what it counts down meanwhile. The numbers are the values of the script's `ending`. */
export const ENDINGS = { seconds: 0, metres: 1, yards: 2, 'lap seconds': 3, 'lap metres': 4, 'lap yards': 5, lap: 6 };
export type Ending = keyof typeof ENDINGS;

export interface CodeChoices {
  /** The plan's numbers become own variables, which an owner can change. */
  withSettings: boolean;
  /** The catalogue has given the id of a variable that only the lap button resets. */
  readsManualLaps: boolean;
}

/** What the parts of a plan's code need to know about the whole plan. */
export class CodeFacts {
  readonly steps: PlanStep[];
  readonly endings: Set<Ending>;
  readonly sensors: Set<string>;
  /** The variable that holds the distance, and the unit of the steps' lengths. */
  readonly distance: 'metres' | 'yards';
  readonly hasAlerts: boolean;
  readonly showsRounds: boolean;
  readonly settings = new Map<string, number>();

  constructor(
    readonly plan: Plan,
    readonly choices: CodeChoices,
  ) {
    this.steps = stepsIn(plan.blocks);
    this.endings = new Set(this.steps.map(endingOf));
    this.sensors = new Set(this.steps.flatMap(({ target }) => (target ? SENSORS[target.kind] : [])));
    this.distance = this.has('metres') ? 'metres' : 'yards';
    this.hasAlerts = plan.alertSeconds !== undefined && this.hasTargets;
    this.showsRounds = plan.showsRounds && plan.blocks.some(isRepeat);
  }

  get hasTargets(): boolean {
    return this.sensors.size > 0;
  }

  get hasDistances(): boolean {
    return this.has('metres') || this.has('yards');
  }

  get hasLaps(): boolean {
    return this.steps.some(({ endsAtLap }) => endsAtLap);
  }

  get needsStartSeconds(): boolean {
    return this.has('seconds') || this.endings.has('lap') || this.showsRounds;
  }

  get startDistance(): string {
    return this.distance === 'metres' ? 'startMetres' : 'startYards';
  }

  /** What is compared with the target. */
  get reading(): string {
    return this.sensors.size > 1 ? 'reading' : [...this.sensors][0];
  }

  /** What is left of a step with a length, in the unit of `length`. */
  left(unit: 'seconds' | 'distance'): string {
    return unit === 'seconds'
      ? 'startSeconds + length - SUUNTO_DURATION'
      : `${this.startDistance} + length - ${this.distance}`;
  }

  /** The name of a new own variable for the number, or without settings the number itself. */
  setting(stem: string, ending: string, value: number): string {
    if (!this.choices.withSettings) return String(value);
    let name = stem + ending;
    for (let number = 2; this.settings.has(name); number++) name = `${stem}${number}${ending}`;
    this.settings.set(name, value);
    return name;
  }

  private has(unit: string): boolean {
    return [...this.endings].some((ending) => ending.endsWith(unit));
  }
}

/** Pace is tested as speed, which has a value at a standstill. */
export const SENSORS: Record<PlanTarget['kind'], string> = {
  pace: 'SUUNTO_SPEED',
  speed: 'SUUNTO_SPEED',
  pulse: 'SUUNTO_HR',
  share: 'SUUNTO_HR',
  power: 'SUUNTO_BIKE_POWER',
  cadence: 'SUUNTO_CADENCE',
};

export function endingOf({ length, endsAtLap }: PlanStep): Ending {
  if (!length) return 'lap';
  const unit = length.isImperial ? 'yards' : length.unit;
  return endsAtLap ? `lap ${unit}` : unit;
}

/** The items if the condition holds, and else none. */
export function when<Item>(condition: unknown, ...items: Item[]): Item[] {
  return condition ? items : [];
}
