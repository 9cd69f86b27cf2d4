import { realpathSync } from 'node:fs';
import { InputError } from '../text/input-error';
import { fileError } from './read';
import { requireWritableFolder } from './write';

// A lock that is older than this was left by a process that was killed.
const STALE_MILLISECONDS = 8000;

export async function lockCatalog(path: string): Promise<() => Promise<void>> {
  const { default: lockfile } = await import('proper-lockfile');
  try {
    requireWritableFolder(realpathSync(path));
    const retries = { retries: 150, minTimeout: 100, maxTimeout: 400, randomize: true };
    return await lockfile.lock(path, { stale: STALE_MILLISECONDS, retries, onCompromised: () => undefined });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ELOCKED')
      throw new InputError(`Another build is still writing ${path}. Try again.`);
    throw fileError('write', path, error);
  }
}
