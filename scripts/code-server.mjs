// code-server is VS Code's workbench as an npm package. It stands in wherever desktop VS Code cannot be had.
import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run, vsixPath } from './project.mjs';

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
  'chat.disableAIFeatures': true,
  'git.enabled': false,
  'files.autoSave': 'off',
};

/** Serves the workbench on the loopback address, behind the password. `profile` holds all of its state. */
export async function startCodeServer({ editor, profile, password, withExtension, vsix = vsixPath }) {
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
    editor.entry,
    '--user-data-dir',
    join(profile, 'data'),
    '--extensions-dir',
    join(profile, 'extensions'),
  ];
  // The newer editors complain at length of a logger that they do not need.
  if (withExtension) run(editor.node, [...base, '--force', '--install-extension', vsix], { env, stdio: 'ignore' });

  const quiet = ['telemetry', 'update-check', 'proxy', 'workspace-trust', 'getting-started-override'].map(
    (name) => `--disable-${name}`,
  );
  const server = spawn(editor.node, [...base, ...quiet, '--bind-addr', '127.0.0.1:0', '--auth', 'password'], {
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
