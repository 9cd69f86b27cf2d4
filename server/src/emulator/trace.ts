import { Op } from '../bytecode/program';
import type { Machine } from '../machine/machine';
import type { Lines } from '../text/lines';
import type { Span } from '../text/span';
import { floatText } from '../watch/display';
import type { Frame } from './frame';

const MOST_ON_A_LINE = 2;

/** Follows one second from statement to statement: what each set, and whether each condition held. The machine needs `marks`. */
export class Trace {
  private readonly outcomes = new Map<Span, string>();
  private readonly endings = new Map<Span | undefined, number>();
  private previous = -1;

  constructor(private readonly machine: Machine) {
    machine.program.code.forEach(
      ({ op, span }, index) => (op === Op.store || op === Op.jumpIfZero) && this.endings.set(span, index),
    );
  }

  /** Runs a second that has been begun, to its end. */
  static of(machine: Machine): Trace {
    const trace = new Trace(machine);
    machine.stops.fill(1);
    for (let stop = 0; stop >= 0;) trace.reach((stop = machine.resume()));
    machine.stops.fill(0);
    return trace;
  }

  /** Call before each statement, and with -1 at the second's end. */
  reach(instruction: number): void {
    const { machine } = this;
    const { code, slots } = machine.program;
    const span = code[this.previous]?.span;
    const ending = span && this.endings.get(span);
    this.previous = instruction;
    if (!span || !ending || (instruction < 0 && machine.fault)) return;
    const { op, operand } = code[ending];
    if (op === Op.store) this.outcomes.set(span, `${slots[operand].name} = ${readableText(machine.valueOf(operand))}`);
    else if (code.slice(ending, operand).some(({ startsStatement }) => startsStatement))
      this.outcomes.set(span, instruction > ending && instruction < operand ? 'yes' : 'no');
  }

  byLine(lines: Lines): Frame['inline'] {
    const texts = new Map<number, string[]>();
    for (const [{ start }, text] of this.outcomes)
      texts.set(lines.lineAt(start), [...(texts.get(lines.lineAt(start)) ?? []), text].slice(-MOST_ON_A_LINE));
    return [...texts].map(([line, parts]) => ({ line, text: parts.join(', ') }));
  }
}

/** Six digits hide the dust that a unit factor leaves, but a large whole number must stay whole. */
export function readableText(value: number): string {
  return valueText(Math.abs(value) < 1e5 ? Number(value.toPrecision(6)) : value);
}

export function valueText(value: number): string {
  return Number.isNaN(value) ? 'no value' : floatText(value);
}
