import { defineConfig } from 'vitest/config';
import { compileGrammar } from './scripts/compile-grammar.mjs';

export default defineConfig({
  plugins: [{ name: 'ohm', transform: (_, id) => (id.endsWith('.ohm') ? compileGrammar(id) : undefined) }],
  test: {
    include: ['test/**/*.test.{ts,mjs}'],
    exclude: ['test/e2e/**'],
    reporters: ['dot'],
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
