import { posix } from 'node:path';
import {
  commands,
  Disposable,
  Range,
  ViewColumn,
  window,
  workspace,
  WorkspaceEdit,
  type TextDocument,
  type Uri,
  type WebviewPanel,
} from 'vscode';
import type { DesignerAction } from '../../../server/src/features/designer/designer-data';
import { messageOf } from '../../../server/src/text/input-error';
import { reportingErrors } from '../commands/register';
import type { LanguageServer } from '../language-server';
import type { FromDesigner, ToDesigner } from '../page-messages';
import { followScript, isInView, registerScriptCommand, revealScript } from '../scripts';
import { loadPage } from './web-page';

export const DESIGNER_VIEW = 'suuntoApp.designer';

export function registerDesigner(server: LanguageServer, extensionUri: Uri): Disposable[] {
  return [
    window.registerCustomEditorProvider(
      DESIGNER_VIEW,
      { resolveCustomTextEditor: (script, view) => host(server, extensionUri, script, view) },
      { webviewOptions: { retainContextWhenHidden: true } },
    ),
    registerScriptCommand('openDesigner', (script) =>
      script.isUntitled ? openBesideUnsaved(server, extensionUri, script) : openDesigner(script),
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
async function openBesideUnsaved(server: LanguageServer, extensionUri: Uri, script: TextDocument): Promise<void> {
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
    workspace.onDidCloseTextDocument((closed) => closed === script && panel.dispose()),
  );
  panel.onDidDispose(() => parts.dispose());
  host(server, extensionUri, script, panel);
}

/** The page keeps nothing of the app. It sends actions, the server turns them into edits, and the text comes back as a view. */
function host(server: LanguageServer, extensionUri: Uri, script: TextDocument, panel: WebviewPanel): void {
  const uri = script.uri.toString();
  let isOpen = true;
  const post = (message: ToDesigner): void => void (isOpen && panel.webview.postMessage(message));
  const show = async (withPalette = false): Promise<void> =>
    post({
      kind: 'view',
      fileName: posix.basename(script.uri.path),
      ...(await server.request('designerView', { uri, withPalette })),
    });

  const edit = async (action: DesignerAction): Promise<void> => {
    const { version } = script;
    const changes = new WorkspaceEdit();
    for (const {
      range: { start, end },
      newText,
    } of await server.request('designerEdits', { uri, action })) {
      changes.replace(script.uri, new Range(start.line, start.character, end.line, end.character), newText);
    }
    if (script.version !== version || !(await workspace.applyEdit(changes)))
      throw new Error('The script could not be changed just now. Try again.');
  };
  // Each edit is worked out on the text that the one before it left.
  let edits = Promise.resolve();
  const receive = async (message: FromDesigner): Promise<unknown> => {
    if (message.kind === 'edit') {
      const { action } = message;
      return (edits = edits
        .then(() => edit(action))
        .catch((error: unknown) => post({ kind: 'refusal', action, message: messageOf(error) })));
    }
    if (message.kind === 'simulate')
      return post({
        kind: 'simulation',
        simulation: await server.request('simulate', { uri, values: message.values }).catch(() => null),
      });
    await edits;
    if (message.kind === 'ready') return show(true);
    if (message.kind === 'openCode')
      return isInView(script) && script.isUntitled
        ? revealScript(script)
        : window.showTextDocument(script, { viewColumn: ViewColumn.Beside });
    return commands.executeCommand(`suuntoApp.${message.kind}`, script.uri);
  };

  const parts = Disposable.from(
    panel.webview.onDidReceiveMessage((message: FromDesigner) => reportingErrors(() => receive(message))),
    server.onDidSync((changed) => changed === script && reportingErrors(show)),
    server.onSettingsApplied(() => reportingErrors(() => show(true))),
  );
  panel.onDidDispose(() => {
    isOpen = false;
    parts.dispose();
  });
  loadPage(panel.webview, extensionUri, 'designer');
}
