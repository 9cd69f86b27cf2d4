import { commands, Uri, workspace, type Disposable, type TextDocument } from 'vscode';
import { LANGUAGE_ID } from '../../../server/src/service/protocol';
import { reportingErrors } from '../notifications';
import { currentScript } from '../scripts';
import { chooseExample } from './examples';

export function registerCommand(name: string, run: (...given: unknown[]) => unknown): Disposable {
  return commands.registerCommand(`suuntoApp.${name}`, (...given: unknown[]) => reportingErrors(() => run(...given)));
}

/** For a command about one script: the one that a button or a lens names, else the one in view or last used, else an example. */
export function registerScriptCommand(
  name: string,
  run: (script: TextDocument, argument?: unknown) => unknown,
): Disposable {
  return registerCommand(name, async (argument, more) => {
    const uri = typeof argument === 'string' ? Uri.parse(argument) : argument;
    const named =
      uri instanceof Uri && uri.scheme !== 'webview-panel' ? await workspace.openTextDocument(uri) : undefined;
    if (named && named.languageId !== LANGUAGE_ID) throw new Error('Open a Suunto .app script first.');
    const script = named ?? (await currentScript()) ?? (await chooseExample('No app is open. Start from an example…'));
    return script && run(script, more);
  });
}
