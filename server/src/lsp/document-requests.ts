import type { Connection } from 'vscode-languageserver';
import type { App } from '../app/app';
import { DOCUMENT_ANSWERS, SIZED_REQUESTS } from '../service/document-answers';
import { METHOD_PREFIX, type DocumentRequests } from '../service/protocol';
import { reportingMistakes, requestFailure } from './failures';
import type { Workspace } from './workspace';

export function serveDocumentRequests(connection: Connection, workspace: Workspace): void {
  for (const name of Object.keys(DOCUMENT_ANSWERS) as (keyof DocumentRequests)[]) {
    connection.onRequest(METHOD_PREFIX + name, async (params: { uri: string }) => {
      const app = await (SIZED_REQUESTS.includes(name) ? sizedApp(workspace, params.uri) : workspace.app(params.uri));
      if (app) return reportingMistakes(() => DOCUMENT_ANSWERS[name](app, params as never));
      if (name === 'size') return null;
      throw requestFailure('The script is no longer open.');
    });
  }
}

/** Only a script with `@shrink` has a size that must be waited for. */
export async function sizedApp(workspace: Workspace, uri: string): Promise<App | undefined> {
  const app = await workspace.app(uri);
  return app?.details.shrink ? workspace.shrunkApp(uri) : app;
}
