import { rm, writeFile } from 'node:fs/promises';
import { build } from 'esbuild';
import { compileGrammar } from './compile-grammar.mjs';
import { licenceNotices } from './licence-notices.mjs';
import { root } from './project.mjs';

const grammarPlugin = {
  name: 'ohm',
  setup(bundler) {
    bundler.onLoad({ filter: /\.ohm$/ }, ({ path }) => ({ contents: compileGrammar(path) }));
  },
};

const common = {
  absWorkingDir: root,
  bundle: true,
  minify: true,
  sourcemap: true,
  metafile: true,
  logLevel: 'warning',
  outdir: 'dist',
};

export const nodeBundle = {
  ...common,
  platform: 'node',
  target: 'node20',
  format: 'esm',
  outExtension: { '.js': '.mjs' },
  // The bundled CommonJS libraries call require() for Node's own modules.
  banner: { js: "import{createRequire as makeRequire}from'node:module';const require=makeRequire(import.meta.url);" },
  plugins: [grammarPlugin],
};

export const browserBundle = {
  ...common,
  target: 'es2022',
  alias: { 'csv-parse/sync': 'csv-parse/browser/esm/sync' },
  plugins: [grammarPlugin],
};

export async function buildAll() {
  await rm(new URL('../dist', import.meta.url), { recursive: true, force: true });
  const results = await Promise.all([
    build({
      ...nodeBundle,
      splitting: true,
      entryPoints: {
        appzone: 'server/src/cli/main.ts',
        worker: 'server/src/lsp/worker.ts',
        server: 'server/src/lsp/main.ts',
      },
    }),
    build({
      ...common,
      platform: 'node',
      target: 'node20',
      external: ['vscode'],
      entryPoints: { extension: 'client/src/extension.ts' },
    }),
    build({
      ...browserBundle,
      entryPoints: { pages: 'client/webview/in-vscode.ts' },
    }),
  ]);
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  await writeFile(new URL('../dist/THIRD-PARTY-NOTICES.txt', import.meta.url), licenceNotices(inputs));
}
