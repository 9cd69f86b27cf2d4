import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { DebugSession, Event, InitializedEvent, Response, TerminatedEvent } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { InputError, messageOf } from '../text/input-error';
import { Debuggee, previewBreakpoints } from './debuggee';
import type { Origin } from './debuggee';
import { frameOf, SCOPES, variablesOf } from './inspection';
import { launch, secondsIn } from './launch';
import type { LaunchArguments, MomentEvent } from './launch';
import { EVENT_FILTERS } from './navigator';
import type { Stop } from './navigator';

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
  private origin: Origin = { line: 1, column: 1 };
  private launched?: { debuggee: Debuggee; args: LaunchArguments; workout: MomentEvent['workout'] };
  private readonly earlyConfiguration: ((debuggee: Debuggee) => unknown)[] = [];
  private isConfigured = false;
  private lastStop?: Stop;
  private queue = Promise.resolve();

  private readonly handlers: Record<string, Handler> = {
    initialize: ({ linesStartAt1 = true, columnsStartAt1 = true }: DebugProtocol.InitializeRequestArguments, then) => {
      then(() => this.sendEvent(new InitializedEvent()));
      this.origin = { line: Number(linesStartAt1), column: Number(columnsStartAt1) };
      return CAPABILITIES;
    },
    launch: async (args: LaunchArguments, then) => {
      const { timeline, workout } = await launch(args);
      const path = existsSync(args.program!) ? resolve(args.program!) : args.program!;
      const debuggee = new Debuggee(timeline, path, this.origin, (body) => this.sendEvent(new Event('output', body)));
      if (args.startAt !== undefined) debuggee.navigator.goTo(secondsIn(args.startAt));
      this.launched = { debuggee, args, workout };
      for (const configure of this.earlyConfiguration.splice(0)) configure(debuggee);
      then(() => this.isConfigured && this.begin());
    },
    configurationDone: (_, then) => {
      this.isConfigured = true;
      then(() => this.launched && this.begin());
    },
    disconnect: (_, then) => then(() => this.shutdown()),
    threads: () => ({ threads: [THREAD] }),

    setBreakpoints: async (args: DebugProtocol.SetBreakpointsArguments) => ({
      breakpoints:
        this.configure((debuggee) => debuggee.setLineBreakpoints(args)) ??
        (await previewBreakpoints(args, this.origin)),
    }),
    setExceptionBreakpoints: ({ filters }: DebugProtocol.SetExceptionBreakpointsArguments) =>
      void this.configure(({ navigator }) => (navigator.filters = new Set(filters))),
    dataBreakpointInfo: ({ name }: DebugProtocol.DataBreakpointInfoArguments) => this.debuggee.dataBreakpointInfo(name),
    setDataBreakpoints: ({ breakpoints }: DebugProtocol.SetDataBreakpointsArguments) => ({
      breakpoints:
        this.configure((debuggee) => debuggee.setDataBreakpoints(breakpoints)) ??
        breakpoints.map(() => ({ verified: false })),
    }),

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

    stackTrace: () => ({ stackFrames: [this.debuggee.stackFrame()], totalFrames: 1 }),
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
  private configure<Answer>(step: (debuggee: Debuggee) => Answer): Answer | undefined {
    if (this.launched) return step(this.launched.debuggee);
    this.earlyConfiguration.push(step);
    return undefined;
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
    const moment: MomentEvent = { program: debuggee.path, workout, set: args.set, frame: frameOf(debuggee.timeline) };
    this.sendEvent(new Event('suuntoApp.moment', moment));
  }

  private finish(output: string): void {
    this.sendEvent(new Event('output', { category: 'console', output }));
    this.sendEvent(new TerminatedEvent());
  }
}
