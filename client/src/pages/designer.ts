import { commands, Disposable, ViewColumn, window, workspace, type TextDocument, type WebviewPanel } from 'vscode';
import { hasPlanTag } from '../../../server/src/app/starters';
import { registerScriptCommand } from '../commands/register';
import type { LanguageServer } from '../language-server';
import { followScript, revealScript } from '../scripts';
import { HostedPage } from './hosted-page';

export const DESIGNER_VIEW = 'suuntoApp.designer';

export function registerDesigner(server: LanguageServer): Disposable[] {
  return [
    window.registerCustomEditorProvider(
      DESIGNER_VIEW,
      { resolveCustomTextEditor: (script, view) => host(server, script, view) },
      { webviewOptions: { retainContextWhenHidden: true } },
    ),
    registerScriptCommand('openDesigner', (script) =>
      script.isUntitled ? openBesideUnsaved(server, script) : openDesigner(script),
    ),
  ];
}

export function openDesigner({ uri }: TextDocument, column = ViewColumn.Active): Thenable<unknown> {
  return commands.executeCommand('vscode.openWith', uri, DESIGNER_VIEW, column);
}

/**
 * Some versions of VS Code drop an unsaved script's text when a custom editor is opened for it. So until it is saved, the
 * designer is a plain page beside the script's own editor.
 */
async function openBesideUnsaved(server: LanguageServer, script: TextDocument): Promise<void> {
  await revealScript(script);
  const panel = window.createWebviewPanel('suuntoApp.unsavedDesigner', 'Designer', ViewColumn.Beside, {
    retainContextWhenHidden: true,
  });
  const column = panel.viewColumn;
  const parts = Disposable.from(
    followScript(
      () => script.uri,
      (saved) => openDesigner(saved, column ?? ViewColumn.Beside),
    ),
    workspace.onDidCloseTextDocument((closed) => closed === script && void panel.dispose()),
  );
  panel.onDidDispose(() => void parts.dispose());
  host(server, script, panel);
}

function host(server: LanguageServer, script: TextDocument, panel: WebviewPanel): void {
  const page = new HostedPage(server, panel.webview, {
    name: hasPlanTag(script.getText()) ? 'plan' : 'designer',
    script: () => script,
    actions: {},
  });
  const parts = Disposable.from(
    page,
    server.onDidSync((changed) => changed === script && page.emit('scriptChanged', null)),
  );
  panel.onDidDispose(() => void parts.dispose());
}
