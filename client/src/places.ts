import { Uri, workspace, type TextDocument } from 'vscode';
import { stemOf } from '../../server/src/text/file-names';

/** The server works on the files of the machine that it runs on. Any other address would name a wrong file there. */
export function pathOnDisk(uri: Uri): string {
  if (uri.scheme === 'file') return uri.fsPath;
  throw new Error(`${uri.toString(true)} is not a file on the computer where this extension runs. Choose one that is.`);
}

export function baseName({ uri }: TextDocument): string {
  return stemOf(uri.path);
}

/** Where a file made from the script is offered to be saved. */
export function siblingOf(script: TextDocument, ending: string): Uri | undefined {
  const folder = script.uri.scheme === 'file' ? Uri.joinPath(script.uri, '..') : workspace.workspaceFolders?.[0]?.uri;
  return folder && Uri.joinPath(folder, baseName(script) + ending);
}

export function folderOnDisk({ uri }: TextDocument): string | undefined {
  return uri.scheme === 'file' ? Uri.joinPath(uri, '..').fsPath : undefined;
}

export function pathForServer(uri: Uri): string {
  return IS_IN_BROWSER
    ? `memory:/${uri.scheme}${uri.path.split('/').map(encodeURIComponent).join('/')}`
    : pathOnDisk(uri);
}

export function requireDesktop(what: string): void {
  if (IS_IN_BROWSER) throw new Error(`${what} needs VS Code on a desktop. It does not work in a browser.`);
}
