import type { DebugProtocol } from '@vscode/debugprotocol';
import { existsSync, realpathSync } from 'node:fs';
import { basename, isAbsolute, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { unitOfName } from '../emulator/describe-second';
import { compileEvaluator } from '../emulator/evaluate';
import { valueText } from '../emulator/trace';
import { readText } from '../node/read';
import { InputError, messageOf } from '../text/input-error';
import type { Span } from '../text/span';
import { clockText, RESULT } from '../watch/display';
import { compileDisplay, statementForLine, Trigger } from './breakpoints';
import { currentSpan, frameName, Reference } from './inspection';
import { launch } from './launch';
import { Navigator } from './navigator';
import type { Timeline } from './timeline';

/** The numbers that the client gives its first line and its first column. */
export interface Origin {
  line: number;
  column: number;
}

/** How the client spells lines, columns and paths. */
export interface Conventions extends Origin {
  usesUris?: boolean;
}

/** A launched script, in the protocol's terms. */
export class Debuggee {
  readonly navigator: Navigator;
  private source!: DebugProtocol.Source;
  private isOutdated = false;

  constructor(
    readonly timeline: Timeline,
    public path: string,
    private readonly origin: Conventions,
    output: (body: DebugProtocol.OutputEvent['body']) => void,
    private readsFile = true,
  ) {
    this.nameSource();
    this.navigator = new Navigator(timeline, (message, instruction) => {
      const { line } = this.placeOf(timeline.program.code[instruction].span!);
      output({ category: 'console', output: `${message}\n`, source: this.source, line });
    });
  }

  /** The script has been saved under another name. */
  moveTo(path: string): void {
    this.path = path;
    this.readsFile = true;
    this.nameSource();
  }

  /** Each breakpoint gets the next id from `firstId` on. */
  setLineBreakpoints(
    { source, breakpoints, lines, sourceModified }: DebugProtocol.SetBreakpointsArguments,
    firstId: number,
  ): DebugProtocol.Breakpoint[] {
    const requests: DebugProtocol.SourceBreakpoint[] = breakpoints ?? lines?.map((line) => ({ line })) ?? [];
    if (canonical(pathIn(source.path ?? '')) !== canonical(this.path))
      return requests.map((_, index) => ({
        id: firstId + index,
        verified: false,
        message: 'Another script is being debugged.',
      }));
    const { timeline, navigator, origin } = this;
    navigator.lineBreakpoints = new Map();
    const isOutdated = this.hasChanged(sourceModified);
    return requests.map((request, index) =>
      this.verified(firstId + index, (id) => {
        if (isOutdated) throw new InputError('The script has changed since debugging started. Restart to stop here.');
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

  dataBreakpointInfo({
    name,
    variablesReference,
  }: DebugProtocol.DataBreakpointInfoArguments): DebugProtocol.DataBreakpointInfoResponse['body'] {
    const isInScope =
      !variablesReference || variablesReference === (name === RESULT ? Reference.display : Reference.own);
    return !isInScope || this.changeableSlot(name) < 0
      ? { dataId: null, description: `Only own variables and ${RESULT} can be watched for changes.` }
      : { dataId: name, description: `${name} changes`, accessTypes: ['write'], canPersist: true };
  }

  setDataBreakpoints(requests: DebugProtocol.DataBreakpoint[], firstId: number): DebugProtocol.Breakpoint[] {
    this.navigator.dataBreakpoints = [];
    return requests.map((request, index) =>
      this.verified(firstId + index, (id) => {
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
    // The editor offers the old value with its unit, and people change only the number.
    const unit = unitOfName(this.timeline.app, name);
    const typed =
      unit && /^-?[\d.]+ [^\s*/+-]/.test(value) && value.split(' ')[1] === unit ? value.split(' ')[0] : value;
    this.timeline.edit(slot, compileEvaluator(typed, this.timeline)());
    return valueText(this.timeline.runner.machine.valueOf(slot));
  }

  closingWords(): string {
    return `The workout ended at ${clockText(this.timeline.seconds - 1)}.\n`;
  }

  private nameSource(): void {
    const { path, origin } = this;
    this.source = { name: basename(path), path: origin.usesUris && isAbsolute(path) ? pathToFileURL(path).href : path };
  }

  private changeableSlot(name: string): number {
    return name === RESULT || this.timeline.app.ownVariables.has(name) ? this.timeline.slotNamed(name) : -1;
  }

  /** Not every client says so, and an edit may have been undone, so the file has the last word where there is one. */
  private hasChanged(saysSo = false): boolean {
    if (!this.readsFile || !existsSync(this.path)) return (this.isOutdated ||= saysSo);
    return readText(this.path).text !== this.timeline.app.script.text;
  }

  private verified(id: number, set: (id: number) => Partial<DebugProtocol.Breakpoint>): DebugProtocol.Breakpoint {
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

export function pathIn(pathOrUri: string): string {
  return /^file:/i.test(pathOrUri) ? fileURLToPath(pathOrUri) : pathOrUri;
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
  origin: Conventions,
  firstId: number,
): Promise<DebugProtocol.Breakpoint[]> {
  try {
    const program = pathIn(args.source.path ?? '');
    const { timeline } = await launch({ program });
    return new Debuggee(timeline, program, origin, () => undefined).setLineBreakpoints(args, firstId);
  } catch (error) {
    return (args.breakpoints ?? args.lines ?? []).map((_, index) => ({
      id: firstId + index,
      verified: false,
      message: messageOf(error),
    }));
  }
}
