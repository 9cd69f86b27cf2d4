import { decodeText } from '../text/encoding';
import { FileError, InputError } from '../text/input-error';
import { LIMITS } from '../text/limits';
import type { Host } from './host';

export function textAt(host: Host, uri: string): string {
  return decodeText(host.read(uri, LIMITS.catalogBytes)).text;
}

/** Refuses to let a file be replaced unless it is empty, or of the kind that is about to be written. */
export function requireKind(host: Host, uri: string, kind: string, isOfKind: (content: Uint8Array) => boolean): void {
  const old = host.stat(uri);
  if (!old || old.kind === 'folder') return;
  if (old.kind === 'file' && (old.size === 0 || isOfKind(host.read(uri, LIMITS.catalogBytes)))) return;
  throw new InputError(`${uri} is not ${kind}, and would be lost. Choose another name, or remove it first.`);
}

/** Says which file a reader's complaint is about. */
export function aboutFile<Result>(name: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError && !(error instanceof FileError)) error.message = `${name}: ${error.message}`;
    throw error;
  }
}
