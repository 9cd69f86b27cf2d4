import { basename } from 'node:path';
import { commands, debug, Uri, window, workspace, type ExtensionContext, type TextDocument } from 'vscode';
import type { MomentEvent } from '../../server/src/debug/launch';
import { registerBuild } from './commands/build-app';
import { DEBUG_TYPE, registerDebugging, uriOfProgram } from './commands/debugging';
import { registerImport } from './commands/import-app';
import { registerListings } from './commands/listings';
import { registerNewApp } from './commands/new-app';
import { registerCommand, registerScriptCommand } from './commands/register';
import { registerSize } from './commands/size';
import { TestExplorer } from './commands/test-explorer';
import { LanguageServer } from './language-server';
import { registerDesigner } from './pages/designer';
import { EmulatorPanel } from './pages/emulator';
import { registerHome } from './pages/home';
import { registerLibrary } from './pages/library';
import { isInView, revealScript, trackScripts } from './scripts';

export async function activate(context: ExtensionContext): Promise<void> {
  const { extensionUri } = context;
  const server = new LanguageServer(context);
  context.subscriptions.push(...trackScripts());
  await server.start();

  let panel: EmulatorPanel | undefined;
  const panelFor = (script: TextDocument): EmulatorPanel =>
    (panel ??= new EmulatorPanel(server, script, () => (panel = undefined)));

  context.subscriptions.push(
    { dispose: () => panel?.dispose() },
    { dispose: () => server.stop() },

    ...registerSize(server),
    ...registerListings(server),
    ...registerBuild(server),
    ...registerNewApp(),
    registerHome(server),
    ...registerDesigner(server),
    registerImport(server),
    registerLibrary(server),
    new TestExplorer(server, (script, setup, t) => panelFor(script).showTest(script, setup, t)),
    registerCommand('openManual', (place) => {
      const [page, fragment = ''] = (typeof place === 'string' ? place : 'README.md').split('#');
      return commands.executeCommand(
        'markdown.showPreviewToSide',
        Uri.joinPath(extensionUri, 'docs', basename(page)).with({ fragment }),
      );
    }),
    window.registerUriHandler({
      handleUri: ({ path, fragment }) => void commands.executeCommand('suuntoApp.openManual', `${path}#${fragment}`),
    }),
    registerScriptCommand('runInEmulator', async (script) => {
      if (!isInView(script)) await revealScript(script);
      panelFor(script).show(script);
    }),
    ...registerDebugging(server, context.asAbsolutePath('dist/appzone.mjs'), (script) =>
      panel?.script === script ? panel.setup : undefined,
    ),
    debug.onDidReceiveDebugSessionCustomEvent(async ({ event, body }) => {
      if (event !== 'suuntoApp.moment' || !panel) return;
      const { program, frame, ...setup } = body as MomentEvent;
      panel?.followDebugger(await workspace.openTextDocument(uriOfProgram(program)), setup, frame);
    }),
    debug.onDidTerminateDebugSession(({ type }) => type === DEBUG_TYPE && panel?.forgetDebugger()),
  );
}
