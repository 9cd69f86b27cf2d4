import { messageOf } from '../text/input-error';

/** With each of these, the server's thread sends a port: the one that it listens on, or one for a worker that it wants. */
export type PortPurpose = 'client' | 'worker';

export interface ServerThread {
  thread: Worker;
  port: Promise<MessagePort>;
}

function startThread(source: BlobPart): Worker {
  return new Worker(URL.createObjectURL(new Blob([source], { type: 'text/javascript' })));
}

function onPort(server: Worker, purpose: PortPurpose, take: (port: MessagePort) => void): void {
  server.addEventListener('message', ({ data, ports }) => data === purpose && take(ports[0]));
}

/** The source is that of `browser-server.ts`. */
export function startServer(source: BlobPart): ServerThread {
  const thread = startThread(source);
  return { thread, port: new Promise((resolve) => onPort(thread, 'client', resolve)) };
}

/** Starts the server's worker, from the source of `browser-worker.ts`, when the server asks for it. */
export function attendServer(
  server: Worker,
  workerSource: () => PromiseLike<BlobPart>,
  onFailure: (message: string) => void,
): void {
  const report = (cause = ''): void => onFailure(`A part of the program has stopped. Load the page again. ${cause}`);
  const watch = (thread: Worker): void => thread.addEventListener('error', ({ message }) => report(message));
  const startWorker = async (port: MessagePort): Promise<void> => {
    const worker = startThread(await workerSource());
    watch(worker);
    worker.postMessage(null, [port]);
  };
  watch(server);
  onPort(server, 'worker', (port) => void startWorker(port).catch((error) => report(messageOf(error))));
}
