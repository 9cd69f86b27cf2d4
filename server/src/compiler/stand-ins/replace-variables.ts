import { current, gain, type Derivation } from '../../watch/derivation';
import { shortName } from '../../watch/display';
import {
  mapValues,
  needsOf,
  own,
  withBlocks,
  type Code,
  type Default,
  type Step,
  type Value,
  type Variable,
} from '../code';
import { variableDerivedAs, type Routes } from './routes';
import { nameMaker, stepsOf } from './script-steps';

// Each script sets `value`. `reset` runs when a lap starts.
const whenSampled = (body: string): string =>
  `if (SUUNTO_DURATION > lastDuration && hasNoValue(sensor) == 0) { ${body} }`;
const STATISTICS = {
  average: {
    update: whenSampled('count = count + 1; sum = sum + sensor; value = sum / count;'),
    reset: 'count = 0; sum = 0; value = none;',
  },
  averageWithoutZeros: {
    update: whenSampled(
      'if (sensor > 0) { count = count + 1; sum = sum + sensor; value = sum / count; } else if (count == 0) { value = 0; }',
    ),
    reset: 'count = 0; sum = 0; value = none;',
  },
  maximum: {
    update: whenSampled('if (hasNoValue(value) || sensor > value) { value = sensor; }'),
    reset: 'value = none;',
  },
  minimum: {
    update: whenSampled('if (hasNoValue(value) || sensor < value) { value = sensor; }'),
    reset: 'value = none;',
  },
};
const GAIN = { update: 'value = total - start;', reset: 'start = total;' };
const ASCENT = { update: 'value = start + SUUNTO_LAP_ASCENT;', reset: 'start = value;' };
const MEAN_SPEED = 'if (seconds > 0) { value = km * 3600 / seconds; } else { value = SUUNTO_SPEED; }';
// The watch's factor for pace is 0.01667, a little more than 1 / 60.
const PACE = 'if (speed >= 0.36) { value = 60.012 / speed; } else { value = none; }';
const NEW_LAP = 'if (SUUNTO_LAP_NUMBER > lastLap) { lastLap = SUUNTO_LAP_NUMBER; }';

// `none` is never assigned, so it has no value. The first second counts as one in which the duration has moved.
const DEFAULTS: Record<string, number> = { count: 0, sum: 0, start: 0, lastLap: 1, lastDuration: -1 };
const COMMON = ['none', 'lastLap', 'lastDuration'];

/** `closing` is the moment just before a lap's values start again. */
type Phase = 'closing' | 'now';

/** Works out the named watch variables from others, in code that runs before the test for missing inputs. */
export function replaceVariables(code: Code, names: string[], routes: Routes): Code {
  if (names.length === 0) return code;
  const keeper = new Bookkeeper(code, routes);
  const replaced = new Map<string, Variable>();
  const replace = <Kind extends Value>(value: Kind): Kind | Variable => {
    if (value.kind !== 'name' || !names.includes(value.name)) return value;
    if (!replaced.has(value.name)) replaced.set(value.name, keeper.variableFor(value.watch!.derivation!, 'now'));
    return replaced.get(value.name)!;
  };
  // A value of the athlete's is always there.
  const needs = needsOf(code)
    .filter(({ name, watch }) => !names.includes(name) || watch!.derivation!.kind !== 'profile')
    .map(replace);
  const before = mapValues(code.before, replace);
  const steps = mapValues(code.steps, replace);
  const bookkeeping = keeper.steps();
  return {
    ...code,
    defaults: [...code.defaults, ...keeper.defaults],
    before: [...bookkeeping, ...before],
    needs,
    steps,
  };
}

class Bookkeeper {
  readonly defaults: Default[] = [];
  private readonly parts: Record<Phase | 'reset', Map<string, Step[]>> = {
    closing: new Map(),
    reset: new Map(),
    now: new Map(),
  };
  private readonly names = new Map<string, Variable>();
  private readonly newName: (wanted: string) => string;

  constructor(
    private readonly code: Code,
    private readonly routes: Routes,
  ) {
    this.newName = nameMaker(code);
  }

  steps(): Step[] {
    const [closing, reset, now] = [this.parts.closing, this.parts.reset, this.parts.now].map((part) =>
      [...part.values()].flat(),
    );
    const common = (script: string): Step[] => stepsOf(script, (name) => this.named(name, name));
    const atLap =
      closing.length + reset.length === 0
        ? []
        : common(NEW_LAP).map((step) => withBlocks(step, (body) => [...body, ...closing, ...reset]));
    return [...atLap, ...now, ...(this.names.has('lastDuration') ? common('lastDuration = SUUNTO_DURATION;') : [])];
  }

  variableFor(derivation: Derivation, phase: Phase): Variable {
    const watch = variableDerivedAs(derivation, this.code.details);
    const startsAgain =
      phase === 'closing' && !['current', 'profile'].includes(derivation.kind) && watch?.name !== 'SUUNTO_PACE';
    if (watch && this.routes.isInput(watch) && !startsAgain) return { kind: 'name', name: watch.name, watch };
    const key = JSON.stringify(derivation);
    const value = this.named(key, watch ? shortName(watch.name).toLowerCase() : derivation.kind);
    const write = (part: Phase | 'reset', script: string, given: Record<string, Variable> = {}): void => {
      const known: Record<string, Variable> = { ...given, value };
      const steps = stepsOf(
        script,
        (name) => known[name] ?? this.named(COMMON.includes(name) ? name : key + name, name),
      );
      this.parts[part].set(key, steps);
    };
    switch (derivation.kind) {
      case 'profile':
        this.setDefault(value, this.routes.athlete[derivation.field]!);
        break;
      case 'current':
        this.setDefault(value, 0);
        write('now', ASCENT.update);
        write('reset', ASCENT.reset);
        break;
      case 'gain': {
        const total = this.variableFor(current(derivation.quantity), phase);
        write(phase, GAIN.update, { total });
        write('reset', GAIN.reset, { total });
        break;
      }
      case 'averageSpeed': {
        const [km, seconds] = (['distance', 'duration'] as const).map((quantity) =>
          this.variableFor(gain(quantity, 'lap'), phase),
        );
        write(phase, MEAN_SPEED, { km, seconds });
        break;
      }
      case 'pace':
        write(phase, PACE, { speed: this.variableFor(derivation.speed, phase) });
        break;
      case 'atLapEnd':
        write('closing', 'value = source;', { source: this.variableFor(derivation.of, 'closing') });
        break;
      default: {
        const { update, reset } =
          STATISTICS[
            derivation.kind === 'average' && derivation.quantity === 'cadence' ? 'averageWithoutZeros' : derivation.kind
          ];
        const sensor = this.variableFor(current(derivation.quantity), 'now');
        for (const part of new Set<Phase>(['now', phase])) write(part, update, { sensor });
        if (derivation.period === 'lap') write('reset', reset);
      }
    }
    return value;
  }

  private named(key: string, wanted: string): Variable {
    if (!this.names.has(key)) {
      this.names.set(key, own(this.newName(wanted)));
      if (Object.hasOwn(DEFAULTS, wanted)) this.setDefault(this.names.get(key)!, DEFAULTS[wanted]);
    }
    return this.names.get(key)!;
  }

  private setDefault({ name }: Variable, value: number): void {
    if (this.defaults.every((known) => known.name !== name)) this.defaults.push({ name, value });
  }
}
