import { window, type TextDocument } from 'vscode';
import { nameIn } from '../../../server/src/app/starters';
import { openAsNewScript } from './app-files';

export function examples(): { label: string; detail?: string; content: string }[] {
  return Object.entries(EXAMPLE_FILES)
    .filter(([path]) => !path.startsWith('watch-check/'))
    .map(([fileName, content]) => ({
      label: nameIn(content) ?? fileName,
      detail: /@description (.*)/.exec(content)?.[1],
      content,
    }));
}

export async function chooseExample(placeHolder: string): Promise<TextDocument | undefined> {
  const choice = await window.showQuickPick(examples(), { placeHolder, ignoreFocusOut: true });
  return choice && openAsNewScript(choice.content);
}
