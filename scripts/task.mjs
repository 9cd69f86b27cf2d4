// The entry point of every npm script. Each installs what it lacks first, so each works on a fresh clone.
import { installDependencies, runTool, vsixPath } from './project.mjs';

const build = async () => (await import('./build.mjs')).buildAll();

async function packageExtension() {
  await build();
  const flags = ['--no-dependencies', '--allow-missing-repository', '--readme-path', 'docs/extension-page.md'];
  runTool('@vscode/vsce', 'vsce', ['package', ...flags, '--out', vsixPath]);
}

function lint() {
  runTool('eslint', 'eslint', ['--max-warnings', '0', '.']);
  runTool('prettier', 'prettier', ['--check', '--log-level', 'warn', '.']);
  runTool('typescript', 'tsc', []);
  runTool('typescript', 'tsc', ['--project', 'server/tsconfig.core.json']);
}

const TASKS = {
  build,
  lint,
  package: packageExtension,
  async test(args) {
    await build();
    runTool('vitest', 'vitest', ['run', ...args]);
  },
  async start() {
    await packageExtension();
    await (await import('./start.mjs')).start();
  },
  async release() {
    await packageExtension();
    (await import('./release.mjs')).makeRelease();
  },
  async web() {
    await build();
    (await import('./start.mjs')).openPage();
  },
  async e2e(args) {
    await packageExtension();
    await (await import('../test/e2e/run.mjs')).runEndToEnd(args);
  },
  async pages([pattern = '']) {
    await build();
    await (await import('../test/e2e/run.mjs')).runEndToEnd([`^pages:.*${pattern}`]);
  },
  async coverage(args) {
    await build();
    runTool('vitest', 'vitest', ['run', '--coverage', ...args]);
  },
  async watch() {
    await (await import('./watch.mjs')).watchAndBuild();
  },
  async install() {
    await packageExtension();
    (await import('../test/install/run.mjs')).testInstalls();
  },
  async bench(args) {
    await build();
    await (await import('../bench/run.mjs')).runBenchmarks(args);
  },
  async docs() {
    runTool('vitest', 'vitest', ['run', 'test/docs/reference.test.ts', '--update']);
  },
};

const [name, ...args] = process.argv.slice(2);
try {
  installDependencies();
  await TASKS[name](args);
} catch (error) {
  console.error(`\n${error.message}`);
  process.exitCode = 1;
}
