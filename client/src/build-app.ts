import { type Disposable, env, type TextDocument, Uri, window } from 'vscode';
import type { BuildResult } from '../../server/src/lsp/protocol';
import { askForAthleteValue } from './athlete';
import { catalogPath, chooseCatalog } from './choose-catalog';
import { baseName, offer, pathOnDisk, plain, registerCommand, siblingOf, withProgress } from './commands';
import type { LanguageServer } from './language-server';
import { registerScriptCommand } from './scripts';

const ONLINE_COMPILER_PAGE = 'https://ambitapps.z6.web.core.windows.net';
const UNTRIED = 'Builds match the vendor’s bytes on the known samples, but have not been tried on a watch.';

export function registerBuild(server: LanguageServer): Disposable[] {
  return [
    registerScriptCommand('buildApp', (script) =>
      build(server, script, false, async () => {
        const filters = { 'Compiled app': ['bin'], 'SuuntoLink entry': ['json'] };
        const target = await window.showSaveDialog({
          title: 'Build App',
          defaultUri: siblingOf(script, '.bin'),
          filters,
        });
        return target && pathOnDisk(target);
      }),
    ),
    registerScriptCommand('addToSuuntoLink', (script) =>
      build(server, script, true, () => confirmedCatalog(server, `Add ${baseName(script)} to SuuntoLink?`)),
    ),
    registerScriptCommand('copyForOnlineCompiler', (script) => copyForOnlineCompiler(server, script)),
    registerCommand('addCompiledApp', () => addCompiledApp(server)),
    registerCommand('chooseCatalog', () => chooseCatalog(server)),
    registerCommand('setAthleteValue', (_, name) => askForAthleteValue(String(name))),
  ];
}

/** The catalogue's path, once the user has agreed to change it. */
export async function confirmedCatalog(
  server: LanguageServer,
  question: string,
  verb = 'Add',
): Promise<string | undefined> {
  const path = await catalogPath(server);
  const detail = `This changes ${path}. The original is kept beside it. Close SuuntoLink first.${verb === 'Add' ? `\n\n${UNTRIED}` : ''}`;
  return path && (await window.showWarningMessage(question, { modal: true, detail }, verb)) && path;
}

export function reportBuild({ message, warnings = [] }: BuildResult): void {
  void (warnings.length > 0 ? window.showWarningMessage : window.showInformationMessage)(
    plain([message, ...warnings].join(' ')),
  );
}

async function build(
  server: LanguageServer,
  script: TextDocument,
  addToCatalog: boolean,
  choosePath: () => Promise<string | undefined>,
): Promise<void> {
  const uri = script.uri.toString();
  const athlete = {};
  for (const name of await server.request('buildNeeds', { uri })) {
    const given = await askForAthleteValue(name);
    if (!given) return;
    Object.assign(athlete, given);
  }
  const path = await choosePath();
  if (!path) return;
  const result = await withProgress(
    'Building…',
    server.request('build', { uri, name: baseName(script), path, addToCatalog, isConfirmed: true, athlete }),
  );
  if (!result.missingIds) return reportBuild(result);
  offer(window.showErrorMessage, `${result.message} Nothing was written.`, {
    'Copy for Online Compiler': () => copyForOnlineCompiler(server, script),
    'Choose the Catalogue': () => chooseCatalog(server),
  });
}

async function copyForOnlineCompiler(server: LanguageServer, { uri }: TextDocument): Promise<void> {
  await env.clipboard.writeText(await server.request('onlineCompilerText', { uri: uri.toString() }));
  offer(
    window.showInformationMessage,
    'The script is on the clipboard. Paste it into the online compiler, then bring its answer back with Put a Compiled App in SuuntoLink.',
    {
      'Open the Compiler’s Page': () => env.openExternal(Uri.parse(ONLINE_COMPILER_PAGE)),
    },
  );
}

async function addCompiledApp(server: LanguageServer): Promise<void> {
  const title = 'Put a Compiled App in SuuntoLink';
  const [fromFile, fromClipboard] = ['From a file…', 'From the clipboard'];
  const way = await window.showQuickPick([fromFile, fromClipboard], {
    title,
    placeHolder: 'Such as the online compiler’s answer',
  });
  const files =
    way === fromFile ? await window.showOpenDialog({ title, filters: { 'Compiled app': ['json', 'bin'] } }) : undefined;
  const source =
    way === fromClipboard ? { json: await env.clipboard.readText() } : files && { path: pathOnDisk(files[0]) };
  const catalog = source && (await confirmedCatalog(server, 'Add this app to SuuntoLink?'));
  if (catalog) reportBuild(await withProgress('Adding…', server.request('addCompiled', { catalog, ...source })));
}
