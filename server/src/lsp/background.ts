import { LSPErrorCodes, ResponseError, type CancellationToken } from 'vscode-languageserver';
import type { JobParams, JobResult, Jobs } from '../service/service';
import type { Settings } from '../service/settings';
import { messageOf } from '../text/input-error';
import { Cancelled } from '../text/stages';
import { requestFailure } from './failures';
import type { Platform } from './platform';

export interface JobContext {
  settings: Settings;
  /** The text of the document that the request names. */
  text: string;
}

export interface Job extends JobContext {
  id: number;
  name: keyof Jobs;
  params: unknown;
}

export type ToWorker = Job | { cancel: number };

export type WorkerMessage = { id: number; result?: unknown; error?: string } | Progress;

export interface Progress {
  of: 'reading' | 'running' | 'checking';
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
  private post?: (message: ToWorker) => void;
  private lastId = 0;

  constructor(
    private readonly platform: Platform,
    private readonly contextOf: (uri: string | undefined) => JobContext,
    private readonly onProgress?: (progress: Progress) => void,
  ) {}

  get hasStarted(): boolean {
    return this.post !== undefined;
  }

  run<Name extends keyof Jobs>(
    name: Name,
    params: JobParams<Name>,
    token?: CancellationToken,
  ): Promise<JobResult<Name>> {
    const uri = (params as { uri?: string } | undefined)?.uri;
    const job: Job = { id: ++this.lastId, name, params, ...this.contextOf(uri) };
    if (SUPERSEDING.includes(name)) this.cancelAll((other) => other.name === name);
    if (name === 'closeEmulator') this.cancelAll((other) => other.name === 'emulate');
    this.post ??= this.platform.startWorker(
      (message) => this.receive(message),
      (error) => this.stopped(error),
    );
    this.post(job);
    const answer = new Promise<JobResult<Name>>((resolve, reject) =>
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
    if (this.pending.delete(id)) this.post?.({ cancel: id });
  }

  private receive(message: WorkerMessage): void {
    if ('share' in message) return this.onProgress?.(message);
    const job = this.pending.get(message.id);
    this.pending.delete(message.id);
    if (message.error === undefined) job?.resolve(message.result as never);
    else job?.reject(requestFailure(message.error));
  }

  private stopped(error: unknown): void {
    this.post = undefined;
    for (const { reject } of this.pending.values())
      reject(requestFailure(`The background thread stopped: ${messageOf(error)}`));
    this.pending.clear();
  }
}
