import { DiagnosticSeverity, env, languages, ProgressLocation, window } from 'vscode';
import type { Disposable, TextDocument } from 'vscode';
import { baseName, plain, registerScriptCommand, reportingErrors, siblingOf } from './commands';
import type { LanguageServer } from './language-server';

const COPY = 'Copy for Online Compiler';
const UNTRIED = 'Builds match the vendor’s bytes on the known samples, but have not been tried on a watch.';

export function registerBuild(server: LanguageServer): Disposable[] {
  return [
    registerScriptCommand('buildApp', async (script) => {
      refuseErrors(script);
      const filters = { 'Compiled app': ['bin'], 'SuuntoLink entry': ['json'] };
      const target = await window.showSaveDialog({
        title: 'Build App',
        defaultUri: siblingOf(script, '.bin'),
        filters,
      });
      if (target) await build(server, script, target.fsPath, false);
    }),
    registerScriptCommand('addToSuuntoLink', async (script) => {
      refuseErrors(script);
      const path = (await server.request('findCatalog', {})) ?? (await chooseCatalog());
      if (!path) return;
      const detail = `This changes ${path}. The original is kept beside it. Close SuuntoLink first.\n\n${UNTRIED}`;
      if (await window.showWarningMessage(`Add ${baseName(script)} to SuuntoLink?`, { modal: true, detail }, 'Add'))
        await build(server, script, path, true);
    }),
    registerScriptCommand('copyForOnlineCompiler', (script) => copyForOnlineCompiler(server, script)),
  ];
}

/** The server refuses too. This spares the user a dialog that leads nowhere. */
function refuseErrors({ uri }: TextDocument): void {
  const error = languages
    .getDiagnostics(uri)
    .find(({ severity, source }) => severity === DiagnosticSeverity.Error && source === 'appzone');
  if (error) throw new Error(`The app has errors. Line ${error.range.start.line + 1}: ${error.message}`);
}

async function chooseCatalog(): Promise<string | undefined> {
  const files = await window.showOpenDialog({
    title: "Find SuuntoLink's suunto-apps/index.json",
    filters: { Catalogue: ['json'] },
  });
  return files?.[0].fsPath;
}

async function build(server: LanguageServer, script: TextDocument, path: string, addToCatalog: boolean): Promise<void> {
  const params = { uri: script.uri.toString(), name: baseName(script), path, addToCatalog };
  const { message, missingIds } = await window.withProgress(
    { location: ProgressLocation.Window, title: 'Building…' },
    () => server.request('build', params),
  );
  if (!missingIds) return void window.showInformationMessage(plain(message));
  const advice =
    'Nothing was written. The suuntoApp.catalog setting can supply the ids of variables; the community’s online compiler can build the rest.';
  void window
    .showErrorMessage(`${plain(message)} ${advice}`, COPY)
    .then((choice) => choice && reportingErrors(() => copyForOnlineCompiler(server, script)));
}

async function copyForOnlineCompiler(server: LanguageServer, { uri }: TextDocument): Promise<void> {
  await env.clipboard.writeText(await server.request('onlineCompilerText', { uri: uri.toString() }));
  void window.showInformationMessage('The script is on the clipboard, with a complete header first.');
}
