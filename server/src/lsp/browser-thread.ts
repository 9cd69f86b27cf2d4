import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import { MemoryHost } from '../browser/memory-host';
import type { ToWorker, WorkerMessage } from './background';
import type { Platform } from './platform';
import { serveJobs } from './serve-jobs';
import { serve } from './server';
import type { ThreadRole } from './start-in-browser';

// The script of every worker in a browser. Its first message says whether it is the language server, or does its jobs.
// `start-in-browser.ts` starts them all, because VS Code lets no worker start another.

/** Unlike a timer's, this pause is not stretched to 4 ms, or to a second in a hidden tab. */
function pause(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resolve) => (port1.onmessage = () => resolve(port1.close())));
}

const platform: Platform = {
  startWorker(onMessage) {
    const { port1, port2 } = new MessageChannel();
    self.postMessage(null, { transfer: [port2] });
    port1.onmessage = ({ data }: MessageEvent<WorkerMessage>) => onMessage(data);
    return (message) => port1.postMessage(message);
  },
  findCatalog: (typed) => (typed?.startsWith('memory:') ? typed : undefined),
  watchFile: () => () => undefined,
  pause,
  keepsFilesInMemory: true,
};

self.onmessage = ({ data: role, ports: [port] }: MessageEvent<ThreadRole>) => {
  if (role === 'server')
    return serve(createConnection(new BrowserMessageReader(port), new BrowserMessageWriter(port)), platform);
  const receive = serveJobs(new MemoryHost(), (message) => port.postMessage(message), pause);
  port.onmessage = ({ data }: MessageEvent<ToWorker>) => receive(data);
};
