import { defineConfig } from 'vitest/config';
import { compileGrammar } from './scripts/compile-grammar.mjs';

export default defineConfig({
  plugins: [{ name: 'ohm', transform: (_, id) => (id.endsWith('.ohm') ? compileGrammar(id) : undefined) }],
  test: {
    include: ['test/**/*.test.{ts,mjs}'],
    exclude: ['test/e2e/**', 'test/pages/**'],
    reporters: ['dot', './test/support/skipped-reporter.mjs'],
    // What runs only in a process of its own, such as the front doors, is tested through the bundle and not counted.
    coverage: {
      include: ['server/src/**/*.ts'],
      exclude: ['server/src/{cli,lsp,debug}/**', '**/*.d.ts'],
      reporter: ['text', 'html'],
    },
    // The default leaves a core free, which on two cores is half of them.
    maxWorkers: '100%',
    // No test replaces a module, and loading the core again for each file takes a fifth of the time.
    isolate: false,
    setupFiles: ['test/support/setup.ts'],
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
