import { Uri, window, workspace, type QuickPickItem, type TextDocument } from 'vscode';
import { nameIn } from '../../../server/src/app/starters';
import { openAsNewScript } from './app-files';

/** The bundle is in `dist`, beside the examples. */
export const EXAMPLES = Uri.joinPath(Uri.file(__dirname), '..', 'examples');

export async function examples(): Promise<(QuickPickItem & { uri: Uri; content: string })[]> {
  const names = (await workspace.fs.readDirectory(EXAMPLES))
    .map(([name]) => name)
    .filter((name) => name.endsWith('.app'));
  return Promise.all(
    names.map(async (name) => {
      const uri = Uri.joinPath(EXAMPLES, name);
      const content = new TextDecoder().decode(await workspace.fs.readFile(uri));
      return {
        label: nameIn(content) ?? name,
        detail: /@description (.*)/.exec(content)?.[1],
        uri,
        content,
      };
    }),
  );
}

export async function chooseExample(placeHolder: string): Promise<TextDocument | undefined> {
  const choice = await window.showQuickPick(await examples(), { placeHolder, ignoreFocusOut: true });
  return choice && openAsNewScript(choice.content);
}
