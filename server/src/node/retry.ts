const PATIENCE_MILLISECONDS = 10_000;
const LONGEST_PAUSE_MILLISECONDS = 100;

/** What Windows answers to a rename while another program has the file open. Other systems allow it. */
export const CODES_OF_A_HELD_RENAME = process.platform === 'win32' ? ['EPERM', 'EACCES', 'EBUSY'] : [];

/** A virus scanner or a search index lets go of a file soon, so this tries again for a while, and then says EBUSY. */
export function whileHeldOpen<Result>(work: () => Result, codes = ['EBUSY'], patience = PATIENCE_MILLISECONDS): Result {
  const deadline = Date.now() + patience;
  for (let pause = 10; ; pause = Math.min(pause + 10, LONGEST_PAUSE_MILLISECONDS)) {
    try {
      return work();
    } catch (error) {
      if (!codes.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      if (Date.now() > deadline)
        throw Object.assign(new Error('The file is in use.', { cause: error }), { code: 'EBUSY' });
      sleep(pause);
    }
  }
}

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
