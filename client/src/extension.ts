import { debug, workspace, type ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import type { MomentEvent } from '../../server/src/debug/launch';
import { SERVER_NODE_OPTIONS } from '../../server/src/service/protocol';
import { activateAnywhere } from './activate';
import { DEBUG_TYPE } from './commands/debug-run';
import { registerDebugging, uriOfProgram } from './commands/debugging';

export async function activate(context: ExtensionContext): Promise<void> {
  const run = {
    module: context.asAbsolutePath('dist/server.mjs'),
    transport: TransportKind.ipc,
    options: { execArgv: SERVER_NODE_OPTIONS },
  };
  const inspected = { ...run, options: { execArgv: ['--inspect=6009'] } };
  const { server, panel } = await activateAnywhere(
    context,
    (id, name, options) => new LanguageClient(id, name, { run, debug: inspected }, options),
  );
  context.subscriptions.push(
    ...registerDebugging(server, context.asAbsolutePath('dist/appzone.mjs'), (script) =>
      panel()?.script === script ? panel()?.setup : undefined,
    ),
    debug.onDidReceiveDebugSessionCustomEvent(async ({ event, body }) => {
      if (event !== 'suuntoApp.moment' || !panel()) return;
      const { program, frame, ...setup } = body as MomentEvent;
      panel()?.followDebugger(await workspace.openTextDocument(uriOfProgram(program)), setup, frame);
    }),
    debug.onDidTerminateDebugSession(({ type }) => type === DEBUG_TYPE && panel()?.forgetDebugger()),
  );
}
