// The language server's thread in a browser. Its first message brings the port that it listens on.
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import type { WorkerMessage } from './background';
import { pause } from './browser-pause';
import type { Platform } from './platform';
import { serve } from './server';

const platform: Platform = {
  // VS Code lets no worker start another, so `start-in-browser.ts` is asked to.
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

self.onmessage = ({ ports: [port] }) =>
  serve(createConnection(new BrowserMessageReader(port), new BrowserMessageWriter(port)), platform);
