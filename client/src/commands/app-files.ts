import { ConfigurationTarget, Uri, window, workspace, type TextDocument } from 'vscode';
import { SETTINGS_SECTION } from '../../../server/src/service/protocol';

/** Makes a file for a new app, under a name that is still free. It gives nothing if the owner chooses no folder. */
export async function createAppFile(
  wanted: string,
  textFor: (name: string) => string,
): Promise<TextDocument | undefined> {
  const folder = appsFolder() ?? (await chooseAppsFolder());
  if (!folder) return undefined;
  await workspace.fs.createDirectory(folder);
  const taken = new Set((await workspace.fs.readDirectory(folder)).map(([name]) => name.toLowerCase()));
  let name = wanted;
  for (let number = 2; taken.has(`${name}.app`.toLowerCase()); number++) name = `${wanted} ${number}`;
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
