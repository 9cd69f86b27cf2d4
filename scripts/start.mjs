import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { cacheFolder, installCodeServer, startCodeServer } from './code-server.mjs';
import { findOnPath, root, run, vsixPath } from './project.mjs';

const examples = join(root, 'examples');
const firstExample = join(examples, 'interval-timer.app');

/** Opens the examples in an editor that has the extension. */
export async function start() {
  if (findOnPath('code'))
    return run('code', ['--new-window', `--extensionDevelopmentPath=${root}`, examples, firstExample]);

  const password = randomBytes(12).toString('base64url');
  let server;
  try {
    installCodeServer();
    server = await startCodeServer({ profile: join(cacheFolder, 'profile'), password, withExtension: true });
  } catch (error) {
    const advice = `In VS Code, run "Extensions: Install from VSIX…" and choose ${vsixPath}. Then open ${examples}.`;
    throw new Error(
      `There is no "code" command on the PATH, and code-server is not to be had: ${error.message}\n${advice}`,
      { cause: error },
    );
  }
  console.log(
    `\nAddress:  ${server.origin}/?folder=${encodeURI(examples)}\nPassword: ${password}\n\nPress Ctrl+C to stop.`,
  );
  await server.ended;
}
