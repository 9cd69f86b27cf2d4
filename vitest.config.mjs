import { defineConfig } from 'vitest/config';
import { compileGrammar } from './scripts/compile-grammar.mjs';

export default defineConfig({
  plugins: [{ name: 'ohm', transform: (_, id) => (id.endsWith('.ohm') ? compileGrammar(id) : undefined) }],
  test: {
    include: ['test/**/*.test.{ts,mjs}'],
    exclude: ['test/e2e/**'],
    reporters: ['dot'],
    // The default leaves a core free, which on two cores is half of them.
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
