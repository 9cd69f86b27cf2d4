import { setImmediate } from 'node:timers/promises';
import { parentPort } from 'node:worker_threads';
import { nodeHost } from '../node/node-host';
import { serveJobs } from './serve-jobs';

const port = parentPort!;
port.on(
  'message',
  serveJobs(nodeHost, (message) => port.postMessage(message), setImmediate),
);
