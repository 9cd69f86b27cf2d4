import { Worker } from 'node:worker_threads';
import { LSPErrorCodes, ResponseError, type CancellationToken } from 'vscode-languageserver';
import type { Diagnostic } from '../analysis/diagnostic';
import type { SizeReport } from '../compiler/size';
import { messageOf } from '../text/input-error';
import { Cancelled, type Pacer } from '../text/stages';
import type { LearnedVariables } from '../watch/variables';
import type { BackgroundRequests } from '../service/protocol';
import type { Settings } from '../service/settings';
import { requestFailure } from './workspace';

/** What the worker does for clients, and for the server itself. */
export interface Jobs extends BackgroundRequests {
  learn(params: { path: string }): LearnedVariables;
  /** The whole check, with the shrinking that the main thread leaves out. */
  check(params: { uri: string }): { diagnostics: Diagnostic[]; size?: SizeReport };
}

export interface JobContext {
  settings: Settings;
  /** The text of the document that the request names. */
  text: string;
}

/** A job's context in the worker. */
export interface WorkContext extends JobContext {
  pace: Pacer;
}

export interface Job extends JobContext {
  id: number;
  name: keyof Jobs;
  params: unknown;
}

export type ToWorker = Job | { cancel: number };

export type WorkerMessage = { id: number; result?: unknown; error?: string } | Progress;

export interface Progress {
  of: 'reading' | 'running';
  share: number;
}

/** Only the newest of these is wanted. */
const SUPERSEDING: (keyof Jobs)[] = ['emulate', 'describeApp'];
/** These change files, and run to their end once they are asked for. */
const WRITING: (keyof Jobs)[] = ['build', 'addCompiled', 'addEarlierApps', 'changeSettings', 'removeApp', 'exportCsv'];

interface Pending {
  name: keyof Jobs;
  uri?: string;
  resolve: (result: never) => void;
  reject: (error: Error) => void;
}

/** Hands slow work to a thread, so that typing never waits for it. The thread starts with the first job. */
export class Background {
  private readonly pending = new Map<number, Pending>();
  private worker?: Worker;
  private lastId = 0;

  constructor(
    private readonly contextOf: (uri: string | undefined) => JobContext,
    private readonly onProgress?: (progress: Progress) => void,
  ) {}

  get hasStarted(): boolean {
    return this.worker !== undefined;
  }

  run<Name extends keyof Jobs>(
    name: Name,
    params: Parameters<Jobs[Name]>[0],
    token?: CancellationToken,
  ): Promise<ReturnType<Jobs[Name]>> {
    const uri = (params as { uri?: string } | undefined)?.uri;
    const job: Job = { id: ++this.lastId, name, params, ...this.contextOf(uri) };
    if (SUPERSEDING.includes(name)) this.cancelAll((other) => other.name === name);
    if (name === 'closeEmulator') this.cancelAll((other) => other.name === 'emulate');
    (this.worker ??= this.start()).postMessage(job);
    const answer = new Promise<ReturnType<Jobs[Name]>>((resolve, reject) =>
      this.pending.set(job.id, { name, uri, resolve, reject }),
    );
    if (WRITING.includes(name)) return answer;
    if (token?.isCancellationRequested) this.cancel(job.id);
    token?.onCancellationRequested(() => this.cancel(job.id));
    return answer;
  }

  /** Its text has changed, so the results would be about another script. */
  dropTestsOf(uri: string): void {
    this.cancelAll((job) => job.name === 'runTests' && job.uri === uri);
  }

  private cancelAll(isStale: (job: Pending) => boolean): void {
    for (const [id, job] of this.pending) if (isStale(job)) this.cancel(id);
  }

  private cancel(id: number): void {
    this.pending.get(id)?.reject(new ResponseError(LSPErrorCodes.RequestCancelled, new Cancelled().message));
    if (this.pending.delete(id)) this.worker?.postMessage({ cancel: id });
  }

  private start(): Worker {
    const worker = new Worker(new URL('./worker.mjs', import.meta.url));
    worker.on('message', (message: WorkerMessage) => {
      if ('share' in message) return this.onProgress?.(message);
      const job = this.pending.get(message.id);
      this.pending.delete(message.id);
      if (message.error === undefined) job?.resolve(message.result as never);
      else job?.reject(requestFailure(message.error));
    });
    worker.on('error', (error) => {
      this.worker = undefined;
      for (const { reject } of this.pending.values())
        reject(requestFailure(`The background thread stopped: ${messageOf(error)}`));
      this.pending.clear();
    });
    return worker;
  }
}
