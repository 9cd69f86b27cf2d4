import { faultsIn } from '../analysis/rules/tests';
import type { App } from '../app/app';
import { Assembler } from '../bytecode/assembler';
import { Op, type Slot } from '../bytecode/program';
import type { Variable } from '../compiler/code';
import { emitValue } from '../compiler/emit-value';
import { lowerValue } from '../compiler/lower';
import { Machine } from '../machine/machine';
import { parseExpression } from '../syntax/parser';
import type { Expression } from '../syntax/tree';
import { InputError } from '../text/input-error';
import type { SecondRunner } from './second-runner';
import type { WatchReadings } from './watch-readings';

/** A run, and the second that it has reached. */
export interface RunPosition {
  app: App;
  runner: SecondRunner;
  readings: WatchReadings;
  t: number;
  counters?: Record<string, number>;
}

/** Gives the expression's value at the run's present position. It throws if the evaluation faults. */
export type Evaluator = () => number;

const ANSWER = 1;

export function compileEvaluator(text: string, position: RunPosition): Evaluator {
  const { expression, error } = parseExpression(text);
  const finding = expression && faultsIn(position.app, expression).at(0);
  const mistake = expression ? (finding?.shortMessage ?? finding?.message) : error;
  if (mistake) throw new InputError(mistake);
  return evaluatorOf(expression!, position);
}

/** The script's own parser, compiler and machine do the work. The machine is a separate one, so nothing is disturbed. */
export function evaluatorOf(expression: Expression, run: RunPosition): Evaluator {
  const slots: Slot[] = [
    { kind: 'none', length: 0 },
    { kind: 'number', length: 0 },
  ];
  const sources: (() => number)[] = [];
  const out = new Assembler();
  emitValue(out, lowerValue(expression, run.app.details), (variable) => {
    sources.push(sourceOf(variable, run));
    return slots.push({ kind: 'number', length: 0 }) - 1;
  });
  out.emit(Op.store, ANSWER);
  const machine = new Machine({ version: 8, format: '0', ruleId: 0, slots, code: out.code });
  const position = out.code.some(({ call }) => call)
    ? ['LATITUDE', 'LONGITUDE'].map((axis) => run.readings.input(`SUUNTO_GPS_${axis}`))
    : undefined;

  return () => {
    for (let index = 0; index < sources.length; index++) machine.setValue(ANSWER + 1 + index, sources[index]());
    if (position) {
      machine.latitude = position[0][run.t];
      machine.longitude = position[1][run.t];
    }
    machine.beginSecond();
    machine.resume();
    if (machine.fault) throw new InputError(`${machine.fault.message}.`);
    return machine.valueOf(ANSWER);
  };
}

export function slotNamed({ machine }: SecondRunner, name: string): number {
  return machine.program.slots.findIndex((slot) => slot.kind === 'number' && slot.name === name);
}

function sourceOf({ name, watch }: Variable, position: RunPosition): () => number {
  const slot = slotNamed(position.runner, name);
  const { machine } = position.runner;
  if (slot >= 0) return () => machine.valueOf(slot);
  if (!watch) return () => position.counters?.[name] ?? NaN;
  const values = position.readings.input(name, watch.factor);
  return () => values[position.t];
}
