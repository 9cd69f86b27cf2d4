import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder } from '../../scripts/install-code-server.mjs';
import { windowsNode } from './tools.mjs';

/** Wine shows the whole disk as drive Z. */
export const windowsPath = (path) => `Z:${path.replaceAll('/', '\\')}`;

let runs = 0;

/** Runs Node as a Windows program, in the folder, which is also its LOCALAPPDATA. Its streams are files, as a Unix pipe fails. */
export async function nodeOnWindows(folder, args) {
  const files = ['stdout', 'stderr'].map((name) => join(folder, `.${name}-${++runs}`));
  const descriptors = files.map((file) => openSync(file, 'w'));
  // Wine sets LOCALAPPDATA itself, so it is changed from the inside.
  const setUp = `data:text/javascript,process.env.LOCALAPPDATA=process.cwd()`;
  const child = spawn('wine', [windowsNode(), '--import', setUp, ...args], {
    cwd: folder,
    stdio: ['ignore', ...descriptors],
    env: {
      ...process.env,
      WINEPREFIX: join(cacheFolder, 'wine'),
      WINEDEBUG: '-all',
      // Wine calls itself Windows 7 unless it is told otherwise.
      NODE_SKIP_PLATFORM_CHECK: '1',
      WINEDLLOVERRIDES: 'mscoree,mshtml,winemenubuilder.exe=',
    },
  });
  const [status] = await once(child, 'exit');
  descriptors.forEach((descriptor) => closeSync(descriptor));
  const [stdout, stderr] = files.map((file) => readFileSync(file, 'utf8'));
  return { status, stdout, stderr };
}
