import { isAbsolute } from 'node:path';
import { debug, type ExtensionContext, Uri, workspace } from 'vscode';
import type { MomentEvent } from '../../server/src/debug/launch';
import { registerBuild } from './build-app';
import { registerScriptCommand } from './commands';
import { DEBUG_TYPE, registerDebugging } from './debugging';
import { registerImport } from './import-app';
import { LanguageServer } from './language-server';
import { registerListings } from './listings';
import { registerNewApp } from './new-app';
import { EmulatorPanel } from './panel';
import { registerSize } from './size';

export async function activate(context: ExtensionContext): Promise<void> {
  const server = new LanguageServer(context);
  await server.start();
  let panel: EmulatorPanel | undefined;

  context.subscriptions.push(
    { dispose: () => panel?.dispose() },
    { dispose: () => server.stop() },
    ...registerSize(server),
    ...registerListings(server),
    ...registerBuild(server),
    registerImport(server),
    registerNewApp(context.extensionUri),
    registerScriptCommand('runInEmulator', (script) => {
      if (panel) return panel.show(script);
      panel = new EmulatorPanel(server, context.extensionUri, script, () => (panel = undefined));
      return undefined;
    }),
    ...registerDebugging(context.asAbsolutePath('dist/appzone.mjs'), (script) =>
      panel?.script === script ? panel.choice : undefined,
    ),
    debug.onDidReceiveDebugSessionCustomEvent(async ({ event, body }) => {
      if (event !== 'suuntoApp.moment' || !panel) return;
      const moment = body as MomentEvent;
      const script = await workspace.openTextDocument(
        isAbsolute(moment.program) ? Uri.file(moment.program) : Uri.parse(moment.program),
      );
      await panel?.followDebugger(script, moment);
    }),
    debug.onDidTerminateDebugSession(({ type }) => type === DEBUG_TYPE && panel?.forgetDebugger()),
  );
}
