import { basename } from 'node:path';
import { commands, debug, type ExtensionContext, type TextDocument, Uri, ViewColumn, window, workspace } from 'vscode';
import type { MomentEvent } from '../../server/src/debug/launch';
import { LANGUAGE_ID } from '../../server/src/lsp/protocol';
import { registerBuild } from './build-app';
import { registerCommand } from './commands';
import { DEBUG_TYPE, registerDebugging, uriOfProgram } from './debugging';
import { registerDesigner } from './designer';
import { registerImport } from './import-app';
import { LanguageServer } from './language-server';
import { registerLibrary } from './library';
import { registerListings } from './listings';
import { registerNewApp } from './new-app';
import { EmulatorPanel } from './panel';
import { isInView, registerScriptCommand, trackScripts } from './scripts';
import { registerSize } from './size';
import { TestExplorer } from './test-explorer';

export async function activate(context: ExtensionContext): Promise<void> {
  const { extensionUri } = context;
  const server = new LanguageServer(context);
  context.subscriptions.push(...trackScripts());
  await server.start();
  void suggestForWordInProgress();

  let panel: EmulatorPanel | undefined;
  const panelFor = (script: TextDocument): EmulatorPanel =>
    (panel ??= new EmulatorPanel(server, extensionUri, script, () => (panel = undefined)));

  context.subscriptions.push(
    { dispose: () => panel?.dispose() },
    { dispose: () => server.stop() },
    ...registerSize(server),
    ...registerListings(server),
    ...registerBuild(server),
    ...registerNewApp(server),
    ...registerDesigner(server, extensionUri),
    registerImport(server),
    registerLibrary(server, extensionUri),
    new TestExplorer(server, (script, setup, t) => panelFor(script).showTest(script, setup, t)),
    registerCommand('openManual', (place) => {
      const [page, fragment = ''] = (typeof place === 'string' ? place : 'README.md').split('#');
      return commands.executeCommand(
        'markdown.showPreviewToSide',
        Uri.joinPath(extensionUri, 'docs', basename(page)).with({ fragment }),
      );
    }),
    registerScriptCommand('runInEmulator', async (script) => {
      if (!isInView(script)) await window.showTextDocument(script, { viewColumn: ViewColumn.One });
      await panelFor(script).show(script);
    }),
    ...registerDebugging(server, context.asAbsolutePath('dist/appzone.mjs'), (script) =>
      panel?.script === script ? panel.setup : undefined,
    ),
    debug.onDidReceiveDebugSessionCustomEvent(async ({ event, body }) => {
      if (event !== 'suuntoApp.moment' || !panel) return;
      const { program, frame, ...setup } = body as MomentEvent;
      await panel?.followDebugger(await workspace.openTextDocument(uriOfProgram(program)), setup, frame);
    }),
    debug.onDidTerminateDebugSession(({ type }) => type === DEBUG_TYPE && panel?.forgetDebugger()),
  );
}

/** VS Code asks for suggestions at a word's first letter. For one that was begun before the server was up, it never asks again. */
async function suggestForWordInProgress(): Promise<void> {
  const { document, selection } = window.activeTextEditor ?? {};
  if (document?.languageId !== LANGUAGE_ID || !document.isDirty || !selection?.isEmpty) return;
  if (/[a-z_]\w*$/i.test(document.lineAt(selection.end).text.slice(0, selection.end.character)))
    await commands.executeCommand('editor.action.triggerSuggest', { auto: true });
}
