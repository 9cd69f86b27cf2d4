import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  existsSync,
  lstatSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InputError } from '../text/input-error';
import { fileError } from './read';
import { CODES_OF_A_HELD_RENAME, whileHeldOpen } from './retry';

const MOST_LINKS = 40;

/**
 * The file has either its old or its new content, whatever happens. It keeps its owner and permissions, and links stay
 * links. `lastCheck` may throw to call the write off.
 */
export function writeAtomically(path: string, content: Uint8Array | string, lastCheck?: () => void): void {
  let temporary: string | undefined;
  try {
    const target = endOfLinks(path);
    const old = statSync(target, { throwIfNoEntry: false });
    if (old?.isDirectory()) throw fileError('write', path, { code: 'EISDIR' });
    if (old) accessSync(target, constants.W_OK);
    requireWritableFolder(target);
    temporary = `${target}.${process.pid}.tmp`;
    writeFileSync(temporary, content, { flush: true });
    const canStandIn = !old || (old.nlink === 1 && takesOwner(temporary, old.uid, old.gid));
    if (old) chmodSync(temporary, old.mode);
    const written = temporary;
    whileHeldOpen(() => {
      lastCheck?.();
      // A new file cannot take the place of one with a second name, or of another user's.
      if (canStandIn) renameSync(written, target);
      else writeFileSync(target, content, { flush: true });
    }, CODES_OF_A_HELD_RENAME);
  } catch (error) {
    throw fileError('write', path, error);
  } finally {
    if (temporary && existsSync(temporary)) rmSync(temporary);
  }
}

export function requireWritableFolder(path: string): void {
  try {
    accessSync(dirname(path), constants.W_OK);
  } catch (error) {
    throw fileError('write in the folder', resolve(dirname(path)), error);
  }
}

/** Unlike realpath, it also follows a link to a file that does not exist yet. */
function endOfLinks(path: string): string {
  let target = path;
  for (let links = 0; lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink(); links++) {
    if (links === MOST_LINKS) throw new InputError(`Cannot write ${path}: its links go round in a circle.`);
    target = resolve(realpathSync(dirname(target)), readlinkSync(target));
  }
  return target;
}

function takesOwner(path: string, uid: number, gid: number): boolean {
  try {
    const made = statSync(path);
    if (made.uid !== uid || made.gid !== gid) chownSync(path, uid, gid);
    return true;
  } catch {
    return false;
  }
}

/** By its permissions alone. Nothing is written to find out. */
export function isWritable(path: string): boolean {
  try {
    for (const part of [path, dirname(realpathSync(path))]) accessSync(part, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}
