import { lookUpWatchVariable } from '../analysis/details';
import { unitOfOwn } from '../analysis/units/infer';
import type { App } from '../app/app';
import type { Fault } from '../machine/machine';
import { displayText, RESULT } from '../watch/display';
import { paceReading } from '../watch/units';
import { findWatchVariable, prerequisitesOf, unitOf } from '../watch/variables';
import type { Frame, NamedValue } from './frame';
import type { SecondRunner } from './second-runner';
import { readableText, valueText, type Trace } from './trace';

export type Clock = Pick<Frame, 't' | 'duration' | 'lap' | 'paused'>;

/** The emulator as it stands. In the middle of a second, pass `finished` false. */
export function describeFrame(app: App, runner: SecondRunner, clock: Clock, trace: Trace, finished = true): Frame {
  const { machine } = runner;
  const values = slotValues(runner, app);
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
    inline: trace.byLine(app.lines),
  };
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

function slotValues(runner: SecondRunner, app: App): Map<string, NamedValue> {
  const values = new Map<string, NamedValue>();
  runner.machine.program.slots.forEach(({ kind, name }, slot) => {
    if (kind !== 'number' || !name) return;
    const value = runner.scriptValue(slot);

    const unit = unitOfName(app, name);
    values.set(name, {
      name,
      value: readableText(value),
      unit,
      reading: paceReading(value, unit),
    });
  });
  return values;
}

/** Of a watch variable, an own one or RESULT. It is empty if there is none, or none is known. */
export function unitOfName(app: App, name: string): string {
  return unitOf(name) || (unitOfOwn(app, name)?.symbol ?? '');
}
