// code-server is VS Code's workbench as an npm package. It stands in wherever desktop VS Code cannot be had.
import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { findOnPath, run, vsixPath } from './project.mjs';

// Pinned, because the end-to-end suite starts through an internal interface of VS Code.
const VERSION = '4.100.3';

export const cacheFolder = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'suunto-app-zone');
const folder = process.env.CODE_SERVER_DIR ?? join(cacheFolder, `code-server-${VERSION}`);
const workbenchFolder = join(folder, 'lib', 'vscode');

const QUIET_SETTINGS = {
  'telemetry.telemetryLevel': 'off',
  'update.mode': 'none',
  'workbench.enableExperiments': false,
  'workbench.startupEditor': 'none',
  'workbench.settings.enableNaturalLanguageSearch': false,
  'extensions.autoUpdate': false,
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'json.schemaDownload.enable': false,
  'remote.autoForwardPorts': false,
  'chat.commandCenter.enabled': false,
  'git.enabled': false,
  'files.autoSave': 'off',
};

export function installCodeServer() {
  // The link is made last, so it shows that an installation finished.
  const lastStep = join(workbenchFolder, 'node_modules.asar');
  if (existsSync(lastStep)) return;
  if (process.platform === 'win32') throw new Error('code-server does not run on Windows.');
  const missing = ['tar', 'make', 'g++', 'python3'].filter((tool) => !findOnPath(tool));
  if (missing.length > 0) throw new Error(`Building code-server needs: ${missing.join(', ')}.`);

  console.log(`Installing code-server ${VERSION} in ${folder}. This takes a few minutes, once.`);
  mkdirSync(folder, { recursive: true });
  // npm passes this project's folder on to its scripts, and a nested npm would install there.
  const env = { ...process.env, npm_config_local_prefix: undefined, npm_config_loglevel: 'error', JOBS: 'max' };
  const npm = (cwd, ...args) => run('npm', args, { cwd, env, stdio: ['ignore', 'ignore', 'inherit'] });
  const archive = `code-server-${VERSION}.tgz`;
  npm(folder, 'pack', `code-server@${VERSION}`);
  run('tar', ['xzf', archive, '--strip-components=1'], { cwd: folder });
  rmSync(join(folder, archive));
  // Their install scripts would download binaries, so the few native modules are compiled here instead.
  for (const part of [folder, workbenchFolder, join(workbenchFolder, 'extensions')]) {
    npm(part, 'install', '--omit=dev', '--ignore-scripts', '--no-audit', '--no-fund');
  }
  npm(folder, 'explore', 'argon2', '--', 'node-pre-gyp', 'install', '--build-from-source');
  for (const native of ['@vscode/spdlog', 'native-watchdog', 'node-pty'])
    npm(workbenchFolder, 'explore', native, '--', 'node-gyp', 'rebuild');

  const ripgrep = findOnPath('rg');
  const searchTool = join(workbenchFolder, 'node_modules', '@vscode', 'ripgrep', 'bin', 'rg');
  mkdirSync(join(searchTool, '..'), { recursive: true });
  if (ripgrep && !existsSync(searchTool)) symlinkSync(ripgrep, searchTool);
  symlinkSync('node_modules', lastStep);
}

/** Serves the workbench on the loopback address, behind the password. `profile` holds all of its state. */
export async function startCodeServer({ profile, password, withExtension }) {
  const settingsFile = join(profile, 'data', 'User', 'settings.json');
  mkdirSync(join(settingsFile, '..'), { recursive: true });
  if (!existsSync(settingsFile)) writeFileSync(settingsFile, JSON.stringify(QUIET_SETTINGS, null, 2));

  const env = {
    ...process.env,
    PASSWORD: password,
    EXTENSIONS_GALLERY: '{}',
    XDG_CONFIG_HOME: profile,
    XDG_DATA_HOME: profile,
  };
  // These would change the address or the password, or send the command to an editor that is already open.
  for (const name of ['PORT', 'CODE_SERVER_HOST', 'CODE_SERVER_CONFIG', 'HASHED_PASSWORD', 'VSCODE_IPC_HOOK_CLI'])
    delete env[name];
  const base = [
    join(folder, 'out', 'node', 'entry.js'),
    '--user-data-dir',
    join(profile, 'data'),
    '--extensions-dir',
    join(profile, 'extensions'),
  ];
  if (withExtension)
    run(process.execPath, [...base, '--force', '--install-extension', vsixPath], {
      env,
      stdio: ['ignore', 'ignore', 'inherit'],
    });

  const quiet = ['telemetry', 'update-check', 'proxy', 'workspace-trust', 'getting-started-override'].map(
    (name) => `--disable-${name}`,
  );
  const server = spawn(process.execPath, [...base, ...quiet, '--bind-addr', '127.0.0.1:0', '--auth', 'password'], {
    env,
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const ended = new Promise((resolve) => server.once('exit', resolve));
  // It has a process group of its own, so that its extension hosts stop with it.
  const kill = () => server.exitCode === null && server.signalCode === null && process.kill(-server.pid, 'SIGKILL');
  process.once('exit', kill);
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  const leave = () => process.exit();
  for (const signal of signals) process.once(signal, leave);
  server.once('exit', () => {
    process.off('exit', kill);
    for (const signal of signals) process.off(signal, leave);
  });

  let log = '';
  const origin = await new Promise((resolve, reject) => {
    const read = (data) => {
      log = (log + data).slice(-100_000);
      const [, address] = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(log) ?? [];
      if (address) resolve(address);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    ended.then(() => reject(new Error(`code-server stopped:\n${log}`)));
  });
  const stop = () => {
    kill();
    return ended;
  };
  return { origin, ended, stop };
}
