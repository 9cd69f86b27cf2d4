import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { nodeBundle } from '../scripts/build.mjs';
import { run } from '../scripts/project.mjs';
import { measurePage } from './page.mjs';
import { checkLargest, compareServers, editToChart, watchForLeaks } from './servers.mjs';

async function bundleAndRun(name) {
  const outdir = mkdtempSync(join(tmpdir(), 'appzone-'));
  try {
    await build({ ...nodeBundle, outdir, entryPoints: [`bench/${name}.ts`] });
    run(process.execPath, ['--expose-gc', join(outdir, `${name}.mjs`)]);
  } finally {
    rmSync(outdir, { recursive: true });
  }
}

const BENCHMARKS = {
  servers: compareServers,
  largest: checkLargest,
  chart: editToChart,
  engine: () => bundleAndRun('engine'),
  shrinking: () => bundleAndRun('shrinking'),
  plans: () => bundleAndRun('plans'),
  parsers: () => bundleAndRun('parsers'),
  page: measurePage,
  leaks: watchForLeaks,
};

export async function runBenchmarks(names) {
  const unknown = names.find((name) => !Object.hasOwn(BENCHMARKS, name));
  if (unknown) throw new Error(`There is no benchmark ${unknown}. Choose from: ${Object.keys(BENCHMARKS).join(', ')}.`);
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
  for (const name of names.length > 0 ? names : Object.keys(BENCHMARKS)) await BENCHMARKS[name]();
}
