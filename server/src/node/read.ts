import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { decodeText, type DecodedText } from '../text/encoding';
import { FileError, InputError, messageOf } from '../text/input-error';
import { LIMITS, megabytes } from '../text/limits';
import { sleep, whileHeldOpen } from './retry';

export const STANDARD_INPUT = '-';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such file or folder',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EBUSY: 'another program has it open. Close that program, such as SuuntoLink, and try again',
};

const MACOS_ADVICE =
  ' macOS protects files inside an application. Allow the program that you are using in System Settings → Privacy & Security → App Management (or Full Disk Access), then restart it.';

export function fileError(verb: string, path: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const { code = '' } = error as NodeJS.ErrnoException;
  const isProtected = verb !== 'read' && ['EPERM', 'EACCES'].includes(code) && /\.app\/Contents\//i.test(path);
  return new FileError(
    `Cannot ${verb} ${path}: ${CAUSES[code] ?? messageOf(error)}.${isProtected ? MACOS_ADVICE : ''}`,
  );
}

/** Reads a file or standard input, and stops as soon as it passes the limit. */
export function readBytes(path: string, limit: number = LIMITS.catalogBytes): Buffer {
  const tooLarge = (): InputError => new FileError(`${path} is larger than the limit of ${megabytes(limit)}.`);
  let descriptor = 0;
  try {
    if (path !== STANDARD_INPUT) descriptor = whileHeldOpen(() => openSync(path, 'r'));
    const { size } = fstatSync(descriptor);
    if (size > limit) throw tooLarge();
    const chunks: Buffer[] = [];
    for (let total = 0; ;) {
      const chunk = Buffer.allocUnsafe(Math.max(size - total, 65536));
      const count = readWhenReady(descriptor, chunk);
      if (count === 0) return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
      if ((total += count) > limit) throw tooLarge();
      chunks.push(chunk.subarray(0, count));
    }
  } catch (error) {
    throw fileError('read', path, error);
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

/** A pipe that another program set to non-blocking answers EAGAIN until it has data. */
function readWhenReady(descriptor: number, chunk: Buffer): number {
  for (;;) {
    try {
      return readSync(descriptor, chunk);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw error;
      sleep(5);
    }
  }
}

export function readText(path: string): DecodedText {
  return decodeText(readBytes(path));
}
