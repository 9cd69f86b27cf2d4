import { Disposable, Uri, ViewColumn, window, workspace, type WebviewPanel } from 'vscode';
import type { AppAddress } from '../../../server/src/service/library-data';
import { openAsNewScript, ownScripts } from '../commands/app-files';
import { confirmedCatalog, reportBuild } from '../commands/build-app';
import { chooseCatalog } from '../commands/choose-catalog';
import { importApp } from '../commands/import-app';
import { registerCommand } from '../commands/register';
import type { LanguageServer } from '../language-server';
import { pathForServer } from '../places';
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
      listScripts: async () => ({
        scripts: await (scripts ??= findScripts(server)),
        examplesFolder: pathForServer(examplesFolder(server)),
      }),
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

function examplesFolder({ extensionUri }: LanguageServer): Uri {
  return Uri.joinPath(extensionUri, 'examples');
}

async function findScripts(server: LanguageServer): Promise<string[]> {
  const uris = [
    ...(await ownScripts()),
    ...Object.keys(EXAMPLE_FILES).map((fileName) => Uri.joinPath(examplesFolder(server), fileName)),
  ];
  const shared = await Promise.allSettled(uris.map((uri) => server.share(uri)));
  return [...new Set(shared.flatMap((path) => (path.status === 'fulfilled' ? path.value : [])))];
}

async function open(server: LanguageServer, { path, index }: AppAddress): Promise<unknown> {
  if (index !== undefined) return importApp(server, path, index);
  // An example opens as a copy, because an update of the extension would replace the file.
  const example = Object.keys(EXAMPLE_FILES).find(
    (name) => pathForServer(Uri.joinPath(examplesFolder(server), name)) === path,
  );
  if (example) return openAsNewScript(EXAMPLE_FILES[example]);
  const uri = IS_IN_BROWSER ? (await ownScripts()).find((own) => pathForServer(own) === path) : Uri.file(path);
  return uri && window.showTextDocument(uri);
}
