// The language server's thread in a browser.
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import type { WorkerMessage } from './background';
import { pause } from './browser-pause';
import type { Platform } from './platform';
import { serve } from './server';
import type { PortPurpose } from './start-in-browser';

function openPort(purpose: PortPurpose): MessagePort {
  const { port1, port2 } = new MessageChannel();
  self.postMessage(purpose, { transfer: [port2] });
  return port1;
}

const platform: Platform = {
  // VS Code lets no worker start another, so `start-in-browser.ts` is asked to.
  startWorker(onMessage) {
    const port = openPort('worker');
    port.onmessage = ({ data }: MessageEvent<WorkerMessage>) => onMessage(data);
    return (message) => port.postMessage(message);
  },
  findCatalog: (typed) => (typed?.startsWith('memory:') ? typed : undefined),
  watchFile: () => () => undefined,
  pause,
  keepsFilesInMemory: true,
};

const clientPort = openPort('client');
serve(createConnection(new BrowserMessageReader(clientPort), new BrowserMessageWriter(clientPort)), platform);
