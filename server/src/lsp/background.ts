import { Worker } from 'node:worker_threads';
import type { Connection } from 'vscode-languageserver';
import { messageOf } from '../text/input-error';
import { METHOD_PREFIX, READ_PROGRESS, SETTINGS_APPLIED } from './protocol';
import type { BackgroundRequests } from './protocol';
import type { Settings } from './settings';
import { requestFailure } from './workspace';
import type { Workspace } from './workspace';

export interface JobContext {
  settings: Settings;
  /** The text of the document that the request names. */
  text: string;
}

export interface Job extends JobContext {
  id: number;
  name: keyof BackgroundRequests;
  params: unknown;
}

export type WorkerMessage = { id: number; result?: unknown; error?: string } | { share: number };

const NAMES: (keyof BackgroundRequests)[] = [
  'emulate',
  'inspect',
  'manual',
  'exportCsv',
  'closeEmulator',
  'build',
  'onlineCompilerText',
  'findCatalog',
  'listApps',
  'importApp',
];

/** Hands slow work to a thread, so that typing never waits for it. The thread starts with the first such request. */
export function serveBackgroundRequests(connection: Connection, workspace: Workspace): void {
  const pending = new Map<number, { resolve: (result: unknown) => void; reject: (error: Error) => void }>();
  let worker: Worker | undefined;
  let lastId = 0;

  const start = (): Worker => {
    const started = new Worker(new URL('./worker.mjs', import.meta.url));
    started.on('message', (message: WorkerMessage) => {
      if ('share' in message) return void connection.sendNotification(READ_PROGRESS, message);
      const job = pending.get(message.id);
      pending.delete(message.id);
      if (message.error === undefined) job?.resolve(message.result);
      else job?.reject(requestFailure(message.error));
    });
    started.on('error', (error) => {
      worker = undefined;
      for (const { reject } of pending.values())
        reject(requestFailure(`The background thread stopped: ${messageOf(error)}`));
      pending.clear();
    });
    return started;
  };

  workspace.onConfigured = () => void (worker && connection.sendNotification(SETTINGS_APPLIED));
  for (const name of NAMES) {
    connection.onRequest(METHOD_PREFIX + name, (params: { uri?: string } | undefined) => {
      const job: Job = {
        id: ++lastId,
        name,
        params,
        settings: workspace.settings,
        text: params?.uri ? workspace.text(params.uri) : '',
      };
      (worker ??= start()).postMessage(job);
      return new Promise((resolve, reject) => pending.set(job.id, { resolve, reject }));
    });
  }
}
