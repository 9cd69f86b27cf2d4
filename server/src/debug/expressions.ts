import type { Analysis } from '../analysis/analysis';
import { Resolver } from '../analysis/resolve';
import { ruleFor } from '../analysis/rules';
import { Assembler } from '../bytecode/assembler';
import { Op, type Slot } from '../bytecode/program';
import type { Variable } from '../compiler/code';
import { emitValue } from '../compiler/emit-value';
import { lowerValue } from '../compiler/lower';
import { Machine } from '../machine/machine';
import { parseExpression } from '../syntax/parser';
import type { Expression } from '../syntax/tree';
import { InputError } from '../text/input-error';
import type { Timeline } from './timeline';

/** Gives the expression's value at the timeline's present position. It throws if the evaluation faults. */
export type Evaluator = () => number;

const ANSWER = 1;

/** The script's own parser, compiler and machine do the work. The machine is a separate one, so nothing is disturbed. */
export function compileEvaluator(text: string, timeline: Timeline): Evaluator {
  const expression = checkedExpression(text, timeline.app);
  const slots: Slot[] = [
    { kind: 'none', length: 0 },
    { kind: 'number', length: 0 },
  ];
  const sources: (() => number)[] = [];
  const out = new Assembler();
  emitValue(out, lowerValue(expression, timeline.app.details), (variable) => {
    sources.push(sourceOf(variable, timeline));
    return slots.push({ kind: 'number', length: 0 }) - 1;
  });
  out.emit(Op.store, ANSWER);
  const machine = new Machine({ version: 8, format: '0', ruleId: 0, slots, code: out.code });
  const position = out.code.some(({ call }) => call)
    ? ['LATITUDE', 'LONGITUDE'].map((axis) => timeline.watch.input(`SUUNTO_GPS_${axis}`))
    : undefined;

  return () => {
    for (let index = 0; index < sources.length; index++) machine.setValue(ANSWER + 1 + index, sources[index]());
    if (position) [machine.latitude, machine.longitude] = [position[0][timeline.t], position[1][timeline.t]];
    machine.beginSecond();
    machine.resume();
    if (machine.fault) throw new InputError(`${machine.fault.message}.`);
    return machine.valueOf(ANSWER);
  };
}

function checkedExpression(text: string, analysis: Analysis): Expression {
  const { expression, error } = parseExpression(text);
  if (!expression) throw new InputError(error);
  const ownVariables = new Map(
    [...analysis.ownVariables].map(([name, variable]) => [name, { ...variable, reads: [] }]),
  );
  const scratch: Analysis = { ...analysis, ownVariables, watchReads: [], calls: [], unknownReads: [], findings: [] };
  new Resolver(scratch).resolveValue(expression);
  const mistake = scratch.findings.find(({ code }) => ruleFor(code).stopsCompiling);
  if (mistake) throw new InputError(mistake.message);
  return expression;
}

function sourceOf({ name, tailLength }: Variable, timeline: Timeline): () => number {
  const slot = timeline.slotNamed(name);
  const { machine } = timeline.runner;
  if (slot >= 0) return () => machine.valueOf(slot);
  if (tailLength) throw new InputError(`${name} is not in the script, so the watch keeps no such tail.`);
  const values = timeline.watch.input(name);
  return () => values[timeline.t];
}
