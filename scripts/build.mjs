import { rm, writeFile } from 'node:fs/promises';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { compileGrammar } from './compile-grammar.mjs';
import { licenceNotices } from './licence-notices.mjs';
import { pagePath, root } from './project.mjs';
import { embeddedGzip, embeddedJson, embeddedScript, script, singlePage } from './single-page.mjs';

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

export const pageScript = { ...browserBundle, sourcemap: false };

function filesIn(folder, read, prefix = '') {
  const names = readdirSync(join(root, folder), { withFileTypes: true }).filter((entry) => entry.isFile());
  return Object.fromEntries(names.map(({ name }) => [prefix + name, read(readFileSync(join(root, folder, name)))]));
}

function manualFiles() {
  const asAddress = (bytes) => `data:image/png;base64,${bytes.toString('base64')}`;
  return { ...filesIn('docs', String), ...filesIn('docs/images', asAddress, 'images/') };
}

export async function buildAll() {
  const dist = join(root, 'dist');
  await rm(dist, { recursive: true, force: true });
  const examples = { ...filesIn('examples', String), ...filesIn('examples/watch-check', String, 'watch-check/') };
  const extension = (name, isInBrowser) => ({
    entryPoints: { [name]: `client/src/${name}.ts` },
    format: 'cjs',
    external: ['vscode'],
    define: { EXAMPLE_FILES: JSON.stringify(examples), IS_IN_BROWSER: String(isInBrowser) },
  });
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
    build({ ...common, platform: 'node', target: 'node20', ...extension('extension', false) }),
    build({ ...browserBundle, ...extension('web-extension', true) }),
    build({ ...browserBundle, entryPoints: { pages: 'client/webview/in-vscode.ts' } }),
    // The script's own address serves only links to a manual on the disk, which no client in a browser asks for.
    build({
      ...pageScript,
      define: { 'import.meta.url': 'undefined' },
      entryPoints: {
        'web-server': 'server/src/lsp/browser-server.ts',
        'web-worker': 'server/src/lsp/browser-worker.ts',
      },
    }),
  ]);
  const page = await build({
    ...pageScript,
    write: false,
    entryPoints: ['client/browser/start.ts', 'client/browser/main.ts'],
  });
  const notices = licenceNotices([...results, page].flatMap(({ metafile }) => Object.keys(metafile.inputs)));
  await writeFile(join(dist, 'THIRD-PARTY-NOTICES.txt'), notices);
  const built = (name) => readFileSync(join(dist, name), 'utf8');
  const bundled = (name) => page.outputFiles.find(({ path }) => path.endsWith(name)).text;
  const parts = [
    embeddedScript('server', built('web-server.js')),
    embeddedScript('page', bundled('main.js')),
    script(bundled('start.js')),
    embeddedGzip('worker', built('web-worker.js')),
    embeddedJson('examples', examples),
    embeddedJson('manual', manualFiles()),
  ];
  await writeFile(pagePath, singlePage(parts, bundled('main.css'), notices));
}
