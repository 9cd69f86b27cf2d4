import {
  env,
  EventEmitter,
  type CancellationToken,
  type Disposable,
  type ExtensionContext,
  type TextDocument,
  type Uri,
} from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import {
  LANGUAGE_ID,
  MANUAL_ADDRESS,
  METHOD_PREFIX,
  READ_PROGRESS,
  RUN_PROGRESS,
  SERVER_NODE_OPTIONS,
  SETTINGS_APPLIED,
  SETTINGS_SECTION,
  type ParamsOf,
  type Requests,
  type ResultOf,
} from '../../server/src/service/protocol';
import { SHRUNK_SCHEME } from './scripts';

/** The connection to the server, with its own requests typed. */
export class LanguageServer {
  private readonly synced = new EventEmitter<TextDocument>();
  /** Fires once the server has been sent a document's new text, so a request made then is about that text. */
  readonly onDidSync = this.synced.event;
  private readonly configured = new EventEmitter<void>();
  readonly onSettingsApplied = this.configured.event;

  readonly extensionUri: Uri;
  private readonly client: LanguageClient;
  private readonly manualAddress: string;

  constructor(context: ExtensionContext) {
    this.extensionUri = context.extensionUri;
    this.manualAddress = `${env.uriScheme}://${context.extension.id}/`;
    const server = {
      module: context.asAbsolutePath('dist/server.mjs'),
      transport: TransportKind.ipc,
      options: { execArgv: SERVER_NODE_OPTIONS },
    };
    const debug = { ...server, options: { execArgv: ['--inspect=6009'] } };
    this.client = new LanguageClient(
      'suuntoApp',
      'Suunto App Zone',
      { run: server, debug },
      {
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
      },
    );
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

  onRunProgress(listener: (share: number) => void): Disposable {
    return this.client.onNotification(RUN_PROGRESS, ({ share }: { share: number }) => listener(share));
  }

  onReadProgress(listener: (share: number) => void): Disposable {
    return this.client.onNotification(READ_PROGRESS, ({ share }: { share: number }) => listener(share));
  }
}
