import { DidChangeConfigurationNotification } from 'vscode-languageserver';
import type { ClientCapabilities, Connection } from 'vscode-languageserver';
import { version } from '../../../package.json';
import { messageOf } from '../text/input-error';
import { diagnostics } from '../features/diagnostics';
import { serveBackgroundRequests } from './background';
import { CAPABILITIES, serveLanguageFeatures } from './language-features';
import { SETTINGS_SECTION } from './protocol';
import { Workspace } from './workspace';

export function serve(connection: Connection): void {
  const workspace = new Workspace();
  let client: ClientCapabilities = {};
  const log = (error: unknown): void => connection.console.error(messageOf(error));

  // A client that pulls diagnostics would show pushed ones twice.
  const pushes = (): boolean => client.textDocument?.diagnostic === undefined;
  const push = (uri: string): void => {
    const app = workspace.app(uri);
    const { version: documentVersion } = workspace.documents.get(uri) ?? {};
    connection
      .sendDiagnostics({ uri, version: documentVersion, diagnostics: app ? diagnostics(app, uri) : [] })
      .catch(log);
  };
  const configure = (section: unknown): void => {
    workspace.configure(section);
    if (pushes()) workspace.documents.keys().forEach(push);
    else if (client.workspace?.diagnostics?.refreshSupport)
      Promise.resolve(connection.languages.diagnostics.refresh()).catch(log);
  };
  const fetchSettings = (): void => {
    if (!client.workspace?.configuration) return;
    // A client with no such section answers null, which must not wipe the initialization options.
    connection.workspace
      .getConfiguration(SETTINGS_SECTION)
      .then((section: unknown) => section && configure(section), log);
  };

  connection.onInitialize(({ capabilities, initializationOptions }) => {
    client = capabilities ?? {};
    workspace.configure(initializationOptions);
    return { capabilities: CAPABILITIES, serverInfo: { name: 'appzone', version } };
  });
  connection.onInitialized(() => {
    if (client.workspace?.didChangeConfiguration?.dynamicRegistration) {
      connection.client.register(DidChangeConfigurationNotification.type, { section: SETTINGS_SECTION }).catch(log);
    }
    fetchSettings();
  });
  connection.onDidChangeConfiguration(({ settings }) => {
    const section = (settings as Record<string, unknown> | null)?.[SETTINGS_SECTION];
    if (section) configure(section);
    else fetchSettings();
  });
  workspace.documents.onDidChangeContent(({ document }) => pushes() && push(document.uri));
  workspace.documents.onDidClose(({ document }) => pushes() && push(document.uri));

  serveLanguageFeatures(
    connection,
    workspace,
    () => client.textDocument?.completion?.completionItem?.snippetSupport === true,
  );
  serveBackgroundRequests(connection, workspace);
  workspace.documents.listen(connection);
  connection.listen();
}
