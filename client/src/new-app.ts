import { Uri, window, workspace } from 'vscode';
import type { Disposable } from 'vscode';
import { openAsNewScript, registerCommand } from './commands';

const BLANK = {
  label: 'Blank app',
  detail: 'A header, a name and one line of code.',
  content: '/***HEADER***/\n/***ENDHEADER***/\n\n/* @name My app\n   @format 0 */\nRESULT = SUUNTO_DURATION;\n',
};

/** The templates are the examples that ship with the extension. */
export function registerNewApp(extensionUri: Uri): Disposable {
  return registerCommand('newApp', async () => {
    const folder = Uri.joinPath(extensionUri, 'examples');
    const names = (await workspace.fs.readDirectory(folder))
      .map(([name]) => name)
      .filter((name) => name.endsWith('.app'));
    const examples = await Promise.all(
      names.map(async (name) => {
        const content = new TextDecoder().decode(await workspace.fs.readFile(Uri.joinPath(folder, name)));
        return {
          label: /@name (.*)/.exec(content)?.[1] ?? name,
          detail: /@description (.*)/.exec(content)?.[1],
          content,
        };
      }),
    );
    const choice = await window.showQuickPick([BLANK, ...examples], { title: 'New App', placeHolder: 'Start from…' });
    if (choice) await openAsNewScript(choice.content);
  });
}
