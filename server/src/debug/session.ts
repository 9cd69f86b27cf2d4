import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { DebugSession, Event, InitializedEvent, Response, TerminatedEvent } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { InputError, messageOf } from '../text/input-error';
import { type Conventions, Debuggee, pathIn, previewBreakpoints } from './debuggee';
import { frameOf, SCOPES, variablesOf } from './inspection';
import { launch, type LaunchArguments, type MomentEvent, secondsIn } from './launch';
import { EVENT_FILTERS, type Stop } from './navigator';

const THREAD = { id: 1, name: 'Watch' };

const CAPABILITIES: DebugProtocol.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsConditionalBreakpoints: true,
  supportsHitConditionalBreakpoints: true,
  supportsLogPoints: true,
  supportsDataBreakpoints: true,
  supportsEvaluateForHovers: true,
  supportsStepBack: true,
  supportsSetVariable: true,
  supportsExceptionInfoRequest: true,
  exceptionBreakpointFilters: EVENT_FILTERS,
};

/** A handler returns the response's body. What must happen after the response, it passes to `then`. */
type Handler = (args: never, then: (next: () => void) => void) => unknown;

export class AppDebugSession extends DebugSession {
  private origin: Conventions = { line: 1, column: 1 };
  private nextBreakpointId = 1;
  private launched?: { debuggee: Debuggee; args: LaunchArguments; workout: MomentEvent['workout'] };
  private readonly earlyConfiguration: ((debuggee: Debuggee) => DebugProtocol.Breakpoint[])[] = [];
  private isConfigured = false;
  private lastStop?: Stop;
  private queue = Promise.resolve();

  private readonly handlers: Record<string, Handler> = {
    initialize: (
      { linesStartAt1 = true, columnsStartAt1 = true, pathFormat }: DebugProtocol.InitializeRequestArguments,
      then,
    ) => {
      then(() => this.sendEvent(new InitializedEvent()));
      this.origin = { line: Number(linesStartAt1), column: Number(columnsStartAt1), usesUris: pathFormat === 'uri' };
      return CAPABILITIES;
    },
    launch: async (given: LaunchArguments, then) => {
      const args = withPaths(given);
      const { timeline, workout } = await launch(args);
      const path = existsSync(args.program!) ? resolve(args.program!) : args.program!;
      const debuggee = new Debuggee(
        timeline,
        path,
        this.origin,
        (body) => this.sendEvent(new Event('output', body)),
        args.source === undefined,
      );
      if (args.startAt !== undefined) debuggee.navigator.goTo(secondsIn(args.startAt));
      this.launched = { debuggee, args, workout };
      const bound = this.earlyConfiguration.splice(0).flatMap((configure) => configure(debuggee));
      then(() => {
        for (const breakpoint of bound) this.sendEvent(new Event('breakpoint', { reason: 'changed', breakpoint }));
        if (this.isConfigured) this.begin();
      });
    },
    configurationDone: (_, then) => {
      this.isConfigured = true;
      then(() => this.launched && this.begin());
    },
    disconnect: (_, then) => then(() => this.shutdown()),
    threads: () => ({ threads: [THREAD] }),

    setBreakpoints: async (args: DebugProtocol.SetBreakpointsArguments) => {
      const firstId = this.takeIds((args.breakpoints ?? args.lines ?? []).length);
      const bound = this.configure((debuggee) => debuggee.setLineBreakpoints(args, firstId));
      return { breakpoints: bound ?? (await previewBreakpoints(args, this.origin, firstId)) };
    },
    setExceptionBreakpoints: ({ filters }: DebugProtocol.SetExceptionBreakpointsArguments) =>
      void this.configure(({ navigator }) => {
        navigator.filters = new Set(filters);
        return [];
      }),
    dataBreakpointInfo: (args: DebugProtocol.DataBreakpointInfoArguments) => this.debuggee.dataBreakpointInfo(args),
    setDataBreakpoints: ({ breakpoints }: DebugProtocol.SetDataBreakpointsArguments) => {
      const firstId = this.takeIds(breakpoints.length);
      const bound = this.configure((debuggee) => debuggee.setDataBreakpoints(breakpoints, firstId));
      return { breakpoints: bound ?? breakpoints.map((_, index) => ({ id: firstId + index, verified: false })) };
    },

    continue: this.movement(({ navigator }) => navigator.forward(false)),
    next: this.movement(({ navigator }) => navigator.forward(true)),
    stepIn: this.movement(({ navigator }) => navigator.forward(true)),
    // A script has no calls to step out of, so the frame that one leaves is the second.
    stepOut: this.movement(({ navigator, timeline }) =>
      timeline.t + 1 < timeline.seconds ? { ...navigator.goTo(timeline.t + 1), reason: 'step' } : undefined,
    ),
    stepBack: this.movement(({ navigator }) => navigator.backward(true)),
    reverseContinue: this.movement(({ navigator }) => navigator.backward(false)),
    // A movement finishes before the next request is read, so there is never anything to interrupt.
    pause: () => undefined,
    goToTime: ({ time }: { time: unknown }, then) => {
      const stop = this.debuggee.navigator.goTo(secondsIn(time));
      then(() => this.announce(stop));
    },

    moveSource: ({ path }: { path: string }, then) => {
      this.debuggee.moveTo(path);
      // Another stop makes the client ask where it is.
      then(() => this.lastStop && this.announce(this.lastStop));
    },

    stackTrace: ({ startFrame }: DebugProtocol.StackTraceArguments) => ({
      stackFrames: [this.debuggee.stackFrame()].slice(startFrame),
      totalFrames: 1,
    }),
    scopes: () => ({ scopes: SCOPES }),
    variables: ({ variablesReference }: DebugProtocol.VariablesArguments) => ({
      variables: variablesOf(this.debuggee.timeline, variablesReference),
    }),
    evaluate: ({ expression }: DebugProtocol.EvaluateArguments) => ({
      result: this.debuggee.evaluate(expression),
      variablesReference: 0,
    }),
    setVariable: (args: DebugProtocol.SetVariableArguments, then) => {
      then(() => this.announceMoment());
      return { value: this.debuggee.setVariable(args) };
    },
    exceptionInfo: () => ({
      exceptionId: EVENT_FILTERS.find(({ filter }) => filter === this.lastStop?.filter)?.label ?? '',
      description: this.lastStop?.description,
      breakMode: 'always',
    }),
    source: () => ({ content: this.debuggee.timeline.app.script.text }),
  };

  /** Requests are answered in order, even when a client sends more while a workout is still being read. */
  protected override dispatchRequest(request: DebugProtocol.Request): void {
    this.queue = this.queue.then(() => this.answer(request));
  }

  private async answer(request: DebugProtocol.Request): Promise<void> {
    const response: DebugProtocol.Response = new Response(request);
    let next: (() => void) | undefined;
    try {
      if (!Object.hasOwn(this.handlers, request.command))
        throw new InputError(`The request ${request.command} is not supported.`);
      response.body = await this.handlers[request.command]((request.arguments ?? {}) as never, (step) => (next = step));
    } catch (error) {
      // The message goes as a variable, because the client would expand any {braces} in a format.
      const details = {
        id: 1,
        format: '{_message}',
        variables: { _message: messageOf(error) },
        showUser: request.command === 'launch',
      };
      return this.sendResponse({ ...response, success: false, message: messageOf(error), body: { error: details } });
    }
    this.sendResponse(response);
    try {
      next?.();
    } catch (error) {
      this.finish(`${messageOf(error)}\n`);
    }
  }

  private get debuggee(): Debuggee {
    if (!this.launched) throw new InputError('No script has been launched.');
    return this.launched.debuggee;
  }

  /** The protocol lets a client configure before it launches. Then the step waits for the launch. */
  private configure(step: (debuggee: Debuggee) => DebugProtocol.Breakpoint[]): DebugProtocol.Breakpoint[] | undefined {
    if (this.launched) return step(this.launched.debuggee);
    this.earlyConfiguration.push(step);
    return undefined;
  }

  private takeIds(count: number): number {
    return (this.nextBreakpointId += count) - count;
  }

  private movement(move: (debuggee: Debuggee) => Stop | undefined): Handler {
    return (_, then) => {
      const { debuggee } = this;
      then(() => this.announce(move(debuggee)));
      return { allThreadsContinued: true };
    };
  }

  private begin(): void {
    const { navigator } = this.debuggee;
    const { startAt, stopOnEntry, noDebug } = this.launched!.args;
    if (noDebug) Object.assign(navigator, { lineBreakpoints: new Map(), dataBreakpoints: [], filters: new Set() });
    const stopsFirst = !noDebug && (stopOnEntry === true || startAt !== undefined);
    this.announce(
      stopsFirst ? { ...navigator.goTo(secondsIn(startAt ?? 0)), reason: 'entry' } : navigator.forward(false),
    );
  }

  private announce(stop: Stop | undefined): void {
    this.lastStop = stop;
    if (!stop) return this.finish(this.debuggee.closingWords());
    const { reason, description, breakpointId } = stop;
    const hitBreakpointIds = breakpointId === undefined ? undefined : [breakpointId];
    this.sendEvent(
      new Event('stopped', {
        reason,
        description,
        text: description,
        hitBreakpointIds,
        threadId: THREAD.id,
        allThreadsStopped: true,
      }),
    );
    this.announceMoment();
  }

  private announceMoment(): void {
    const { debuggee, workout, args } = this.launched!;
    const moment: MomentEvent = {
      program: debuggee.path,
      workout,
      set: args.set,
      later: args.later,
      asBuilt: args.asBuilt,
      frame: frameOf(debuggee.timeline),
    };
    this.sendEvent(new Event('suuntoApp.moment', moment));
  }

  private finish(output: string): void {
    this.sendEvent(new Event('output', { category: 'console', output }));
    this.sendEvent(new TerminatedEvent());
  }
}

function withPaths(args: LaunchArguments): LaunchArguments {
  const program = args.program && pathIn(args.program);
  const startsAtFolder = program && args.cwd && args.source === undefined;
  return {
    ...args,
    program: startsAtFolder ? resolve(pathIn(args.cwd!), program) : program,
    workout: args.workout && pathIn(args.workout),
  };
}
