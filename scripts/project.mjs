// Helpers for the npm scripts. They use Node alone, because they run before anything is installed, and on Windows too.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = dirname(dirname(fileURLToPath(import.meta.url)));
export const manifest = readJson(join(root, 'package.json'));
export const pagePath = join(root, 'dist', 'app-zone.html');
export const vsixPath = join(root, `${manifest.name}-${manifest.version}.vsix`);

/** Runs a program to its end, and throws if it fails. */
export function run(command, args, options = {}) {
  // On Windows, npm and code are batch files, which only a shell can start.
  const shell = process.platform === 'win32' && command !== process.execPath;
  const words = shell ? args.map((word) => `"${word}"`) : args;
  const { status, error } = spawnSync(command, words, { cwd: root, stdio: 'inherit', shell, ...options });
  if (status !== 0) throw new Error(`${[command, ...args].join(' ')} failed${error ? `: ${error.message}` : ''}`);
}

/** Runs a development dependency's command. */
export function runTool(packageName, command, args) {
  const folder = join(root, 'node_modules', packageName);
  const { bin } = readJson(join(folder, 'package.json'));
  run(process.execPath, [join(folder, bin[command] ?? bin), ...args]);
}

export function installDependencies() {
  const isInstalled = ([name, version]) => {
    const path = join(root, 'node_modules', name, 'package.json');
    return existsSync(path) && readJson(path).version === version;
  };
  if (Object.entries(manifest.devDependencies).every(isInstalled)) return;
  run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']);
}

export function findOnPath(command) {
  const endings = process.platform === 'win32' ? ['.cmd', '.exe'] : [''];
  const folders = (process.env.PATH ?? '').split(process.platform === 'win32' ? ';' : ':').filter(Boolean);
  return folders.flatMap((folder) => endings.map((ending) => join(folder, command + ending))).find(existsSync);
}

function readJson(path) {
  return JSON.parse(readFileSync(path, 'utf8'));
}
