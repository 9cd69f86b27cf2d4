import { didYouMean, nearestName } from '../analysis/suggestions';
import { isPush, Op, type Program } from '../bytecode/program';
import { InputError } from '../text/input-error';
import type { Athlete } from '../watch/athlete';
import { factorOf, findWatchVariable, WATCH_VARIABLES } from '../watch/variables';
import { accumulate, channelOf, noValues, type Channel, type Workout } from '../workout/workout';
import type { LaterValue } from './run-setup';
import { toWatchUnits } from './watch-readings';

/** Values by name, in the script's units. NaN is "no value". */
export type Pins = ReadonlyMap<string, number>;

// A pinned sensor also feeds what is derived from it, such as pace and averages.
const SENSORS: Channel[] = [
  'heartRate',
  'speed',
  'cadence',
  'power',
  'altitude',
  'temperature',
  'pressure',
  'latitude',
  'longitude',
];

/** Takes an object of values, as launch configurations have it, or a list of `NAME=VALUE`. */
export function parsePins(given: unknown): Pins {
  if (typeof given !== 'string' && !Array.isArray(given))
    return new Map(Object.entries(given ?? {}).map(([name, value]) => parsePin(name, value)));
  const pairs = [given].flat().map((pair) => {
    const [, name, value] = /^([^=]+)=(.*)$/.exec(String(pair)) ?? [];
    if (!name) throw new InputError(`A value is set as NAME=VALUE, not as "${String(pair)}".`);
    return parsePin(name.trim(), value);
  });
  return new Map(pairs);
}

function parsePin(name: string, value: unknown): [string, number] {
  const text = String(value).trim();
  if (value === null || text.toLowerCase() === 'none') return [name, NaN];
  if (text === '' || !Number.isFinite(Math.fround(Number(text))))
    throw new InputError(`${name} must be set to a number or to none, not "${text}".`);
  return [name, Number(text)];
}

/** A pinned weight or age also goes into the estimates that depend on it. */
export function pinAthlete<Given extends Partial<Athlete>>(athlete: Given, pins: Pins): Given {
  const pinned: Partial<Athlete> = { ...athlete };
  for (const [name, value] of pins) {
    const derivation = findWatchVariable(name)?.derivation;
    if (derivation?.kind === 'profile') pinned[derivation.field] = value;
  }
  return pinned as Given;
}

/** `distanceFollowsSpeed` suits a generated workout. A recorded one keeps its own distance. */
export function pinWorkout(
  workout: Workout,
  pins: Pins,
  distanceFollowsSpeed: boolean,
  later: LaterValue[] = [],
): Workout {
  const channels = { ...workout.channels };
  const pinned = [
    ...[...pins].map(([name, value]) => ({ t: 0, name, value })),
    ...later.map((change) => ({ ...change, value: change.value ?? NaN })).sort((a, b) => a.t - b.t),
  ];
  for (const { t, name, value } of pinned) {
    const variable = findWatchVariable(name);
    const sensor = variable && channelOf(variable);
    if (!sensor || !SENSORS.includes(sensor)) continue;
    channels[sensor] = (channels[sensor]?.slice() ?? noValues(workout.seconds)).fill(value / variable.factor, t);
    if (sensor !== 'speed' || !distanceFollowsSpeed || !(value >= 0)) continue;
    const before = channels.distance;
    channels.distance = accumulate(workout.paused, (second) =>
      second <= t && before ? before[second] - before[second - 1] : value / variable.factor,
    );
  }
  return { ...workout, channels, pinned };
}

/** Replaces own variables' defaults, and finds the tails that are pinned. A name that means nothing is an error. */
export function pinProgram(
  program: Program,
  pins: Pins,
): { program: Program; pinnedSlots: Map<number, number>; presets: Map<number, number> } {
  const code = [...program.code];
  const pinnedSlots = new Map<number, number>();
  const presets = new Map<number, number>();
  const prologueEnd = code.findIndex(({ op }) => op === Op.setHandler);
  for (const [name, value] of pins) {
    const variable = findWatchVariable(name);

    let isUsed = false;
    program.slots.forEach(({ name: slotName, role, factor }, slot) => {
      if (role === 'result' || role === 'output' || (slotName !== name && !slotName?.startsWith(`${name}[`))) return;
      isUsed = true;
      if (role === 'input') return;
      if (slotName.endsWith(']')) return void pinnedSlots.set(slot, toWatchUnits(value, factor ?? factorOf(slotName)));
      const store = code.findIndex(
        ({ op, operand }, index) =>
          index < prologueEnd && op === Op.store && operand === slot && isPush(code[index - 1].op),
      );
      if (store < 0) presets.set(slot, value);
      else code[store - 1] = { ...code[store - 1], operand: value };
    });
    const base = variable?.tail?.base;
    if (
      base &&
      !isUsed &&
      program.slots.some((slot) => slot.name === base && slot.length > 1) &&
      !program.code.some(({ span }) => span)
    ) {
      throw new InputError(`A binary does not name its tails. Set ${base} instead of ${name}.`);
    }
    if (isUsed || variable) continue;
    const names = [
      ...program.slots.flatMap((slot) => (slot.role ? [] : (slot.name ?? []))),
      ...WATCH_VARIABLES.map((known) => known.name),
    ];
    throw new InputError(
      `${name} is neither a watch variable nor an own variable of this app.${didYouMean(nearestName(name, names))}`,
    );
  }
  return { program: { ...program, code }, pinnedSlots, presets };
}
