import { Disposable, Uri, ViewColumn, window, workspace, type WebviewPanel } from 'vscode';
import type { AppAddress } from '../../../server/src/service/library-data';
import { openAsNewScript, ownScripts } from '../commands/app-files';
import { confirmedCatalog, reportBuild } from '../commands/build-app';
import { chooseCatalog } from '../commands/choose-catalog';
import { examples, EXAMPLES } from '../commands/examples';
import { importApp } from '../commands/import-app';
import { registerCommand } from '../commands/register';
import type { LanguageServer } from '../language-server';
import { HostedPage } from './hosted-page';

export function registerLibrary(server: LanguageServer): Disposable {
  let panel: WebviewPanel | undefined;
  return registerCommand('browseApps', () => {
    if (panel) return panel.reveal();
    panel = window.createWebviewPanel('suuntoApp.library', 'Browse Apps', ViewColumn.Active, {
      retainContextWhenHidden: true,
    });
    const parts = host(server, panel);
    panel.onDidDispose(() => {
      panel = undefined;
      parts.dispose();
    });
  });
}

function host(server: LanguageServer, { webview }: WebviewPanel): Disposable {
  let scripts: Promise<string[]> | undefined;
  const page = new HostedPage(server, webview, {
    name: 'library',
    actions: {
      listScripts: async () => ({ scripts: await (scripts ??= findScripts()), examplesFolder: EXAMPLES.fsPath }),
      openApp: async (address) => void (await open(server, address)),
      chooseCatalog: () => chooseCatalog(server),
      confirmCatalogChange: async (question, verb) => Boolean(await confirmedCatalog(server, question, verb)),
      reportBuild: (result) => reportBuild(server, result),
    },
  });
  return Disposable.from(
    page,
    watchScripts(() => {
      scripts = undefined;
      page.emit('filesChanged', null);
    }),
  );
}

export function watchScripts(onChange: () => void): Disposable {
  const watcher = workspace.createFileSystemWatcher('**/*.app');
  return Disposable.from(
    watcher,
    watcher.onDidCreate(onChange),
    watcher.onDidChange(onChange),
    watcher.onDidDelete(onChange),
  );
}

async function findScripts(): Promise<string[]> {
  const uris = [...(await ownScripts()), ...(await examples()).map(({ uri }) => uri)];
  return [...new Set(uris.filter(({ scheme }) => scheme === 'file').map(({ fsPath }) => fsPath))];
}

async function open(server: LanguageServer, { path, index }: AppAddress): Promise<unknown> {
  if (index !== undefined) return importApp(server, path, index);
  // An example opens as a copy, because an update of the extension would replace the file.
  const example = (await examples()).find(({ uri }) => uri.fsPath === path);
  return example ? openAsNewScript(example.content) : window.showTextDocument(Uri.file(path));
}
