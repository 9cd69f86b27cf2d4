// The thread that does the language server's jobs in a browser. Its first message brings the port to the server.
import { MemoryHost } from '../browser/memory-host';
import type { ToWorker } from './background';
import { pause } from './browser-pause';
import { serveJobs } from './serve-jobs';

self.onmessage = ({ ports: [port] }) => {
  const receive = serveJobs(new MemoryHost(), (message) => port.postMessage(message), pause);
  port.onmessage = ({ data }: MessageEvent<ToWorker>) => receive(data);
};
