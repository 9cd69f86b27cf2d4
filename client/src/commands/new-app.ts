import { window, type Disposable } from 'vscode';
import { STARTER_NAMES, starterText, type Starter } from '../../../server/src/app/starters';
import { openDesigner } from '../pages/designer';
import { createAppFile, openAsNewScript } from './app-files';
import { examples } from './examples';
import { registerCommand } from './register';

export async function startApp(kind: Starter): Promise<void> {
  const script = await createAppFile(STARTER_NAMES[kind], (name) => starterText(kind, name));
  if (!script) return;
  if (kind === 'code') await window.showTextDocument(script, { preview: false });
  else await openDesigner(script);
}

export function registerNewApp(): Disposable[] {
  return [
    registerCommand('newIntervalApp', () => startApp('plan')),
    registerCommand('newApp', async () => {
      const ways = [
        {
          label: 'Design an app',
          detail: 'Put a formula together from tiles, without code.',
          start: () => startApp('design'),
        },
        { label: 'Interval app', detail: 'Type a training session, and get its app.', start: () => startApp('plan') },
        { label: 'Blank app', detail: 'A header, a name and one line of code.', start: () => startApp('code') },
        ...examples().map(({ label, detail, content }) => ({
          label,
          detail,
          start: () => openAsNewScript(content),
        })),
      ];
      // The walkthrough's page takes the focus as it loads, which would close the list.
      const way = await window.showQuickPick(ways, {
        title: 'New App',
        placeHolder: 'Start from…',
        ignoreFocusOut: true,
      });
      await way?.start();
    }),
  ];
}
