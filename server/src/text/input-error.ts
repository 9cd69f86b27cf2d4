/** A fault in what the user gave us. Its message is written for them, and is shown without a stack trace. */
export class InputError extends Error {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A file could not be read or written. The message names it. */
export class FileError extends InputError {}
