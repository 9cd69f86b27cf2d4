import type { ToWorker, WorkerMessage } from './background';

/** What the language server needs from Node, or from a browser. */
export interface Platform {
  /** Starts a thread that runs `serveJobs`. */
  startWorker(
    onMessage: (message: WorkerMessage) => void,
    onStop: (error: unknown) => void,
  ): (message: ToWorker) => void;
  findCatalog(typed: string | undefined): string | undefined;
  /** Gives the function that ends the watch. */
  watchFile(uri: string, onChange: () => void): () => void;
  /** Lets waiting messages be read. */
  pause(): Promise<void>;
  /** Its client then hands files over, and takes them back. */
  keepsFilesInMemory?: boolean;
}
