export type ThreadRole = 'server' | 'jobs';

/** Starts the language server from the text of `browser-thread.ts`, and gives the port that it listens on. */
export function startServerInBrowser(source: BlobPart, onFailure: (message: string) => void): MessagePort {
  const address = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  const start = (role: ThreadRole, port: MessagePort): void => {
    const worker = new Worker(address);
    worker.onmessage = ({ ports }) => start('jobs', ports[0]);
    worker.onerror = ({ message }) =>
      onFailure(`A part of the program has stopped. Load the page again. ${message ?? ''}`);
    worker.postMessage(role, [port]);
  };
  const { port1, port2 } = new MessageChannel();
  start('server', port2);
  return port1;
}
