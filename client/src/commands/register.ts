import { posix } from 'node:path';
import {
  commands,
  type Disposable,
  ProgressLocation,
  type TextDocument,
  type TextEditor,
  Uri,
  window,
  workspace,
} from 'vscode';
import { LANGUAGE_ID } from '../../../server/src/service/protocol';
import { messageOf } from '../../../server/src/text/input-error';

export function registerCommand(name: string, run: (...given: unknown[]) => unknown): Disposable {
  return commands.registerCommand(`suuntoApp.${name}`, (...given: unknown[]) => reportingErrors(() => run(...given)));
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

/** The server works on the files of the machine that it runs on. Any other address would name a wrong file there. */
export function pathOnDisk(uri: Uri): string {
  if (uri.scheme === 'file') return uri.fsPath;
  throw new Error(`${uri.toString(true)} is not a file on the computer where this extension runs. Choose one that is.`);
}

export function baseName({ uri }: TextDocument): string {
  return posix.parse(uri.path).name;
}

/** Where a file made from the script is offered to be saved. */
export function siblingOf(script: TextDocument, ending: string): Uri | undefined {
  const folder = script.uri.scheme === 'file' ? Uri.joinPath(script.uri, '..') : workspace.workspaceFolders?.[0]?.uri;
  return folder && Uri.joinPath(folder, baseName(script) + ending);
}

export async function openAsNewScript(content: string): Promise<TextEditor> {
  return window.showTextDocument(await workspace.openTextDocument({ language: LANGUAGE_ID, content }));
}

export function withProgress<Result>(title: string, work: Promise<Result>): Thenable<Result> {
  return window.withProgress({ location: ProgressLocation.Window, title }, () => work);
}

/** A message with buttons. It does not wait, because a notification may be left open for ever. */
export function offer(
  show: typeof window.showInformationMessage,
  message: string,
  actions: Record<string, () => unknown>,
): void {
  void show(plain(message), ...Object.keys(actions)).then((choice) =>
    choice ? reportingErrors(actions[choice]) : undefined,
  );
}
