import { Disposable, Uri, ViewColumn, window, workspace, type WebviewPanel } from 'vscode';
import type { AppAddress } from '../../../server/src/service/library-data';
import type { BuildResult } from '../../../server/src/service/protocol';
import { messageOf } from '../../../server/src/text/input-error';
import { confirmedCatalog, reportBuild } from '../commands/build-app';
import { chooseCatalog } from '../commands/choose-catalog';
import { openAsNewScript, registerCommand, reportingErrors, withProgress } from '../commands/register';
import { examples, EXAMPLES } from '../commands/examples';
import { importApp } from '../commands/import-app';
import type { LanguageServer } from '../language-server';
import type { FromLibrary, ToLibrary } from '../page-messages';
import { loadPage } from './web-page';

export function registerLibrary(server: LanguageServer, extensionUri: Uri): Disposable {
  let panel: WebviewPanel | undefined;
  return registerCommand('browseApps', () => {
    if (panel) return panel.reveal();
    panel = window.createWebviewPanel('suuntoApp.library', 'Browse Apps', ViewColumn.Active, {
      retainContextWhenHidden: true,
    });
    const parts = host(server, panel, () => panel !== undefined);
    panel.onDidDispose(() => {
      panel = undefined;
      parts.dispose();
    });
    loadPage(panel.webview, extensionUri, 'library');
  });
}

export async function workspaceScripts(): Promise<Uri[]> {
  return (await workspace.findFiles('**/*.app', '**/node_modules/**', 2000)).sort((a, b) =>
    a.path.localeCompare(b.path),
  );
}

function host(server: LanguageServer, { webview }: WebviewPanel, isOpen: () => boolean): Disposable {
  const post = (message: ToLibrary): void => void (isOpen() && webview.postMessage(message));
  let scripts: Promise<string[]> | undefined;
  const findScripts = async (): Promise<string[]> => {
    const uris = [...(await workspaceScripts()), ...(await examples()).map(({ uri }) => uri)];
    return [...new Set(uris.filter(({ scheme }) => scheme === 'file').map(({ fsPath }) => fsPath))];
  };
  const refresh = (): void => {
    scripts = undefined;
    post({ kind: 'changed' });
  };
  const change = async (question: string, verb: string, request: () => Promise<BuildResult>): Promise<void> => {
    if (!(await confirmedCatalog(server, question, verb))) return;
    reportBuild(server, await withProgress('Changing the catalogue…', request()));
    refresh();
  };

  const receive = async (message: FromLibrary): Promise<unknown> => {
    const failure =
      (of: 'search' | 'describe') =>
      (error: unknown): ToLibrary => ({ kind: 'failure', of, message: messageOf(error) });
    switch (message.kind) {
      case 'search': {
        const found = server.request('searchApps', { ...message, scripts: await (scripts ??= findScripts()) });
        return post(
          await found.then(
            (results): ToLibrary => ({ kind: 'results', results, examplesFolder: EXAMPLES.fsPath }),
            failure('search'),
          ),
        );
      }
      case 'describe':
        return post(
          await server
            .request('describeApp', message)
            .then((page): ToLibrary => ({ kind: 'app', page }), failure('describe')),
        );
      case 'open':
        return open(server, message.address);
      case 'changeSettings':
        return change(`Add ${message.name} to SuuntoLink?`, 'Add', () => server.request('changeSettings', message));
      case 'remove':
        return change(`Remove ${message.address.name} from SuuntoLink?`, 'Remove', () =>
          server.request('removeApp', message),
        );
      case 'chooseCatalog':
        return chooseCatalog(server);
    }
  };
  const watcher = workspace.createFileSystemWatcher('**/*.app');
  return Disposable.from(
    webview.onDidReceiveMessage((message: FromLibrary) => reportingErrors(() => receive(message))),
    server.onSettingsApplied(refresh),
    watcher,
    watcher.onDidCreate(refresh),
    watcher.onDidChange(refresh),
    watcher.onDidDelete(refresh),
  );
}

async function open(server: LanguageServer, { path, index }: AppAddress): Promise<unknown> {
  if (index !== undefined) return importApp(server, path, index);
  // An example opens as a copy, because an update of the extension would replace the file.
  const example = (await examples()).find(({ uri }) => uri.fsPath === path);
  return example ? openAsNewScript(example.content) : window.showTextDocument(Uri.file(path));
}
