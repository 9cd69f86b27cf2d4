import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seeded } from '../support/generated-scripts';
import { PARSERS, runOf } from '../support/long-inputs';

describe.each(Object.entries(PARSERS))('the reader of %s', (_, { tokens, sound, read }) => {
  const token = fc.constantFrom(...tokens);

  it('does not throw on long runs of its own tokens', () => {
    fc.assert(
      fc.property(fc.array(token, { minLength: 1, maxLength: 2 }), token, (repeated, last) => {
        expect(() => read(runOf(repeated, 3000) + last)).not.toThrow();
      }),
      seeded(40),
    );
  });

  it('does not throw on damaged copies', () => {
    const damage = fc.array(fc.tuple(fc.nat(sound.length), fc.nat(3), token), { minLength: 1, maxLength: 6 });
    fc.assert(
      fc.property(damage, (edits) => {
        const text = edits.reduce(
          (before, [at, cut, added]) => before.slice(0, at) + added + before.slice(at + cut),
          sound,
        );
        expect(() => read(text)).not.toThrow();
      }),
      seeded(300),
    );
  });
});
