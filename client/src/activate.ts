import { commands, Uri, window, type ExtensionContext, type TextDocument } from 'vscode';
import { fileNameOf } from '../../server/src/text/file-names';
import { registerBuild } from './commands/build-app';
import { registerCheckSetup } from './commands/check-setup';
import { registerImport } from './commands/import-app';
import { registerLinks } from './commands/links';
import { registerListings } from './commands/listings';
import { registerNewApp } from './commands/new-app';
import { registerCommand, registerScriptCommand } from './commands/register';
import { registerSize } from './commands/size';
import { TestExplorer } from './commands/test-explorer';
import { LanguageServer, type MakeClient } from './language-server';
import { registerDesigner } from './pages/designer';
import { EmulatorPanel } from './pages/emulator';
import { registerHome } from './pages/home';
import { registerLibrary } from './pages/library';
import { isInView, revealScript, trackScripts } from './scripts';

/** All that works on a desktop and in a browser alike. */
export async function activateAnywhere(
  context: ExtensionContext,
  makeClient: MakeClient,
): Promise<{ server: LanguageServer; panel: () => EmulatorPanel | undefined }> {
  const { extensionUri } = context;
  const server = new LanguageServer(context, makeClient);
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
        Uri.joinPath(extensionUri, 'docs', fileNameOf(page)).with({ fragment }),
      );
    }),
    window.registerUriHandler({
      handleUri: ({ path, fragment }) => void commands.executeCommand('suuntoApp.openManual', `${path}#${fragment}`),
    }),
    registerScriptCommand('runInEmulator', async (script) => {
      if (!isInView(script)) await revealScript(script);
      panelFor(script).show(script);
    }),
    ...registerLinks(),
    registerCheckSetup(server),
  );
  return { server, panel: () => panel };
}
