import { ConfigurationTarget, Uri, window, workspace, type TextDocument } from 'vscode';
import { freeName, nameIn, STARTER_NAMES } from '../../../server/src/app/starters';
import { SETTINGS_SECTION } from '../../../server/src/service/protocol';

/** Makes a file for a new app, under a name that is still free. It gives nothing if the owner chooses no folder. */
export async function createAppFile(
  wanted: string,
  textFor: (name: string) => string,
): Promise<TextDocument | undefined> {
  const folder = appsFolder() ?? (await chooseAppsFolder());
  if (!folder) return undefined;
  await workspace.fs.createDirectory(folder);
  const name = freeName(
    wanted,
    (await workspace.fs.readDirectory(folder)).map(([taken]) => taken),
  );
  const uri = Uri.joinPath(folder, `${name}.app`);
  await workspace.fs.writeFile(uri, new TextEncoder().encode(textFor(name)));
  return workspace.openTextDocument(uri);
}

export function appsFolder(): Uri | undefined {
  const chosen = workspace.getConfiguration(SETTINGS_SECTION).get<string>('appsFolder');
  return workspace.workspaceFolders?.[0]?.uri ?? (chosen ? Uri.file(chosen) : undefined);
}

async function chooseAppsFolder(): Promise<Uri | undefined> {
  const [folder] =
    (await window.showOpenDialog({
      title: 'Choose a folder for your apps',
      openLabel: 'Keep My Apps Here',
      canSelectFiles: false,
      canSelectFolders: true,
    })) ?? [];
  if (folder)
    await workspace.getConfiguration(SETTINGS_SECTION).update('appsFolder', folder.fsPath, ConfigurationTarget.Global);
  return folder;
}

/** Gives an example, an import or a link a file of its own, and shows its code. */
export async function openAsNewScript(content: string): Promise<TextDocument | undefined> {
  const script = await createAppFile(nameIn(content) ?? STARTER_NAMES.code, () => content);
  if (script) await window.showTextDocument(script, { preview: false });
  return script;
}

/** The scripts of the open folders, or else of the folder that the owner has chosen. */
export async function ownScripts(): Promise<Uri[]> {
  const folder = appsFolder();
  if (!folder) return [];
  if (workspace.workspaceFolders?.length) {
    const found = await workspace.findFiles('**/*.app', '**/node_modules/**', 2000);
    return found.sort((a, b) => a.path.localeCompare(b.path));
  }
  const entries = await workspace.fs.readDirectory(folder).then(undefined, () => []);
  return entries.filter(([name]) => /^[^.].*\.app$/i.test(name)).map(([name]) => Uri.joinPath(folder, name));
}
