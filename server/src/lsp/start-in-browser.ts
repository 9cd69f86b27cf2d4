import { messageOf } from '../text/input-error';

/** Starts a thread from the text of its script, and hands it the port that it listens on. */
function startThread(source: BlobPart, port: MessagePort): Worker {
  const thread = new Worker(URL.createObjectURL(new Blob([source], { type: 'text/javascript' })));
  thread.postMessage(null, [port]);
  return thread;
}

export interface ServerThread {
  thread: Worker;
  port: MessagePort;
}

/** The source is that of `browser-server.ts`. */
export function startServer(source: BlobPart): ServerThread {
  const { port1, port2 } = new MessageChannel();
  return { thread: startThread(source, port2), port: port1 };
}

/** Starts the server's worker, from the source of `browser-worker.ts`, when the server asks for it. */
export function attendServer(
  server: Worker,
  workerSource: () => PromiseLike<BlobPart>,
  onFailure: (message: string) => void,
): void {
  const report = (cause = ''): void => onFailure(`A part of the program has stopped. Load the page again. ${cause}`);
  const watch = (thread: Worker): void => thread.addEventListener('error', ({ message }) => report(message));
  watch(server);
  server.onmessage = ({ ports: [port] }) =>
    workerSource().then(
      (source) => watch(startThread(source, port)),
      (error) => report(messageOf(error)),
    );
}
