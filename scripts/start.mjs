import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { startCodeServer } from './code-server.mjs';
import { cacheFolder, installCodeServer } from './install-code-server.mjs';
import { findOnPath, pagePath, root, run } from './project.mjs';

const examples = join(root, 'examples');
const firstExample = join(examples, 'interval-timer.app');

/** A Mac's VS Code is not on the PATH, unless its owner has put it there. */
export function findDesktopEditor(applications = ['/Applications', join(homedir(), 'Applications')]) {
  if (findOnPath('code')) return 'code';
  const command = join('Visual Studio Code.app', 'Contents', 'Resources', 'app', 'bin', 'code');
  return applications.map((folder) => join(folder, command)).find(existsSync);
}

/** In the system's browser, if there is a screen for one. */
export function openPage() {
  console.log(`\nThe page is ${pagePath}\nOpen it in a browser. It needs nothing else.`);
  const hasScreen = process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  const opener = { win32: 'explorer.exe', darwin: 'open' }[process.platform] ?? (hasScreen && findOnPath('xdg-open'));
  if (opener)
    spawn(opener, [pagePath], { detached: true, stdio: 'ignore' })
      .on('error', () => undefined)
      .unref();
}

/** Opens the examples in an editor that has the extension. */
export async function start() {
  const desktop = findDesktopEditor();
  if (desktop) return run(desktop, ['--new-window', `--extensionDevelopmentPath=${root}`, examples, firstExample]);

  const password = randomBytes(12).toString('base64url');
  let server;
  try {
    server = await startCodeServer({
      editor: installCodeServer(),
      profile: join(cacheFolder, 'profile'),
      password,
      withExtension: true,
    });
  } catch (error) {
    console.log(`VS Code was not found, and code-server could not be started: ${error.message}`);
    return openPage();
  }
  console.log(
    `\nAddress:  ${server.origin}/?folder=${encodeURI(examples)}\nPassword: ${password}\n\nPress Ctrl+C to stop.`,
  );
  await server.ended;
}
