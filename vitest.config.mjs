import { defineConfig } from 'vitest/config';
import { recipeModule } from './scripts/grammar-recipe.mjs';

export default defineConfig({
  plugins: [{ name: 'ohm', transform: (source, id) => (id.endsWith('.ohm') ? recipeModule(source) : undefined) }],
  test: {
    include: ['test/**/*.test.{ts,mjs}'],
    exclude: ['test/e2e/**'],
    reporters: ['dot'],
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
