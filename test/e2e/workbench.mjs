import { randomUUID } from 'node:crypto';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { startCodeServer } from '../../scripts/code-server.mjs';
import { installCodeServer } from '../../scripts/install-code-server.mjs';
import { root } from '../../scripts/project.mjs';
import { launchChromium } from '../support/chromium.mjs';

export function copyOfExamples() {
  const scratch = mkdtempSync(join(tmpdir(), 'appzone-'));
  const folder = join(scratch, 'examples');
  cpSync(join(root, 'examples'), folder, { recursive: true });
  return { scratch, folder };
}

/** code-server with a fresh profile and a copy of the examples, and a browser that has logged in to it. */
export async function openWorkbench({ withExtension, isEmpty, version = '1.100', makePackage }) {
  const { scratch, folder } = copyOfExamples();
  const password = randomUUID();
  const server = await startCodeServer({
    editor: installCodeServer(version),
    profile: scratch,
    password,
    withExtension,
    vsix: makePackage?.(scratch),
  });
  const browser = await launchChromium();
  const context = await browser.newContext({
    viewport: { width: 1400, height: 900 },
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  context.setDefaultTimeout(Number(process.env.PATIENCE_SECONDS ?? 30) * 1000);
  await context.request.post(`${server.origin}/login`, { form: { password } });

  // A webview's files have a made-up host, but the local service worker answers for it.
  // Only the files of VS Code's own Markdown preview may fail to load, as they do when the manual is closed at once.
  const outsideRequests = [];
  const isLocal = (request) => !/^https?:/.test(request.url()) || request.url().startsWith(`${server.origin}/`);
  const isPreviewStyle = (request) =>
    /^https:\/\/vscode-remote\+127-.*\/lib\/vscode\/extensions\/.*\.(css|js)$/.test(request.url());
  context.on(
    'requestfailed',
    (request) => isLocal(request) || isPreviewStyle(request) || outsideRequests.push(request.url()),
  );
  context.on(
    'response',
    (response) => isLocal(response) || response.fromServiceWorker() || outsideRequests.push(response.url()),
  );
  const page = await context.newPage();

  return {
    page,
    folder,
    outsideRequests,
    remoteUri: (path) => `vscode-remote://${new URL(server.origin).host}${path}`,
    load: (payload = {}) =>
      page.goto(
        `${server.origin}/?${new URLSearchParams({ ...(isEmpty ? { ew: 'true' } : { folder }), payload: JSON.stringify(Object.entries(payload)) })}`,
      ),
    async close() {
      await browser.close();
      await server.stop();
      rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
