import {
  env,
  EventEmitter,
  workspace,
  type CancellationToken,
  type Disposable,
  type ExtensionContext,
  type TextDocument,
  type Uri,
} from 'vscode';
import type { BaseLanguageClient, LanguageClientOptions } from 'vscode-languageclient';
import {
  CHECK_PROGRESS,
  LANGUAGE_ID,
  MANUAL_ADDRESS,
  METHOD_PREFIX,
  READ_PROGRESS,
  RUN_PROGRESS,
  SETTINGS_APPLIED,
  SETTINGS_SECTION,
  type ParamsOf,
  type Requests,
  type ResultOf,
} from '../../server/src/service/protocol';
import { pathForServer } from './places';
import { SHRUNK_SCHEME } from './scripts';

export type MakeClient = (id: string, name: string, options: LanguageClientOptions) => BaseLanguageClient;

/** The connection to the server, with its own requests typed. */
export class LanguageServer {
  private readonly synced = new EventEmitter<TextDocument>();
  /** Fires once the server has been sent a document's new text, so a request made then is about that text. */
  readonly onDidSync = this.synced.event;
  private readonly configured = new EventEmitter<void>();
  readonly onSettingsApplied = this.configured.event;

  readonly extensionUri: Uri;
  private readonly client: BaseLanguageClient;
  private readonly manualAddress: string;

  constructor(context: ExtensionContext, makeClient: MakeClient) {
    this.extensionUri = context.extensionUri;
    this.manualAddress = `${env.uriScheme}://${context.extension.id}/`;
    this.client = makeClient('suuntoApp', 'Suunto App Zone', {
      documentSelector: [{ language: LANGUAGE_ID }],
      middleware: {
        // The shrunk script is ours, and read-only: nobody can act on advice about it.
        provideDiagnostics: (document, previous, token, next) =>
          ('uri' in document ? document.uri : document).scheme === SHRUNK_SCHEME
            ? undefined
            : next(document, previous, token),
        provideCodeLenses: (document, token, next) =>
          document.uri.scheme === SHRUNK_SCHEME ? [] : next(document, token),
        didOpen: async (document, next) => {
          await next(document);
          this.synced.fire(document);
        },
        didChange: async (event, next) => {
          await next(event);
          this.synced.fire(event.document);
        },
      },
    });
  }

  start(): Promise<void> {
    this.client.registerFeature({
      fillClientCapabilities: (capabilities) =>
        (capabilities.experimental = { [SETTINGS_SECTION]: true, [MANUAL_ADDRESS]: this.manualAddress }),
      initialize: () => undefined,
      clear: () => undefined,
      getState: () => ({ kind: 'static' }),
    });
    this.client.onNotification(SETTINGS_APPLIED, () => this.configured.fire());
    return this.client.start();
  }

  stop(): Promise<void> {
    return this.client.stop();
  }

  request<Name extends keyof Requests>(
    name: Name,
    params: ParamsOf<Name>,
    token?: CancellationToken,
  ): Promise<ResultOf<Name>> {
    return this.client.sendRequest(METHOD_PREFIX + name, params, token);
  }

  /** Gives the path by which the server can read a file. In a browser it gets a copy. */
  async share(uri: Uri): Promise<string> {
    const path = pathForServer(uri);
    if (IS_IN_BROWSER) await this.request('putFile', { path, bytes: await workspace.fs.readFile(uri) });
    return path;
  }

  /** After the server has written to the path of this file. */
  async collect(uri: Uri): Promise<void> {
    if (IS_IN_BROWSER) await workspace.fs.writeFile(uri, await this.request('takeFile', { path: pathForServer(uri) }));
  }

  onCheckProgress(listener: (share: number) => void): Disposable {
    return this.client.onNotification(CHECK_PROGRESS, ({ share }: { share: number }) => listener(share));
  }

  onRunProgress(listener: (share: number) => void): Disposable {
    return this.client.onNotification(RUN_PROGRESS, ({ share }: { share: number }) => listener(share));
  }

  onReadProgress(listener: (share: number) => void): Disposable {
    return this.client.onNotification(READ_PROGRESS, ({ share }: { share: number }) => listener(share));
  }
}
