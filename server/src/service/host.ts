import type { SuuntoLinkEntry } from '../suuntolink/entry';

/**
 * All that the service needs from the place where it runs. Files are named by URI, and a desktop's host also takes a path,
 * as people type it. A call may block, because the service has a thread of its own. A failure is an `InputError`.
 */
export interface Host {
  /** Nothing if there is no such file or folder. */
  stat(uri: string): FileFacts | undefined;
  /** It refuses a file of more than `limit` bytes. */
  read(uri: string, limit: number): Uint8Array;
  /** The file has its old or its new content, whatever happens. `lastCheck` may throw to call the write off. */
  write(uri: string, content: Uint8Array | string, lastCheck?: () => void): void;
  /** The file that a path names, starting at a folder. Without a folder, only a whole path names one. */
  resolve(folder: string | undefined, path: string): string | undefined;
  /** The other way round, with forward slashes. */
  relative(folder: string, uri: string): string;
  /** Whether the file is below the folder, also after its links are followed. */
  isInside(folder: string, uri: string): boolean;
  readonly suuntoLink: SuuntoLinkPlaces;
}

export interface FileFacts {
  kind: 'file' | 'folder' | 'other';
  size: number;
  /** It changes whenever the content does. */
  version: string;
}

/** By name. Null is an app that its owner removed, and does not want to be offered again. */
export type AddedApps = Record<string, SuuntoLinkEntry | null>;

/** Where SuuntoLink's catalogue is, and what we keep about it. */
export interface SuuntoLinkPlaces {
  /** The catalogue that the owner's words lead to, or else the one in its usual place. */
  find(typed?: string): string | undefined;
  /** The catalogues of all installed versions, the newest first. It is empty for a file that belongs to no version. */
  versionsOf(catalog: string): string[];
  canWrite(catalog: string): boolean;
  /** Keeps our own processes apart, and gives the function that lets go. */
  lock(catalog: string): Promise<() => Promise<void>>;
  /** Makes sure that Suunto's own file is kept, and says where. `isUntouched`: it has no entry of ours. */
  keepOriginal(catalog: string, original: Uint8Array, isUntouched: boolean): string;
  addedApps(catalog: string): AddedApps;
  recordAddedApp(catalog: string, name: string, entry: SuuntoLinkEntry | null): void;
}
