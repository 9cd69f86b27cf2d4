import { ProgressLocation, Uri, window, type Disposable } from 'vscode';
import type { LanguageServer } from '../language-server';
import { plain } from '../notifications';
import { openAsNewScript } from './app-files';
import { registerCommand } from './register';

export function registerImport(server: LanguageServer): Disposable {
  return registerCommand('importApp', async (argument) => {
    const path = argument instanceof Uri ? await server.share(argument) : await chooseSource(server);
    if (!path) return;
    const apps = await window.withProgress({ location: ProgressLocation.Notification, title: 'Reading apps…' }, () =>
      server.request('listApps', { path }),
    );
    if (apps.length === 0) throw new Error(`${path} holds no apps.`);
    // In a pick, $(name) would turn into an icon.
    const text = (value = ''): string => value.replace(/\s+/g, ' ').replaceAll('$(', '\\$(');
    const items = apps.map(({ index, name, ruleId, description }) => ({
      index,
      label: text(name) || '(no name)',
      description: ruleId?.toString(),
      detail: text(description),
    }));
    const options = {
      title: 'Import App',
      placeHolder: 'Search by name, id or description',
      matchOnDescription: true,
      matchOnDetail: true,
    };
    const choice = items.length === 1 ? items[0] : await window.showQuickPick(items, options);
    if (!choice) return;
    await importApp(server, path, choice.index);
  });
}

export async function importApp(server: LanguageServer, path: string, index: number): Promise<void> {
  const { source, warning } = await server.request('importApp', { path, index });
  await openAsNewScript(source);
  if (warning) void window.showInformationMessage(plain(warning));
}

async function chooseSource(server: LanguageServer): Promise<string | undefined> {
  const catalog = await server.request('findCatalog', {});
  if (catalog) {
    const choices = [
      { label: "SuuntoLink's catalogue", detail: catalog },
      { label: 'Another file…', detail: 'A .bin, a SuuntoLink entry or catalogue, or a Movescount rule' },
    ];
    const choice = await window.showQuickPick(choices, { title: 'Import App' });
    if (choice !== choices[1]) return choice && catalog;
  }
  const files = await window.showOpenDialog({
    title: 'Import App',
    filters: { 'Compiled apps, catalogues and rules': ['bin', 'json'], 'All files': ['*'] },
  });
  return files && server.share(files[0]);
}
