import type { AddedApps, FileFacts, Host, SuuntoLinkPlaces } from '../service/host';
import { utf8Of } from '../text/encoding';
import { fileNameOf } from '../text/file-names';
import { FileError } from '../text/input-error';
import { megabytes } from '../text/limits';

/** Files that last as long as the page does: what the owner has dropped on it, and what is about to be saved. */
export class MemoryHost implements Host {
  private readonly files = new Map<string, { content: Uint8Array; version: string }>();
  private readonly added: AddedApps = {};
  private writes = 0;

  readonly suuntoLink: SuuntoLinkPlaces = {
    find: (typed) => (typed && this.files.has(typed) ? typed : undefined),
    versionsOf: () => [],
    canWrite: () => false,
    lock: () => Promise.resolve(() => Promise.resolve()),
    keepOriginal: (catalog, original) => {
      const backup = originalOf(catalog);
      if (!this.files.has(backup)) this.write(backup, original);
      return fileNameOf(backup);
    },
    addedApps: () => this.added,
    recordAddedApp: (_, name, entry) => void (this.added[name] = entry),
  };

  stat(uri: string): FileFacts | undefined {
    const file = this.files.get(uri);
    return file && { kind: 'file', size: file.content.length, version: file.version };
  }

  read(uri: string, limit: number): Uint8Array {
    const content = this.files.get(uri)?.content;
    const name = fileNameOf(uri);
    if (!content)
      throw new FileError(`Cannot read ${name}: in a browser, only a file that you have opened can be read.`);
    if (content.length > limit) throw new FileError(`${name} is larger than the limit of ${megabytes(limit)}.`);
    return content;
  }

  write(uri: string, content: Uint8Array | string, lastCheck?: () => void): void {
    lastCheck?.();
    const bytes = typeof content === 'string' ? utf8Of(content) : content;
    this.files.set(uri, { content: bytes, version: String(++this.writes) });
  }

  /** There are no folders here, so a file is known by its name. */
  resolve(_: string | undefined, path: string): string {
    return memoryUri(fileNameOf(path));
  }

  relative(_: string, uri: string): string {
    return fileNameOf(uri);
  }

  isInside(folder: string, uri: string): boolean {
    return uri.startsWith(folder);
  }
}

export function memoryUri(name: string): string {
  return `memory:/${encodeURIComponent(name)}`;
}

export function originalOf(catalog: string): string {
  return `${catalog}.appzone-backup`;
}
