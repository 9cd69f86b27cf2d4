import { expect } from 'vitest';

// Node reads a file into a Buffer, and the core makes plain byte arrays. Only the bytes matter.
expect.addEqualityTesters([
  (a, b) => (a instanceof Uint8Array && b instanceof Uint8Array ? Buffer.compare(a, b) === 0 : undefined),
]);
