import { Uri, workspace, type ExtensionContext } from 'vscode';
import { BrowserMessageReader, BrowserMessageWriter, LanguageClient } from 'vscode-languageclient/browser';
import { attendServer, startServer } from '../../server/src/lsp/start-in-browser';
import { activateAnywhere } from './activate';
import { registerCommand } from './commands/register';
import { showError } from './notifications';
import { requireDesktop } from './places';

export async function activate(context: ExtensionContext): Promise<void> {
  // A worker cannot be made from the extension's own address.
  const read = async (name: string): Promise<BlobPart> =>
    (await workspace.fs.readFile(Uri.joinPath(context.extensionUri, 'dist', name))) as Uint8Array<ArrayBuffer>;
  const source = await read('web-server.js');
  const connect = async (): Promise<{ reader: BrowserMessageReader; writer: BrowserMessageWriter }> => {
    const { thread, port } = startServer(source);
    attendServer(thread, () => read('web-worker.js'), showError);
    return { reader: new BrowserMessageReader(await port), writer: new BrowserMessageWriter(await port) };
  };
  await activateAnywhere(context, (id, name, options) => new LanguageClient(id, name, connect, options));
  for (const name of ['debugApp', 'nextSecond', 'goToTime'])
    context.subscriptions.push(registerCommand(name, () => requireDesktop('The debugger')));
}
