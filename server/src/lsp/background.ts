import { Worker } from 'node:worker_threads';
import type { Diagnostic } from '../analysis/diagnostic';
import type { SizeReport } from '../compiler/size';
import { messageOf } from '../text/input-error';
import type { LearnedVariables } from '../watch/variables';
import type { BackgroundRequests } from './protocol';
import type { Settings } from './settings';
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

export interface Job extends JobContext {
  id: number;
  name: keyof Jobs;
  params: unknown;
}

export type WorkerMessage = { id: number; result?: unknown; error?: string } | { share: number };

/** Hands slow work to a thread, so that typing never waits for it. The thread starts with the first job. */
export class Background {
  private readonly pending = new Map<number, { resolve: (result: never) => void; reject: (error: Error) => void }>();
  private worker?: Worker;
  private lastId = 0;

  constructor(
    private readonly contextOf: (uri: string | undefined) => JobContext,
    private readonly onProgress?: (share: number) => void,
  ) {}

  get hasStarted(): boolean {
    return this.worker !== undefined;
  }

  run<Name extends keyof Jobs>(name: Name, params: Parameters<Jobs[Name]>[0]): Promise<ReturnType<Jobs[Name]>> {
    const job: Job = {
      id: ++this.lastId,
      name,
      params,
      ...this.contextOf((params as { uri?: string } | undefined)?.uri),
    };
    (this.worker ??= this.start()).postMessage(job);
    return new Promise((resolve, reject) => this.pending.set(job.id, { resolve, reject }));
  }

  private start(): Worker {
    const worker = new Worker(new URL('./worker.mjs', import.meta.url));
    worker.on('message', (message: WorkerMessage) => {
      if ('share' in message) return this.onProgress?.(message.share);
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
