import type { Connection, Diagnostic as LspDiagnostic } from 'vscode-languageserver';
import type { App } from '../app/app';
import { diagnostics } from '../features/diagnostics';
import { messageOf } from '../text/input-error';
import { sizedApp } from './document-requests';
import type { Workspace } from './workspace';

/** Answers a client that pulls, and pushes to one that does not. Returns a function that has all of them renewed. */
export function serveDiagnostics(connection: Connection, workspace: Workspace): () => void {
  const { documents } = workspace;
  const log = (error: unknown): void => connection.console.error(messageOf(error));
  const itemsOf = (app: App | undefined, uri: string): LspDiagnostic[] =>
    app ? diagnostics(app, uri, workspace.client.manualLink) : [];
  const canRefresh = (): boolean => workspace.client.canBeAskedToPull;
  const refresh = (): void => void Promise.resolve(connection.languages.diagnostics.refresh()).catch(log);

  /** The first answer does not wait for the shrinker, so there is a second one when that is done. */
  const afterShrinking = (app: App | undefined, uri: string, renew: () => void): void => {
    if (!app?.details.shrink || !app.compiled?.awaitsShrinking) return;
    workspace.shrunkApp(uri).then((shrunk) => shrunk !== app && renew(), log);
  };

  const publish = async (uri: string): Promise<void> => {
    const version = documents.get(uri)?.version;
    const app = await workspace.app(uri);
    // A large file may have been closed, or changed again, while it was checked.
    if (app && !workspace.isCurrent(uri, app)) return;
    afterShrinking(app, uri, () => push(uri));
    await connection.sendDiagnostics({ uri, version, diagnostics: itemsOf(app, uri) });
  };
  const push = (uri: string): void => {
    // A client that pulls diagnostics would show pushed ones twice.
    if (!workspace.client.pullsDiagnostics && !workspace.isShutDown) publish(uri).catch(log);
  };
  documents.onDidChangeContent(({ document }) => push(document.uri));
  documents.onDidClose(({ document }) => push(document.uri));

  connection.languages.diagnostics.on(async ({ textDocument: { uri } }) => {
    if (!canRefresh()) await workspace.learning;
    const app = await workspace.app(uri);
    if (canRefresh()) afterShrinking(app, uri, refresh);
    return { kind: 'full', items: itemsOf(canRefresh() ? app : await sizedApp(workspace, uri), uri) };
  });

  return () => {
    documents.keys().forEach(push);
    if (workspace.client.pullsDiagnostics && canRefresh()) refresh();
  };
}
