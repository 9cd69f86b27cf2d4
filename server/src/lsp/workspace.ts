import { LSPErrorCodes, ResponseError, TextDocuments } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { checkText } from '../app/app';
import type { App } from '../app/app';
import { InputError } from '../text/input-error';
import { readSettings } from './settings';
import type { Settings } from './settings';

/** The open documents. Each is checked when somebody asks, at most once for each version. */
export class Workspace {
  readonly documents = new TextDocuments(TextDocument);
  onConfigured?: () => void;
  private current = readSettings(undefined);
  private readonly checked = new Map<string, App>();

  constructor() {
    this.documents.onDidChangeContent(({ document }) => this.checked.delete(document.uri));
    this.documents.onDidClose(({ document }) => this.checked.delete(document.uri));
  }

  get settings(): Settings {
    return this.current;
  }

  configure(section: unknown): void {
    this.current = readSettings(section);
    this.checked.clear();
    this.onConfigured?.();
  }

  app(uri: string): App | undefined {
    if (!this.checked.has(uri) && this.documents.get(uri))
      this.checked.set(uri, checkText(this.text(uri), this.current.check));
    return this.checked.get(uri);
  }

  text(uri: string): string {
    const document = this.documents.get(uri);
    if (!document) throw requestFailure('The script is no longer open.');
    return document.getText();
  }
}

export function requestFailure(message: string): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestFailed, message);
}

/** Passes the user's mistakes on in their own words. The library wraps any other error as an internal one. */
export function reportingMistakes<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? requestFailure(error.message) : error;
  }
}
