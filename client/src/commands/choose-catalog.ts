import { ConfigurationTarget, window, workspace } from 'vscode';
import { SETTINGS_SECTION } from '../../../server/src/service/protocol';
import type { LanguageServer } from '../language-server';
import { withProgress } from '../notifications';
import { pathOnDisk, requireDesktop } from '../places';

const TITLE = "Where is SuuntoLink's catalogue?";

export async function catalogPath(server: LanguageServer): Promise<string | undefined> {
  return (await server.request('findCatalog', {})) ?? chooseCatalog(server);
}

/** Asks, checks the answer, and keeps it in the settings. */
export async function chooseCatalog(server: LanguageServer): Promise<string | undefined> {
  requireDesktop('Reaching SuuntoLink');
  const browse = { label: 'Browse…', detail: 'For suunto-apps/index.json, inside SuuntoLink' };
  const type = {
    label: 'Type its path…',
    detail: 'On a Mac, a dialog may not open an application. The path of SuuntoLink itself will do.',
  };
  const way = await window.showQuickPick([browse, type], { title: TITLE, ignoreFocusOut: true });
  const files =
    way === browse ? await window.showOpenDialog({ title: TITLE, filters: { Catalogue: ['json'] } }) : undefined;
  const typed =
    way === type
      ? await window.showInputBox({ title: TITLE, placeHolder: '/Applications/Suuntolink.app', ignoreFocusOut: true })
      : files && pathOnDisk(files[0]);
  if (!typed) return undefined;
  const path = (await server.request('findCatalog', { typed }))!;
  await withProgress('Reading the catalogue…', server.request('listApps', { path }));
  await workspace.getConfiguration(SETTINGS_SECTION).update('catalog', typed, ConfigurationTarget.Global);
  return path;
}
