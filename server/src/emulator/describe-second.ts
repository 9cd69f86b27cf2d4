import { lookUpWatchVariable } from '../analysis/details';
import type { App } from '../app/app';
import { slotNameOf } from '../compiler/lower';
import type { Fault } from '../machine/machine';
import { displayText, floatText, RESULT, shortName } from '../watch/display';
import { findWatchVariable, prerequisitesOf, unitOf } from '../watch/variables';
import type { Frame, NamedValue } from './panel-data';
import type { SecondRunner } from './second-runner';

export type Clock = Pick<Frame, 't' | 'duration' | 'lap' | 'paused'>;

const MOST_INLINE_VALUES = 3;

/** The emulator as it stands. In the middle of a second, pass `finished` false. */
export function describeFrame(app: App, runner: SecondRunner, clock: Clock, finished = true): Frame {
  const { machine } = runner;
  const values = slotValues(runner);
  return {
    ...clock,
    text: displayText(runner.shown, machine.program.format),
    prefix: runner.label('prefix'),
    postfix: runner.label('postfix'),
    beep: machine.beep,
    light: machine.light,
    note: finished ? explain(runner, app) : undefined,
    ownVariables: [...app.ownVariables.keys()].map((name) => values.get(name) ?? { name, value: valueText(NaN) }),
    inputs: [...values.values()].filter(
      ({ name }) => !app.ownVariables.has(name) && lookUpWatchVariable(app.details, name.split('[')[0]),
    ),
    inline: inlineValues(app, values),
  };
}

export function valueText(value: number): string {
  return Number.isNaN(value) ? 'no value' : floatText(value);
}

/** Why the finished second shows `--`, or what cut it short. */
export function explain(runner: SecondRunner, app?: App): string | undefined {
  const { machine } = runner;
  if (runner.skipped) {
    return `The watch skips this second: ${runner.missingAt().map(whyMissing).join('; ')}.`;
  }
  if (machine.fault) return `${faultText(machine.fault, runner, app)}. The rest of this second's run is left out.`;
  if (!Number.isNaN(runner.shown)) return undefined;
  if (!Number.isNaN(machine.valueOf(runner.resultSlot))) return `${RESULT} is too large for a 32-bit float.`;
  const filling = runner.inputs.find(({ slot, address }) => {
    const { length } = machine.program.slots[slot];
    return length > 1 && Number.isNaN(machine.memory[address + length - 1]);
  });
  if (filling)
    return `The tail of ${filling.name} has no value until it holds ${machine.program.slots[filling.slot].length - 1} samples.`;
  if (runner.needsPosition && Number.isNaN(machine.latitude)) return 'There is no GPS position to measure from.';
  const empty = machine.program.slots.find(
    ({ name = '' }, slot) => app?.ownVariables.has(name) && Number.isNaN(machine.valueOf(slot)),
  )?.name;
  return `${RESULT} has not been given a value${empty ? `, and neither has ${empty}` : ''}.`;
}

export function faultText({ message, instruction }: Fault, { machine }: SecondRunner, app?: App): string {
  const { span } = machine.program.code[instruction];
  return span && app ? `${message}, on line ${app.lines.lineAt(span.start) + 1}` : message;
}

function whyMissing(name: string): string {
  const variable = findWatchVariable(name);
  if (!variable) return `${name} has no value (no workout holds it, so pin one)`;
  const needs = prerequisitesOf(variable);
  return `${name} has no value${needs.length > 0 ? ` (it needs ${needs.join(', and ')})` : ''}`;
}

function slotValues(runner: SecondRunner): Map<string, NamedValue> {
  const values = new Map<string, NamedValue>();
  runner.machine.program.slots.forEach(({ kind, name }, slot) => {
    if (kind !== 'number' || !name) return;
    const value = runner.scriptValue(slot);
    // Six digits hide the dust that a unit factor leaves, but a large whole number must stay whole.
    values.set(name, {
      name,
      value: valueText(Math.abs(value) < 1e5 ? Number(value.toPrecision(6)) : value),
      unit: unitOf(name),
    });
  });
  return values;
}

function inlineValues(
  { lines, ownVariables, resultAssignments, watchReads }: App,
  values: Map<string, NamedValue>,
): Frame['inline'] {
  const changing = [...ownVariables.values()].filter(({ assignments }) => assignments.length > 0);
  const mentions: [offset: number, name: string][] = [
    ...[...changing.flatMap(({ assignments }) => assignments), ...resultAssignments].map(
      ({ target }): [number, string] => [target.start, target.name.text],
    ),
    ...changing.flatMap(({ reads }) => reads.map(({ start, text }): [number, string] => [start, text])),
    ...watchReads.map(({ node }): [number, string] => [node.start, slotNameOf(node)]),
  ];
  const namesByLine = new Map<number, Set<string>>();
  for (const [offset, name] of mentions.sort(([a], [b]) => a - b)) {
    const line = lines.lineAt(offset);
    if (values.has(name)) namesByLine.set(line, (namesByLine.get(line) ?? new Set<string>()).add(name));
  }
  const describe = (name: string): string => `${shortName(name)} = ${values.get(name)!.value}`;
  return [...namesByLine].map(([line, names]) => ({
    line,
    text: [...names].slice(0, MOST_INLINE_VALUES).map(describe).join(', '),
  }));
}
