import js from '@eslint/js';
import { createNodeResolver, importX as imports } from 'eslint-plugin-import-x';
import regexp from 'eslint-plugin-regexp';
import globals from 'globals';
import typescript from 'typescript-eslint';

// In the order that data flows. Each imports only from those before it.
const LAYERS = [
  'text',
  'watch',
  'syntax',
  'analysis',
  'bytecode',
  'compiler',
  'app',
  'decompiler',
  'suuntolink',
  'workout',
  'machine',
  'emulator',
  'plans',
  'features',
  'service',
  'node',
  'browser',
  'lsp',
  'debug',
  'cli',
];
const FIRST_WITH_IO = LAYERS.indexOf('node');

const layerRules = LAYERS.map((layer, index) => {
  const later = LAYERS.slice(index + 1);
  const patterns = [
    later.length > 0 && {
      regex: `^(\\.\\./)+(${later.join('|')})/`,
      message: `${layer} may import only from the layers before it.`,
    },
    index < FIRST_WITH_IO && { regex: '^node:|^vscode-languageserver$', message: `${layer} must run in any host.` },
    layer !== 'syntax' && { regex: '^ohm-js|\\.ohm$', message: 'Only the syntax layer knows Ohm.' },
    { regex: '^(node:)?(https?|http2|net|dgram|dns|tls)$', message: 'The product uses no network.' },
  ];
  return {
    files: [`server/src/${layer}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns: patterns.filter(Boolean) }] },
  };
});

export default typescript.config(
  { ignores: ['dist', '.vscode-test', 'test-results', 'coverage', 'release'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['server/src/**/*.ts', 'client/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    extends: [typescript.configs.recommendedTypeChecked],
    plugins: { regexp, 'import-x': imports },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts'] })],
    },
    rules: {
      // One slow pattern on one odd line stops the server for every open file.
      'regexp/no-super-linear-backtracking': 'error',
      'regexp/no-super-linear-move': ['error', { ignorePartial: false }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'max-lines': ['error', 350],
    },
  },
  { files: ['test/e2e/**', 'test/pages/**'], languageOptions: { globals: { ...globals.mocha, ...globals.browser } } },
  { files: ['bench/**'], languageOptions: { globals: { ...globals.browser, gc: 'readonly' } } },
  // VS Code loads an extension's tests with require().
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  ...layerRules,
);
