import { ErrorCodes, ResponseError, TextDocuments, type CancellationToken } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { checkInStages, type App, type CheckOptions } from '../app/app';
import type { TestResult } from '../emulator/run-test';
import { readSettings, type Settings } from '../service/settings';
import { atOnce } from '../text/stages';
import { Abilities } from './abilities';
import { Background, type JobContext } from './background';
import { requestFailure } from './failures';
import type { Platform } from './platform';
import { takingTurns } from './take-turns';

// A check of more takes long enough to be felt in another file.
const LARGE_CHARACTERS = 16 * 1024;

/** The open documents. Each is checked when somebody asks, at most once for each version. */
export class Workspace {
  readonly documents = new TextDocuments(TextDocument);
  client = new Abilities();
  isShutDown = false;
  folders: string[] = [];
  /** The first reading of the catalogue. */
  learning = Promise.resolve();
  settings = readSettings(undefined);
  private quickOptions: CheckOptions = { shrink: 'skip' };
  private readonly checked = new Map<string, { text: string; options: CheckOptions; app: Promise<App> }>();
  // A thread of its own, so that the emulator does not wait for the shrinker either.
  private readonly checker: Background;
  private readonly shrunk = new WeakMap<App, App>();
  private checking: Promise<unknown> = Promise.resolve();

  constructor(private readonly platform: Platform) {
    this.checker = new Background(platform, (uri) => this.contextOf(uri));
    this.documents.onDidChangeContent(({ document }) => this.checker.dropTestsOf(document.uri));
    this.documents.onDidClose(({ document }) => this.checked.delete(document.uri));
  }

  configure(settings: Settings, learned = this.settings.check.learned): void {
    this.settings = { ...settings, check: { ...settings.check, learned } };
    this.quickOptions = { ...this.settings.check, shrink: 'skip' };
  }

  /** Of the text as it is now. What depends on shrinking is missing until somebody has asked for it. */
  async app(uri: string): Promise<App | undefined> {
    const app = await this.quickApp(uri);
    return app && (this.shrunk.get(app) ?? app);
  }

  private async quickApp(uri: string): Promise<App | undefined> {
    this.requireRunning();
    const text = this.documents.get(uri)?.getText();
    if (text === undefined) return undefined;
    const { quickOptions: options } = this;
    const last = this.checked.get(uri);
    if (last?.text === text && last.options === options) return last.app;
    // Only the tree is kept, so that the rest of the last check is garbage while this one runs.
    const earlier = Promise.resolve(last?.app).then(
      (checked) => checked?.script,
      () => undefined,
    );
    const app = earlier.then((script) => {
      const stages = checkInStages(text, options, script);
      return text.length > LARGE_CHARACTERS ? takingTurns(stages, this.platform) : atOnce(stages);
    });
    this.checked.set(uri, { text, options, app });
    return app;
  }

  isCurrent(uri: string, { script, options }: App): boolean {
    return options === this.quickOptions && script.text === this.documents.get(uri)?.getText();
  }

  /** With what the shrinker has to say. A version that is out of date when its turn comes is passed over. */
  async shrunkApp(uri: string): Promise<App | undefined> {
    const app = await this.app(uri);
    if (!app?.compiled?.awaitsShrinking) return app;
    const turn = this.checking.then(async () => {
      if (!this.isCurrent(uri, app) || this.shrunk.has(app)) return this.shrunk.get(app) ?? app;
      const { diagnostics, size } = await this.checker.run('check', { uri });
      const whole = { ...app, diagnostics, compiled: app.compiled!.withSize(size!) };
      this.shrunk.set(app, whole);
      return whole;
    });
    this.checking = turn.catch(() => undefined);
    return turn;
  }

  /** They run unasked, so they read nothing outside the workspace. */
  testResults(uri: string, token?: CancellationToken): Promise<TestResult[]> {
    const folder = uri.startsWith('file:') ? new URL('.', uri).href : undefined;
    return this.checker.run(
      'runTests',
      { uri, folder, confinedTo: [...this.folders, ...(folder ? [folder] : [])] },
      token,
    );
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
