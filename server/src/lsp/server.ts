import {
  DidChangeConfigurationNotification,
  MessageType,
  type CancellationToken,
  type Connection,
} from 'vscode-languageserver';
import { version } from '../../../package.json';
import {
  BACKGROUND_REQUESTS,
  CHECK_PROGRESS,
  FILE_REQUESTS,
  METHOD_PREFIX,
  READ_PROGRESS,
  RUN_PROGRESS,
  SETTINGS_APPLIED,
  SETTINGS_SECTION,
} from '../service/protocol';
import { readSettings } from '../service/settings';
import { messageOf } from '../text/input-error';
import { Abilities } from './abilities';
import { Background } from './background';
import { CatalogFollower } from './catalog-follower';
import { serveDocumentRequests } from './document-requests';
import { capabilitiesFor, serveLanguageFeatures } from './language-features';
import type { Platform } from './platform';
import { serveDiagnostics } from './serve-diagnostics';
import { Workspace } from './workspace';

const PROGRESS_METHODS = { reading: READ_PROGRESS, running: RUN_PROGRESS, checking: CHECK_PROGRESS };

export function serve(connection: Connection, platform: Platform): void {
  const workspace = new Workspace(platform);
  const log = (error: unknown): void => connection.console.error(messageOf(error));
  const background = new Background(
    platform,
    (uri) => workspace.contextOf(uri),
    ({ of, share }) => void connection.sendNotification(PROGRESS_METHODS[of], { share }),
  );
  const renewDiagnostics = serveDiagnostics(connection, workspace);
  let initialOptions: object = {};

  const announce = (): void => {
    renewDiagnostics();
    if (background.hasStarted || workspace.client.isOurExtension) void connection.sendNotification(SETTINGS_APPLIED);
  };
  const follower = new CatalogFollower(
    platform,
    background,
    (learned) => {
      workspace.configure(workspace.settings, learned ?? new Map());
      announce();
    },
    (message) => void connection.sendNotification('window/showMessage', { type: MessageType.Warning, message }),
  );
  // What a client leaves out of its settings keeps the value of the initialization options.
  const configure = (section: unknown): void => {
    workspace.configure(readSettings({ ...initialOptions, ...(section as object) }));
    workspace.learning = follower.follow(platform.findCatalog(workspace.settings.catalog));
    announce();
  };
  const fetchSettings = (): void => {
    if (workspace.client.declared.workspace?.configuration)
      connection.workspace.getConfiguration(SETTINGS_SECTION).then(configure, log);
    else workspace.learning = follower.follow(platform.findCatalog(workspace.settings.catalog));
  };

  connection.onInitialize((params) => {
    workspace.client = new Abilities(params);
    workspace.folders = (params.workspaceFolders?.map(({ uri }) => uri) ?? [params.rootUri ?? '']).filter((uri) =>
      uri.startsWith('file:'),
    );
    initialOptions = (params.initializationOptions ?? {}) as object;
    workspace.configure(readSettings(initialOptions));
    return { capabilities: capabilitiesFor(workspace.client), serverInfo: { name: 'appzone', version } };
  });
  connection.onInitialized(() => {
    if (workspace.client.declared.workspace?.didChangeConfiguration?.dynamicRegistration) {
      connection.client.register(DidChangeConfigurationNotification.type, { section: SETTINGS_SECTION }).catch(log);
    }
    fetchSettings();
  });
  connection.onDidChangeConfiguration(({ settings }) => {
    const section = (settings as Record<string, unknown> | null)?.[SETTINGS_SECTION];
    if (section) configure(section);
    else fetchSettings();
  });
  connection.onShutdown(() => void (workspace.isShutDown = true));

  serveLanguageFeatures(connection, workspace);
  serveDocumentRequests(connection, workspace);
  for (const name of [...BACKGROUND_REQUESTS, ...(platform.keepsFilesInMemory ? FILE_REQUESTS : [])])
    connection.onRequest(METHOD_PREFIX + name, (params: unknown, token: CancellationToken) =>
      background.run(name, (params ?? {}) as never, token),
    );
  workspace.documents.listen(connection);
  connection.listen();
}
