import type { DebugProtocol } from '@vscode/debugprotocol';
import { describeFrame, unitOfName } from '../emulator/describe-second';
import type { Frame } from '../emulator/frame';
import { clockAt } from '../emulator/replay';
import { valueText } from '../emulator/trace';
import { toScriptUnits } from '../emulator/watch-readings';
import type { Span } from '../text/span';
import { clockText, faceText, LABELS, RESULT } from '../watch/display';
import { paceReading } from '../watch/units';
import { factorOf, splitTailName } from '../watch/variables';
import { END_OF_SECOND, type Timeline } from './timeline';

export const Reference = { display: 1, own: 2, watch: 3 } as const;
// The samples of a tail have this plus the tail's slot as their reference.
const FIRST_TAIL_REFERENCE = 100;

export const SCOPES: DebugProtocol.Scope[] = [
  { name: 'Display', variablesReference: Reference.display, expensive: false },
  { name: 'Own variables', variablesReference: Reference.own, expensive: false },
  { name: 'Watch variables', variablesReference: Reference.watch, expensive: false },
];

export function frameOf(timeline: Timeline): Frame {
  return describeFrame(
    timeline.app,
    timeline.runner,
    clockAt(timeline.readings, timeline.t),
    timeline.trace(),
    timeline.instruction === END_OF_SECOND,
  );
}

/** For example `0:41:00 · lap 3`. After a pause the timer's reading is given too. */
export function frameName({ readings, t }: Timeline): string {
  const { duration, lap, paused } = clockAt(readings, t);
  return [clockText(t), `lap ${lap}`, duration !== t && `timer ${clockText(duration)}`, paused && 'paused']
    .filter(Boolean)
    .join(' · ');
}

/** The next statement. At a second's end: the missing input, the statement that failed, or the last one that ran. */
export function currentSpan(timeline: Timeline): Span {
  const { app, program, runner, instruction, t } = timeline;
  if (instruction !== END_OF_SECOND) return program.code[instruction].span!;
  const [missing] = runner.skipped ? runner.missingAt(t) : [];
  const read = missing && app.watchReads.find(({ variable }) => (variable.tail?.base ?? variable.name) === missing);
  if (read) return read.node;
  let last = timeline.statements[0];
  timeline.play(t, t, timeline.statements, (_, reached) => {
    if (reached !== END_OF_SECOND) last = reached;
    return false;
  });
  return program.code[last]?.span ?? { start: 0, end: 0 };
}

export function variablesOf(timeline: Timeline, reference: number): DebugProtocol.Variable[] {
  const { app, program, runner } = timeline;
  const plain = (name: string, value: string, evaluateName?: string): DebugProtocol.Variable => ({
    name,
    value,
    evaluateName,
    variablesReference: 0,
    presentationHint: reference === Reference.own ? undefined : { attributes: ['readOnly'] },
  });
  const withUnit = (value: number, name: string): string => valueWithUnit(value, unitOfName(app, name));

  if (reference === Reference.display) {
    const frame = frameOf(timeline);
    return [
      plain(RESULT, withUnit(runner.machine.valueOf(runner.resultSlot), RESULT), RESULT),
      ...LABELS.map((label) => plain(label, JSON.stringify(frame[label]), label)),
      plain('shown', faceText(frame)),
      plain('beep', String(frame.beep)),
      plain('light', String(frame.light)),
    ];
  }
  if (reference === Reference.own) {
    return [...app.ownVariables.keys()].map((name) =>
      plain(name, withUnit(runner.machine.valueOf(timeline.slotNamed(name)), name), name),
    );
  }
  if (reference === Reference.watch) {
    return program.slots.flatMap(({ name, role }, slot) => {
      const isTail = name?.endsWith(']');
      if (role !== 'input' && !isTail) return [];
      return {
        ...plain(name!, withUnit(runner.scriptValue(slot), name!), name),
        variablesReference: isTail ? FIRST_TAIL_REFERENCE + slot : 0,
      };
    });
  }

  const [, tail, length] = /^(.*)\[(\d+)\]$/.exec(program.slots[reference - FIRST_TAIL_REFERENCE]?.name ?? '') ?? [];
  if (!tail) return [];
  const { base } = splitTailName(tail)!;
  const { memory, addresses } = runner.machine;
  return Array.from({ length: Number(length) }, (_, age) => {
    const sample = memory[addresses[timeline.slotNamed(base)] + 1 + age];
    return plain(age === 0 ? 'newest' : `${age} before`, withUnit(toScriptUnits(sample, factorOf(base)), base));
  });
}

function valueWithUnit(value: number, unit: string): string {
  if (Number.isNaN(value) || unit === '') return valueText(value);
  const reading = paceReading(value, unit);
  return `${valueText(value)} ${unit}${reading ? ` (${reading})` : ''}`;
}
