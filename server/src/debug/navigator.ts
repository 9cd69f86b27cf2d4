import { explain } from '../emulator/describe-second';
import { valueText } from '../emulator/trace';
import { InputError } from '../text/input-error';
import { clockText } from '../watch/display';
import type { Trigger } from './breakpoints';
import { compareMoments, END_OF_SECOND, type Moment, type Timeline } from './timeline';

export const EVENT_FILTERS = [
  { filter: 'beep', label: 'Beep', description: 'The script is about to sound the alarm' },
  { filter: 'skipped', label: 'Skipped second', description: 'An input has no value, so the watch skips the script' },
  { filter: 'division', label: 'Division by zero', description: "A division by zero ends the second's run" },
  { filter: 'range', label: 'Argument out of range', description: "A function's argument ends the second's run" },
];

export interface Stop {
  reason: 'entry' | 'step' | 'goto' | 'breakpoint' | 'data breakpoint' | 'exception';
  description?: string;
  /** For an exception, the filter that caught it. */
  filter?: string;
  breakpointId?: number;
}

type Found = Stop & Moment;

/** Moves the timeline to the next or the previous moment worth stopping at. */
export class Navigator {
  lineBreakpoints = new Map<number, Trigger[]>();
  dataBreakpoints: { name: string; slot: number; trigger: Trigger }[] = [];
  filters = new Set<string>();
  private readonly beeps: Set<number>;

  constructor(
    private readonly timeline: Timeline,
    private readonly log: (message: string, instruction: number) => void,
  ) {
    const { program, statements } = timeline;
    const calls = program.code.flatMap(({ call }, index) => (call?.callee?.name === 'alarmBeep' ? [index] : []));
    this.beeps = new Set(calls.map((index) => statements.findLast((start) => start <= index)!));
  }

  /** With `stepping`, every statement is a stop. Undefined means that the workout has ended. */
  forward(stepping: boolean): Stop | undefined {
    const { timeline } = this;
    const here = timeline.moment;
    let found: Stop | undefined;
    this.scan(this.countsHits() ? 0 : here.t, timeline.seconds - 1, stepping, here, (stop) => {
      if (compareMoments(stop, here) > 0) found = stop;
      return found !== undefined;
    });
    return found;
  }

  /** Searches one stretch between checkpoints at a time, from the latest back. With nothing found it stops at the start. */
  backward(stepping: boolean): Stop {
    const { timeline } = this;
    const here = timeline.moment;
    const stretch = this.countsHits() ? timeline.seconds : timeline.checkpoints.interval;
    let found: Found | undefined;
    for (let from = Math.floor(here.t / stretch) * stretch; from >= 0 && !found; from -= stretch) {
      this.scan(from, Math.min(from + stretch - 1, here.t), stepping, undefined, (stop) => {
        if (compareMoments(stop, here) >= 0) return true;
        found = stop;
        return false;
      });
    }
    if (!found) return { ...this.goTo(0), reason: 'entry' };
    timeline.seek(found);
    return found;
  }

  /** To the first statement of a second, or to its end if the watch skips it. */
  goTo(t: number): Stop {
    const { timeline } = this;
    if (!(t >= 0 && t < timeline.seconds))
      throw new InputError(`The workout runs from 0:00:00 to ${clockText(timeline.seconds - 1)}.`);
    timeline.seek({ t, turn: 0 });
    return {
      reason: 'goto',
      description: timeline.instruction === END_OF_SECOND ? explain(timeline.runner, timeline.app) : undefined,
    };
  }

  private triggers(): Trigger[] {
    return [...[...this.lineBreakpoints.values()].flat(), ...this.dataBreakpoints.map(({ trigger }) => trigger)];
  }

  private countsHits(): boolean {
    return this.triggers().some(({ hitTest }) => hitTest);
  }

  /** Logpoints speak only after `logAfter`, so that a replay does not repeat them. */
  private scan(
    from: number,
    to: number,
    stepping: boolean,
    logAfter: Moment | undefined,
    onStop: (stop: Found) => boolean,
  ): void {
    const { timeline, lineBreakpoints } = this;
    const watchesData = this.dataBreakpoints.length > 0;
    const stopsAtBeeps = this.filters.has('beep');
    const statements =
      stepping || watchesData ? timeline.statements : [...lineBreakpoints.keys(), ...(stopsAtBeeps ? this.beeps : [])];
    for (const trigger of this.triggers()) trigger.hits = 0;
    const findChange = this.changeDetector();

    timeline.play(from, to, statements, (t, instruction) => {
      let stop = watchesData ? findChange(t) : undefined;
      if (instruction === END_OF_SECOND) {
        stop = this.eventAtEnd() ?? stop;
      } else {
        const breakpoint = this.breakpointAt(instruction, logAfter);
        if (stopsAtBeeps && this.beeps.has(instruction))
          stop = { reason: 'exception', filter: 'beep', description: 'The app beeps.' };
        stop ??= stepping ? { reason: 'step' } : breakpoint;
      }
      return stop !== undefined && onStop({ ...stop, t, turn: timeline.turn });
    });
  }

  private breakpointAt(instruction: number, logAfter: Moment | undefined): Stop | undefined {
    const triggers = this.lineBreakpoints.get(instruction);
    if (!triggers) return undefined;
    let stop: Stop | undefined;
    for (const trigger of triggers) {
      if (!trigger.fires()) continue;
      if (!trigger.message) stop ??= { reason: 'breakpoint', breakpointId: trigger.id };
      else if (logAfter && compareMoments(this.timeline, logAfter) > 0) this.log(trigger.message(), instruction);
    }
    return stop;
  }

  private eventAtEnd(): Stop | undefined {
    const { runner, app } = this.timeline;
    const filter = runner.skipped ? 'skipped' : runner.machine.fault?.kind;
    return filter && this.filters.has(filter)
      ? { reason: 'exception', filter, description: explain(runner, app) }
      : undefined;
  }

  /** Compares the watched variables from one statement to the next. Only statements change them, never the seconds between. */
  private changeDetector(): (t: number) => Stop | undefined {
    const { machine } = this.timeline.runner;
    const last: number[] = [];
    let lastSecond = -1;
    return (t) => {
      let stop: Stop | undefined;
      this.dataBreakpoints.forEach(({ name, slot, trigger }, index) => {
        const before = last[index];
        const now = machine.valueOf(slot);
        last[index] = now;
        if (t !== lastSecond || before === now || Object.is(before, now) || !trigger.fires()) return;
        stop ??= {
          reason: 'data breakpoint',
          breakpointId: trigger.id,
          description: `${name} changed from ${valueText(before)} to ${valueText(now)}.`,
        };
      });
      lastSecond = t;
      return stop;
    };
  }
}
