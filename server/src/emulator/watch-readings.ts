import type { Athlete } from '../watch/athlete';
import type { Derivation, Period, Quantity } from '../watch/derivation';
import { factorOf, findWatchVariable } from '../watch/variables';
import { idleSeconds, noValues, type Workout } from '../workout/workout';
import { quantitySeries } from './quantities';

/** A value at each second, and what it would have been had no lap ended at that second. */
interface Series {
  values: Float64Array;
  closing: Float64Array;
}

// Slower than this is standing still, where the watch has no pace. The threshold is our assumption.
const SLOWEST_METRES_PER_SECOND = 0.1;

/** The watch variables of one workout. Each is worked out when a script first asks, and kept for the next edit. */
export class WatchReadings {
  private readonly quantities = new Map<Quantity, Float64Array>();
  private readonly idle: Uint8Array;
  private readonly inputs = new Map<string, Float32Array>();

  constructor(
    readonly workout: Workout,
    readonly athlete: Athlete,
  ) {
    this.idle = idleSeconds(workout);
  }

  /** In the watch's own units, as the compiled code expects them. */
  input(name: string, factor = factorOf(name)): Float32Array {
    const key = `${name} ${factor}`;
    if (!this.inputs.has(key)) this.inputs.set(key, this.computeInput(name, factor));
    return this.inputs.get(key)!;
  }

  quantity(quantity: Quantity): Float64Array {
    if (!this.quantities.has(quantity)) {
      this.quantities.set(
        quantity,
        quantitySeries(quantity, this.workout, this.athlete) ?? noValues(this.workout.seconds),
      );
    }
    return this.quantities.get(quantity)!;
  }

  private computeInput(name: string, factor: number): Float32Array {
    const derivation = findWatchVariable(name)?.derivation;
    const given = this.workout.columns?.get(name);
    const values = given
      ? Float32Array.from(given, (value) => toWatchUnits(value, factor))
      : new Float32Array(derivation ? this.derive(derivation).values : noValues(this.workout.seconds));
    // A catalogue can show that the watch reports in another unit than our table expects, such as pascals.
    const scale = factorOf(name) / factor;
    if (!given && scale !== 1) for (let t = 0; t < values.length; t++) values[t] *= scale;
    for (const pin of this.workout.pinned ?? [])
      if (pin.name === name) values.fill(toWatchUnits(pin.value, factor), pin.t);
    return values;
  }

  private derive(derivation: Derivation): Series {
    const steady = (values: Float64Array): Series => ({ values, closing: values });
    switch (derivation.kind) {
      case 'current':
        return steady(this.quantity(derivation.quantity));
      case 'profile':
        return steady(new Float64Array(this.workout.seconds).fill(this.athlete[derivation.field]));
      case 'pace': {
        const { values, closing } = this.derive(derivation.speed);
        const toPace = (speed: number): number => (speed >= SLOWEST_METRES_PER_SECOND ? 1000 / speed : NaN);
        return { values: values.map(toPace), closing: closing.map(toPace) };
      }
      case 'atLapEnd': {
        const { closing } = this.derive(derivation.of);
        const values = noValues(this.workout.seconds);
        this.workout.laps.forEach(({ time }, index, laps) => values.fill(closing[time], time, laps[index + 1]?.time));
        return steady(values);
      }
      case 'averageSpeed': {
        const distance = this.quantity('distance');
        const duration = this.quantity('duration');
        const speed = this.quantity('speed');
        return this.overPeriods(
          derivation.period,
          (from) => (t) =>
            duration[t] > duration[from] ? (distance[t] - distance[from]) / (duration[t] - duration[from]) : speed[t],
        );
      }
      case 'gain': {
        const totals = this.quantity(derivation.quantity);
        return this.overPeriods(derivation.period, (from) => (t) => totals[t] - totals[from]);
      }
      default: {
        const samples = this.quantity(derivation.quantity);
        return this.overPeriods(derivation.period, () =>
          this.statistic(derivation.kind, samples, derivation.kind === 'average' && derivation.quantity === 'cadence'),
        );
      }
    }
  }

  /** `begin` starts a period at a second, and gives a function that is then called for each of its seconds in turn. */
  private overPeriods(period: Period, begin: (from: number) => (t: number) => number): Series {
    const { seconds, laps } = this.workout;
    const starts = new Set(
      laps.filter(({ kind }) => period === 'lap' || period === `${kind}Lap`).map(({ time }) => time),
    );
    const series = { values: new Float64Array(seconds), closing: new Float64Array(seconds) };
    let valueAt = begin(0);
    for (let t = 0; t < seconds; t++) {
      series.values[t] = series.closing[t] = valueAt(t);
      if (!starts.has(t)) continue;
      valueAt = begin(t);
      series.values[t] = valueAt(t);
    }
    return series;
  }

  /** Idle seconds and dropouts do not count. An Ambit's mean cadence leaves out coasting too (observed). */
  private statistic(
    kind: 'average' | 'maximum' | 'minimum',
    samples: Float64Array,
    leavesOutZeros: boolean,
  ): (t: number) => number {
    let count = 0;
    let value = NaN;
    return (t) => {
      const sample = samples[t];
      if (this.idle[t] || Number.isNaN(sample)) return value;
      if (leavesOutZeros && sample === 0) return (value ||= 0);
      if (++count === 1) return (value = sample);
      return (value =
        kind === 'average'
          ? value + (sample - value) / count
          : kind === 'maximum'
            ? Math.max(value, sample)
            : Math.min(value, sample));
    };
  }
}

/** The float that the script's unit factor turns back into exactly `value`. Without one, what a watch would report. */
export function toWatchUnits(value: number, factor: number): number {
  if (factor === 1) return Math.fround(value);
  const nearest = value / factor;
  const candidates = [1, 1 + 2 ** -24, 1 - 2 ** -24, 1 + 2 ** -23, 1 - 2 ** -23].map((nudge) =>
    Math.fround(nearest * nudge),
  );
  return candidates.find((candidate) => toScriptUnits(candidate, factor) === Math.fround(value)) ?? candidates[0];
}

export function toScriptUnits(value: number, factor: number): number {
  return Math.fround(value * Math.fround(factor));
}
