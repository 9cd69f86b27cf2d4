import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { fileError } from './read';

/** The file has either its old or its new content, whatever happens. It keeps its permissions, and links stay links. */
export function writeAtomically(path: string, content: Uint8Array | string): void {
  let temporary: string | undefined;
  try {
    const exists = existsSync(path);
    const target = exists ? realpathSync(path) : path;
    if (exists) accessSync(target, constants.W_OK);
    temporary = `${target}.${process.pid}.tmp`;
    writeFileSync(temporary, content, { flush: true });
    if (exists) chmodSync(temporary, statSync(target).mode);
    renameSync(temporary, target);
  } catch (error) {
    if (temporary && existsSync(temporary)) rmSync(temporary);
    throw fileError('write', path, error);
  }
}
