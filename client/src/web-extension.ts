import { Uri, workspace, type ExtensionContext } from 'vscode';
import { BrowserMessageReader, BrowserMessageWriter, LanguageClient } from 'vscode-languageclient/browser';
import { startServerInBrowser } from '../../server/src/lsp/start-in-browser';
import { activateAnywhere } from './activate';
import { registerCommand } from './commands/register';
import { showError } from './notifications';
import { requireDesktop } from './places';

export async function activate(context: ExtensionContext): Promise<void> {
  // A worker cannot be made from the extension's own address.
  const source = await workspace.fs.readFile(Uri.joinPath(context.extensionUri, 'dist', 'web-server.js'));
  const connect = (): Promise<{ reader: BrowserMessageReader; writer: BrowserMessageWriter }> => {
    const port = startServerInBrowser(source as Uint8Array<ArrayBuffer>, showError);
    return Promise.resolve({ reader: new BrowserMessageReader(port), writer: new BrowserMessageWriter(port) });
  };
  await activateAnywhere(context, (id, name, options) => new LanguageClient(id, name, connect, options));
  for (const name of ['debugApp', 'nextSecond', 'goToTime'])
    context.subscriptions.push(registerCommand(name, () => requireDesktop('The debugger')));
}
