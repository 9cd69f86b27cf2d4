import { posix } from 'node:path';
import { commands, Uri, window, workspace } from 'vscode';
import type { Disposable, TextDocument } from 'vscode';
import { messageOf } from '../../server/src/text/input-error';
import { LANGUAGE_ID } from '../../server/src/lsp/protocol';

export function registerCommand(name: string, run: (argument?: unknown) => unknown): Disposable {
  return commands.registerCommand(`suuntoApp.${name}`, (argument?: unknown) => reportingErrors(() => run(argument)));
}

/** For a command about one script: the one that a button or a lens names, else the one in view. */
export function registerScriptCommand(name: string, run: (script: TextDocument) => unknown): Disposable {
  return registerCommand(name, async (argument) => {
    const uri = typeof argument === 'string' ? Uri.parse(argument) : argument;
    const script = uri instanceof Uri ? await workspace.openTextDocument(uri) : scriptInView();
    if (script?.languageId !== LANGUAGE_ID) throw new Error('Open a Suunto .app script first.');
    return run(script);
  });
}

export async function reportingErrors(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    void window.showErrorMessage(plain(messageOf(error)));
  }
}

/** Notifications turn `[text](command:…)` into links, and our messages quote names from the user's files. */
export function plain(message: string): string {
  return message.replaceAll('](', '] (');
}

export function scriptInView(): TextDocument | undefined {
  return [window.activeTextEditor, ...window.visibleTextEditors].find(
    (editor) => editor?.document.languageId === LANGUAGE_ID,
  )?.document;
}

export function baseName({ uri }: TextDocument): string {
  return posix.parse(uri.path).name;
}

/** Where a file made from the script is offered to be saved. */
export function siblingOf(script: TextDocument, ending: string): Uri | undefined {
  const folder = script.uri.scheme === 'file' ? Uri.joinPath(script.uri, '..') : workspace.workspaceFolders?.[0]?.uri;
  return folder && Uri.joinPath(folder, baseName(script) + ending);
}

export async function openAsNewScript(content: string): Promise<void> {
  await window.showTextDocument(await workspace.openTextDocument({ language: LANGUAGE_ID, content }));
}
