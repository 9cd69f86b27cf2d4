import { realpathSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { clockText, RESULT } from '../watch/display';
import { InputError, messageOf } from '../text/input-error';
import { valueText } from '../emulator/describe-second';
import type { Span } from '../text/span';
import { compileDisplay, statementForLine, Trigger } from './breakpoints';
import { compileEvaluator } from './expressions';
import { currentSpan, frameName, Reference } from './inspection';
import { launch } from './launch';
import { Navigator } from './navigator';
import type { Timeline } from './timeline';

/** The numbers that the client gives its first line and its first column. */
export interface Origin {
  line: number;
  column: number;
}

/** A launched script, in the protocol's terms. */
export class Debuggee {
  readonly navigator: Navigator;
  private readonly source: DebugProtocol.Source;
  private lastBreakpointId = 0;

  constructor(
    readonly timeline: Timeline,
    readonly path: string,
    private readonly origin: Origin,
    output: (body: DebugProtocol.OutputEvent['body']) => void,
  ) {
    this.source = { name: basename(path), path };
    this.navigator = new Navigator(timeline, (message, instruction) => {
      const { line } = this.placeOf(timeline.program.code[instruction].span!);
      output({ category: 'console', output: `${message}\n`, source: this.source, line });
    });
  }

  setLineBreakpoints({
    source,
    breakpoints,
    lines,
  }: DebugProtocol.SetBreakpointsArguments): DebugProtocol.Breakpoint[] {
    const requests: DebugProtocol.SourceBreakpoint[] = breakpoints ?? lines?.map((line) => ({ line })) ?? [];
    if (canonical(source.path ?? '') !== canonical(this.path))
      return requests.map(() => ({ verified: false, message: 'Another script is being debugged.' }));
    const { timeline, navigator, origin } = this;
    navigator.lineBreakpoints = new Map();
    return requests.map((request) =>
      this.verified((id) => {
        const instruction = statementForLine(
          timeline,
          request.line - origin.line,
          (request.column ?? origin.column) - origin.column,
        );
        if (instruction === undefined) throw new InputError('There is no statement on or after this line.');
        navigator.lineBreakpoints.set(instruction, [
          ...(navigator.lineBreakpoints.get(instruction) ?? []),
          new Trigger(id, request, timeline),
        ]);
        const { line, column } = this.placeOf(timeline.program.code[instruction].span!);
        return request.column === undefined ? { line } : { line, column };
      }),
    );
  }

  dataBreakpointInfo(name: string): DebugProtocol.DataBreakpointInfoResponse['body'] {
    return this.changeableSlot(name) < 0
      ? { dataId: null, description: `Only own variables and ${RESULT} can be watched for changes.` }
      : { dataId: name, description: `${name} changes`, accessTypes: ['write'], canPersist: true };
  }

  setDataBreakpoints(requests: DebugProtocol.DataBreakpoint[]): DebugProtocol.Breakpoint[] {
    this.navigator.dataBreakpoints = [];
    return requests.map((request) =>
      this.verified((id) => {
        const slot = this.changeableSlot(request.dataId);
        if (slot < 0) throw new InputError(`${request.dataId} is not an own variable of this script.`);
        this.navigator.dataBreakpoints.push({
          name: request.dataId,
          slot,
          trigger: new Trigger(id, request, this.timeline),
        });
        return {};
      }),
    );
  }

  stackFrame(): DebugProtocol.StackFrame {
    return { id: 1, name: frameName(this.timeline), source: this.source, ...this.placeOf(currentSpan(this.timeline)) };
  }

  evaluate(expression: string): string {
    const { app, program } = this.timeline;
    // An editor's hover sends a tail's name without its brackets.
    const tail = app.watchReads.some(({ variable }) => variable.tail && variable.name === expression);
    const whole = tail ? program.slots.find(({ name }) => name?.startsWith(`${expression}[`))!.name! : expression;
    return compileDisplay(whole, this.timeline)();
  }

  setVariable({ variablesReference, name, value }: DebugProtocol.SetVariableArguments): string {
    const slot = variablesReference === Reference.own ? this.changeableSlot(name) : -1;
    if (slot < 0)
      throw new InputError(
        'Only own variables can be changed. To pin a watch variable, use "set" in the launch configuration.',
      );
    this.timeline.edit(slot, compileEvaluator(value, this.timeline)());
    return valueText(this.timeline.runner.machine.valueOf(slot));
  }

  closingWords(): string {
    return `The workout ended at ${clockText(this.timeline.seconds - 1)}.\n`;
  }

  private changeableSlot(name: string): number {
    return name === RESULT || this.timeline.app.ownVariables.has(name) ? this.timeline.slotNamed(name) : -1;
  }

  private verified(set: (id: number) => Partial<DebugProtocol.Breakpoint>): DebugProtocol.Breakpoint {
    const id = ++this.lastBreakpointId;
    try {
      return { id, verified: true, ...set(id) };
    } catch (error) {
      return { id, verified: false, message: messageOf(error) };
    }
  }

  private placeOf({ start }: Span): Origin {
    const { line, character } = this.timeline.app.lines.positionAt(start);
    return { line: line + this.origin.line, column: character + this.origin.column };
  }
}

/** Clients spell one file in several ways: through links, or with another case of the drive letter. */
function canonical(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

/** The verdicts that breakpoints will get once their script is launched. */
export async function previewBreakpoints(
  args: DebugProtocol.SetBreakpointsArguments,
  origin: Origin,
): Promise<DebugProtocol.Breakpoint[]> {
  try {
    const { timeline } = await launch({ program: args.source.path });
    return new Debuggee(timeline, args.source.path!, origin, () => undefined).setLineBreakpoints(args);
  } catch (error) {
    return (args.breakpoints ?? []).map(() => ({ verified: false, message: messageOf(error) }));
  }
}
