import { unwatchFile, watchFile } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { createConnection } from 'vscode-languageserver/node';
import { catalogAt, findCatalog } from '../node/find-catalog';
import { serve } from './server';

// Asking is the one way that survives a file being replaced, or not being there yet.
const POLL_MILLISECONDS = 1000;

// The library picks the transport from the arguments: --stdio, or --node-ipc from the extension.
serve(createConnection(), {
  startWorker(onMessage, onStop) {
    const worker = new Worker(new URL('./worker.mjs', import.meta.url));
    worker.on('message', onMessage);
    worker.on('error', onStop);
    return (message) => worker.postMessage(message);
  },
  findCatalog: (typed) => (typed ? catalogAt(typed) : findCatalog()),
  watchFile(path, onChange) {
    watchFile(path, { persistent: false, interval: POLL_MILLISECONDS }, onChange);
    return () => unwatchFile(path);
  },
  pause: setImmediate,
});
