import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ErrorCodes, LSPErrorCodes, ResponseError, TextDocuments } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { type App, type CheckOptions, checkText } from '../app/app';
import type { TestResult } from '../emulator/run-test';
import { InputError } from '../text/input-error';
import { Abilities } from './abilities';
import { Background, type JobContext } from './background';
import { readSettings, type Settings } from './settings';

/** The open documents. Each is checked when somebody asks, at most once for each version. */
export class Workspace {
  readonly documents = new TextDocuments(TextDocument);
  client = new Abilities();
  isShutDown = false;
  folders: string[] = [];
  settings = readSettings(undefined);
  private quickOptions: CheckOptions = { shrink: 'later' };
  private readonly checked = new Map<string, App>();
  // A thread of its own, so that the emulator does not wait for the shrinker either.
  private readonly checker = new Background((uri) => this.contextOf(uri));
  private checking: Promise<unknown> = Promise.resolve();

  constructor() {
    this.documents.onDidChangeContent(({ document }) => this.checked.delete(document.uri));
    this.documents.onDidClose(({ document }) => this.checked.delete(document.uri));
  }

  configure(settings: Settings, learned = this.settings.check.learned): void {
    this.settings = { ...settings, check: { ...settings.check, learned } };
    this.quickOptions = { ...this.settings.check, shrink: 'later' };
    this.checked.clear();
  }

  /** At once. What depends on shrinking may be missing. */
  app(uri: string): App | undefined {
    this.requireRunning();
    const document = this.documents.get(uri);
    if (document && !this.checked.has(uri)) this.checked.set(uri, checkText(document.getText(), this.quickOptions));
    return this.checked.get(uri);
  }

  /** With what the shrinker has to say. A version that is out of date when its turn comes is passed over. */
  shrunkApp(uri: string): Promise<App | undefined> {
    const app = this.app(uri);
    if (!app?.compiled?.awaitsShrinking) return Promise.resolve(app);
    const turn = this.checking.then(async () => {
      if (this.checked.get(uri) !== app || !app.compiled!.awaitsShrinking) return app;
      const { diagnostics, size } = await this.checker.run('check', { uri });
      Object.assign(app.compiled!, { size, awaitsShrinking: false });
      return Object.assign(app, { diagnostics });
    });
    this.checking = turn.catch(() => undefined);
    return turn;
  }

  /** They run unasked, so they read nothing outside the workspace. */
  testResults(uri: string): Promise<TestResult[]> {
    const folder = uri.startsWith('file:') ? dirname(fileURLToPath(uri)) : undefined;
    return this.checker.run('runTests', { uri, folder, confinedTo: [...this.folders, ...(folder ? [folder] : [])] });
  }

  contextOf(uri: string | undefined): JobContext {
    this.requireRunning();
    const document = uri ? this.documents.get(uri) : undefined;
    if (uri && !document) throw requestFailure('The script is no longer open.');
    return { settings: this.settings, text: document?.getText() ?? '' };
  }

  private requireRunning(): void {
    if (this.isShutDown) throw new ResponseError(ErrorCodes.InvalidRequest, 'The server has been shut down.');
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
