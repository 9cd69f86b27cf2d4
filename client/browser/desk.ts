import { freeName } from '../../server/src/app/starters';
import { memoryUri } from '../../server/src/browser/memory-host';
import { attendServer } from '../../server/src/lsp/start-in-browser';
import {
  CHECK_PROGRESS,
  METHOD_PREFIX,
  READ_PROGRESS,
  RUN_PROGRESS,
  SETTINGS_APPLIED,
  SETTINGS_SECTION,
  type ParamsOf,
  type Requests,
  type ResultOf,
} from '../../server/src/service/protocol';
import { stemOf } from '../../server/src/text/file-names';
import { LIMITS } from '../../server/src/text/limits';
import { html } from '../webview/shared/dom';
import type { ActionHandlers, Events, PageHost } from '../webview/shared/page-host';
import { CodeEditor } from './code-editor';
import { Connection } from './connection';
import { Notices } from './dialogs';
import { workerSource } from './embedded';
import { randomId, Store, type KeptApp, type KeptSettings } from './store';

export const CATALOG = memoryUri('index.json');

const NOT_KEPT =
  'This browser cannot keep your apps, or its storage is full. Click Save to a File before you close this page.';

/** The server, the settings and the open app: what every view of the page works on. */
export class Desk {
  readonly notices = new Notices();
  readonly store = new Store(() => this.notices.show(NOT_KEPT));
  readonly checking = html('progress', { 'aria-label': 'Reading the apps' });
  readonly editor: CodeEditor;
  settings: KeptSettings = { watch: '', units: 'metric', athlete: {} };
  hasCatalog = false;
  app?: KeptApp;
  /** The open app came by a link or from the examples, and is not among the owner's until they keep or change it. */
  isVisitor = false;
  private readonly events = new EventTarget();
  private readonly connection: Connection;
  private saving = Promise.resolve();

  constructor() {
    const { thread, port } = window.languageServer;
    attendServer(thread, workerSource, (message) => this.notices.show(message));
    this.connection = new Connection(port, (method, params) =>
      this.notified(method, params as { share: number; message: string }),
    );
    this.editor = new CodeEditor(this.connection, () => {
      this.emit('scriptChanged', null);
      void this.keep();
    });
  }

  async request<Name extends keyof Requests>(name: Name, params: Omit<ParamsOf<Name>, 'uri'>): Promise<ResultOf<Name>> {
    const { client } = this.editor;
    await client.initializing;
    const { uri } = this.editor;
    client.sync();
    // The client sends the new text once this promise has called it back, so our request must queue behind it.
    await client.initializing;
    return this.connection.request(METHOD_PREFIX + name, { ...params, uri });
  }

  emit<Name extends keyof Events>(name: Name, detail: Events[Name]): void {
    this.events.dispatchEvent(new CustomEvent(name, { detail }));
  }

  /** A host for one page. It goes quiet when the signal says that the page is gone. */
  hostWith(actions: ActionHandlers, signal: AbortSignal): PageHost {
    const unlessGone = <Result>(work: () => Result): Promise<Awaited<Result>> =>
      new Promise((resolve, reject) => {
        if (signal.aborted) return;
        const answer = new Promise<Awaited<Result>>((settle) => settle(work() as Awaited<Result>));
        answer.then(
          (result) => signal.aborted || resolve(result),
          (error: Error) => signal.aborted || reject(error),
        );
      });
    return {
      request: (name, params) => unlessGone(() => this.request(name, params)),
      act: (name, ...given) =>
        unlessGone(() => (actions[name] as ((...values: unknown[]) => never) | undefined)?.(...given)) as never,
      on: (name, listener) =>
        this.events.addEventListener(name, (event) => listener((event as CustomEvent<never>).detail), { signal }),
    };
  }

  async configure(change: Partial<KeptSettings> = {}): Promise<void> {
    this.settings = { ...this.settings, ...change };
    const { watch, units, athlete } = this.settings;
    const section = { devices: watch ? [watch] : [], units, athlete, catalog: this.hasCatalog ? CATALOG : '' };
    await this.editor.client.initializing;
    this.editor.client.notification('workspace/didChangeConfiguration', { settings: { [SETTINGS_SECTION]: section } });
    this.emit('settingsChanged', null);
  }

  async changeSettings(change: Partial<KeptSettings>): Promise<void> {
    await this.configure(change);
    await this.store.write('settings', this.settings);
  }

  /** Hands a file to the service, and gives the address that it has there. */
  async put(name: string, content: Blob): Promise<string> {
    if (content.size > Math.max(LIMITS.catalogBytes, LIMITS.workoutBytes))
      throw new Error(`${name} is too large to be a workout or a catalogue.`);
    const path = memoryUri(name);
    await this.request('putFile', { path, bytes: new Uint8Array(await content.arrayBuffer()) });
    return path;
  }

  async take(path: string): Promise<Blob> {
    return new Blob([(await this.request('takeFile', { path })) as Uint8Array<ArrayBuffer>]);
  }

  async open(app: KeptApp, isVisitor: boolean): Promise<void> {
    await this.saving;
    this.app = app;
    this.isVisitor = isVisitor;
    this.editor.open(app.text);
  }

  /** At each change. It never writes over what another tab has written. */
  keep(): Promise<void> {
    const { app, isVisitor } = this;
    if (!app) return this.saving;
    app.text = this.editor.text;
    this.isVisitor = false;
    this.saving = this.saving.then(async () => {
      if (isVisitor) app.fileName = await this.freeFileName(stemOf(app.fileName));
      if (!(await this.store.keep(app))) {
        app.id = randomId();
        app.fileName = await this.freeFileName(stemOf(app.fileName));
        await this.store.keep(app);
        this.notices.show('This app was also changed in another tab. Both versions are now in My apps.', 'warning');
      }
      this.emit('filesChanged', null);
    });
    return this.saving;
  }

  async freeFileName(wanted: string): Promise<string> {
    return `${freeName(
      wanted,
      (await this.store.apps()).map(({ fileName }) => fileName),
    )}.app`;
  }

  private notified(method: string, { share, message }: { share: number; message: string }): void {
    if (method === SETTINGS_APPLIED) this.emit('settingsChanged', null);
    else if (method === READ_PROGRESS) this.emit('reading', share);
    else if (method === RUN_PROGRESS) this.emit('running', share);
    else if (method === CHECK_PROGRESS) this.checking.value = share;
    else if (message) this.notices.show(message, 'warning');
  }
}
