import { LSPErrorCodes, ResponseError, TextDocuments } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { checkScript } from '../app/app';
import type { App } from '../app/app';
import { InputError } from '../text/input-error';
import { Parser } from '../syntax/parser';
import { readSettings } from './settings';
import type { Settings } from './settings';

/** The open documents. Each is checked when somebody asks, at most once for each version. */
export class Workspace {
  readonly documents = new TextDocuments(TextDocument);
  onConfigured?: () => void;
  private current = readSettings(undefined);
  private readonly checked = new Map<string, { parser: Parser; app?: App }>();

  constructor() {
    this.documents.onDidChangeContent(({ document }) => {
      this.checked.set(document.uri, { parser: this.checked.get(document.uri)?.parser ?? new Parser() });
    });
    // A parser holds several hundred bytes for each character.
    this.documents.onDidClose(({ document }) => this.checked.delete(document.uri));
  }

  get settings(): Settings {
    return this.current;
  }

  configure(section: unknown): void {
    this.current = readSettings(section);
    for (const entry of this.checked.values()) entry.app = undefined;
    this.onConfigured?.();
  }

  app(uri: string): App | undefined {
    const entry = this.checked.get(uri);
    return entry && (entry.app ??= checkScript(entry.parser.parse(this.text(uri)), this.current.check));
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
