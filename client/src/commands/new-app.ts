import { Selection, window, type Disposable } from 'vscode';
import type { LanguageServer } from '../language-server';
import { openDesigner } from '../pages/designer';
import { openAsNewScript } from '../scripts';
import { createAppFile } from './app-files';
import { examples } from './examples';
import { registerCommand } from './register';

const BLANK = '/***HEADER***/\n/***ENDHEADER***/\n\n/* @name My app\n   @format 0 */\nRESULT = SUUNTO_DURATION;\n';
const SAMPLE_PLAN = '- Warm 10m\n\nMain set 6x\n- Fast 1km 4:20-4:40/km\n- Rest 1m30s\n\n- Cool press lap';

export function registerNewApp(server: LanguageServer): Disposable[] {
  const newIntervalApp = async (): Promise<void> => {
    const text = await server.request('appOfPlan', { plan: SAMPLE_PLAN });
    const editor = await openAsNewScript(text);
    // Typing replaces the sample.
    const first = SAMPLE_PLAN.split('\n')[0];
    const last = SAMPLE_PLAN.split('\n').at(-1)!;
    editor.selection = new Selection(
      editor.document.positionAt(text.indexOf(first)),
      editor.document.positionAt(text.indexOf(last) + last.length),
    );
    editor.revealRange(editor.selection);
    window.setStatusBarMessage('Type your plan, then click "Write the app from this plan" above it.', 20_000);
  };
  const newDesign = async (): Promise<void> => {
    const script = await createAppFile('My app', (name) =>
      BLANK.replace('My app', name).replace('SUUNTO_DURATION', ''),
    );
    if (script) await openDesigner(script);
  };
  return [
    registerCommand('newIntervalApp', newIntervalApp),
    registerCommand('newApp', async () => {
      const ways = [
        { label: 'Blank app', detail: 'A header, a name and one line of code.', start: () => openAsNewScript(BLANK) },
        { label: 'Design an app', detail: 'Put a formula together from tiles, without code.', start: newDesign },
        { label: 'Interval app', detail: 'Type a training plan, and get its app.', start: newIntervalApp },
        ...(await examples()).map(({ label, detail, content }) => ({
          label,
          detail,
          start: () => openAsNewScript(content),
        })),
      ];
      // The walkthrough's page takes the focus as it loads, which would close the list.
      await (
        await window.showQuickPick(ways, { title: 'New App', placeHolder: 'Start from…', ignoreFocusOut: true })
      )?.start();
    }),
  ];
}
