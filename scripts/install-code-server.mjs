import { existsSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { findOnPath, run } from './project.mjs';

export const cacheFolder = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'suunto-app-zone');

/** By the version of VS Code. Each runs on one version of Node. They are pinned, because the tests use an internal interface. */
export const EDITORS = {
  '1.100': { version: '4.100.3', node: 20, compiles: true },
  1.114: { version: '4.114.0', node: 22 },
  1.139: { version: '4.139.1', node: 24 },
};

const thisNode = Number(process.versions.node.split('.')[0]);

/** The newest editor that was made for this Node, or for an earlier one. */
export function editorForThisNode() {
  return Object.keys(EDITORS).findLast((name) => EDITORS[name].node <= thisNode);
}

/** Installs a program from conda-forge once, and gives its folder. */
export function condaFolder(name, ...specification) {
  const folder = join(cacheFolder, name);
  if (existsSync(join(folder, 'conda-meta', 'history'))) return folder;
  if (!findOnPath('micromamba')) throw new Error(`Installing ${name} needs micromamba on the PATH.`);
  run('micromamba', ['create', '--yes', '--quiet', '--prefix', folder, '--channel', 'conda-forge', ...specification]);
  return folder;
}

/** Gives the Node and the entry point that start the editor. Another Node than this one comes from conda-forge. */
export function installCodeServer(name = editorForThisNode()) {
  if (process.platform === 'win32') throw new Error('code-server does not run on Windows.');
  const { version, node: wanted, compiles } = EDITORS[name];
  const node =
    name === editorForThisNode()
      ? process.execPath
      : join(condaFolder(`node-${wanted}`, `nodejs=${wanted}`), 'bin', 'node');
  const folder = join(cacheFolder, `code-server-${version}`);
  const workbench = join(folder, 'lib', 'vscode');
  const editor = { node, entry: join(folder, 'out', 'node', 'entry.js') };
  // The link is made last, so it shows that an installation finished.
  const lastStep = join(workbench, 'node_modules.asar');
  if (existsSync(lastStep)) return editor;
  const missing = ['tar', ...(compiles ? ['make', 'g++', 'python3'] : [])].filter((tool) => !findOnPath(tool));
  if (missing.length > 0) throw new Error(`Installing code-server needs: ${missing.join(', ')}.`);

  console.log(`Installing code-server ${version} in ${folder}. This takes a few minutes, once.`);
  mkdirSync(folder, { recursive: true });
  const env = {
    ...process.env,
    PATH: dirname(node) + delimiter + process.env.PATH,
    // npm passes this project's folder on to its scripts, and a nested npm would install there.
    npm_config_local_prefix: undefined,
    npm_config_loglevel: 'error',
    JOBS: 'max',
  };
  if (node !== process.execPath) env.npm_config_nodedir = dirname(dirname(node));
  const npm = (cwd, ...args) => run('npm', args, { cwd, env, stdio: ['ignore', 'ignore', 'inherit'] });
  const archive = `code-server-${version}.tgz`;
  npm(folder, 'pack', `code-server@${version}`);
  run('tar', ['xzf', archive, '--strip-components=1'], { cwd: folder });
  rmSync(join(folder, archive));
  // Their install scripts would download binaries. The oldest needs a few native modules, which are compiled here.
  for (const part of [folder, workbench, join(workbench, 'extensions')]) {
    npm(part, 'install', '--omit=dev', '--ignore-scripts', '--no-audit', '--no-fund');
  }
  if (compiles) {
    npm(folder, 'explore', 'argon2', '--', 'node-pre-gyp', 'install', '--build-from-source');
    for (const native of ['@vscode/spdlog', 'native-watchdog', 'node-pty'])
      npm(workbench, 'explore', native, '--', 'node-gyp', 'rebuild');
  }

  const ripgrep = findOnPath('rg');
  const searchTool = join(workbench, 'node_modules', '@vscode', 'ripgrep', 'bin', 'rg');
  mkdirSync(dirname(searchTool), { recursive: true });
  if (ripgrep && !existsSync(searchTool)) symlinkSync(ripgrep, searchTool);
  symlinkSync('node_modules', lastStep);
  return editor;
}
