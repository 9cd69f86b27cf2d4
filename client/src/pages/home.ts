import { commands, Disposable, Uri, window, workspace, type TextDocument } from 'vscode';
import { hasPlanTag } from '../../../server/src/app/starters';
import { SETTINGS_SECTION } from '../../../server/src/service/protocol';
import { decodeText } from '../../../server/src/text/encoding';
import { fileNameOf } from '../../../server/src/text/file-names';
import type { MyApp, Preferences } from '../../webview/shared/page-host';
import { ownScripts } from '../commands/app-files';
import { startApp } from '../commands/new-app';
import type { LanguageServer } from '../language-server';
import { currentScript, documentAt, isSame } from '../scripts';
import { openDesigner } from './designer';
import { HostedPage } from './hosted-page';
import { watchScripts } from './library';

const MOST_APPS = 200;

export function registerHome(server: LanguageServer): Disposable {
  return window.registerWebviewViewProvider('suuntoApp.home', {
    resolveWebviewView(view) {
      const page = new HostedPage(server, view.webview, {
        name: 'home',
        actions: {
          setPreferences,
          myApps,
          openMyApp: async (id) => openInItsPage(server, await workspace.openTextDocument(Uri.parse(id))),
          newApp: startApp,
          checkSetup: () => commands.executeCommand('suuntoApp.checkSetup'),
          browseApps: () => commands.executeCommand('suuntoApp.browseApps'),
        },
      });
      const refresh = (): void => void (view.visible && page.emit('filesChanged', null));
      const parts = Disposable.from(
        page,
        watchScripts(refresh),
        server.onDidSync(refresh),
        window.tabGroups.onDidChangeTabs(refresh),
      );
      view.onDidDispose(() => void parts.dispose());
    },
  });
}

async function setPreferences({ watch, units }: Partial<Preferences>): Promise<void> {
  const settings = workspace.getConfiguration(SETTINGS_SECTION);
  // A value in the folder's settings would hide one in the owner's.
  const update = (name: string, value: unknown): Thenable<void> =>
    settings.update(name, value, settings.inspect(name)?.workspaceValue === undefined);
  if (watch !== undefined) await update('devices', watch ? [watch] : []);
  if (units) await update('units', units);
}

async function myApps(): Promise<MyApp[]> {
  const open = (await currentScript())?.uri;
  const apps = (await ownScripts()).slice(0, MOST_APPS).map(async (uri) => ({
    id: uri.toString(),
    fileName: fileNameOf(uri.path),
    text: documentAt(uri)?.getText() ?? decodeText(await workspace.fs.readFile(uri)).text,
    isOpen: isSame(uri, open),
  }));
  // A file may be deleted between the search and the reading.
  return (await Promise.allSettled(apps)).flatMap((app) => (app.status === 'fulfilled' ? app.value : []));
}

async function openInItsPage(server: LanguageServer, script: TextDocument): Promise<void> {
  const uri = script.uri.toString();
  const view = await server.request('designerView', { uri }).catch(() => undefined);
  if (hasPlanTag(script.getText()) || view?.view.tiles) await openDesigner(script);
  else await window.showTextDocument(script);
}
