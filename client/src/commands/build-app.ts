import { commands, env, Uri, window, type Disposable, type TextDocument } from 'vscode';
import { WRITE_PLAN_COMMAND } from '../../../server/src/features/command-names';
import type { BuildResult } from '../../../server/src/service/protocol';
import {
  addingQuestion,
  earlierAppsNote,
  nextSteps,
  UNCONFIRMED_NOTE,
  UNTRIED_NOTE,
} from '../../../server/src/suuntolink/owner-notes';
import { fileNameOf } from '../../../server/src/text/file-names';
import type { LanguageServer } from '../language-server';
import { offer, withProgress } from '../notifications';
import { baseName, pathForServer, pathOnDisk, requireDesktop, siblingOf } from '../places';
import { askForAthleteValue } from './athlete';
import { catalogPath, chooseCatalog } from './choose-catalog';
import { registerCommand, registerScriptCommand } from './register';

const ONLINE_COMPILER_PAGE = 'https://ambitapps.z6.web.core.windows.net';
export function registerBuild(server: LanguageServer): Disposable[] {
  return [
    registerScriptCommand('buildApp', (script) => buildFile(server, script)),
    registerScriptCommand('addToSuuntoLink', (script) =>
      build(server, script, true, () => confirmAdding(server, script)),
    ),
    registerScriptCommand('copyForOnlineCompiler', (script) => copyForOnlineCompiler(server, script)),
    registerCommand('addCompiledApp', () => addCompiledApp(server)),
    registerCommand('chooseCatalog', () => chooseCatalog(server)),
    registerCommand('setAthleteValue', (_, name) => askForAthleteValue(String(name))),
  ];
}

async function buildFile(server: LanguageServer, script: TextDocument): Promise<void> {
  let target: Uri | undefined;
  const isWritten = await build(server, script, false, async () => {
    const filters = { 'Compiled app': ['bin'], 'SuuntoLink entry': ['json'] };
    target = await window.showSaveDialog({ title: 'Build App', defaultUri: siblingOf(script, '.bin'), filters });
    return target && pathForServer(target);
  });
  if (target && isWritten) await server.collect(target);
}

async function confirmAdding(server: LanguageServer, script: TextDocument): Promise<string | undefined> {
  const catalog = await catalogPath(server);
  if (!catalog) return undefined;
  const about = await server.request('aboutAdding', {
    uri: script.uri.toString(),
    fileName: fileNameOf(script.uri.path),
    catalog,
  });
  return (await agrees(addingQuestion(about), about.replaces ? 'Replace' : 'Add')) ? catalog : undefined;
}

async function agrees(question: string, verb: string): Promise<boolean> {
  const detail = `Close SuuntoLink first. We keep a copy of its list of apps.${verb === 'Remove' ? '' : `\n\n${UNTRIED_NOTE}`}`;
  return Boolean(await window.showWarningMessage(question, { modal: true, detail }, verb));
}

/** The catalogue's path, once the user has agreed to change it. */
export async function confirmedCatalog(
  server: LanguageServer,
  question: string,
  verb = 'Add',
): Promise<string | undefined> {
  const path = await catalogPath(server);
  return path && (await agrees(question, verb)) ? path : undefined;
}

export function reportBuild(
  server: LanguageServer,
  { added, warnings = [], unconfirmed = [], earlierApps = [], ...result }: BuildResult,
): void {
  const message = added ? `Added ${added}. ${nextSteps(added)}` : result.message;
  const show = warnings.length > 0 ? window.showWarningMessage : window.showInformationMessage;
  const detail = unconfirmed.map((shape) => `• ${shape}`).join('\n');
  const showDetails = (): unknown =>
    window.showInformationMessage("We have not seen these parts in Suunto's own apps.", { modal: true, detail });
  if (unconfirmed.length > 0)
    offer(show, [message, ...warnings, UNCONFIRMED_NOTE].join(' '), { 'Show Details': showDetails });
  else offer(show, [message, ...warnings].join(' '), {});
  if (earlierApps.length > 0)
    offer(window.showWarningMessage, earlierAppsNote(earlierApps), { 'Add Them Again': () => addEarlierApps(server) });
}

async function addEarlierApps(server: LanguageServer): Promise<void> {
  const catalog = await catalogPath(server);
  if (catalog) reportBuild(server, await withProgress('Adding…', server.request('addEarlierApps', { catalog })));
}

/** False if the code is still that of an older plan, because the owner did not want it written again. */
async function hasCurrentCode(server: LanguageServer, script: TextDocument): Promise<boolean> {
  const uri = script.uri.toString();
  if (!(await server.request('hasStalePlan', { uri }))) return true;
  const detail = 'The code below the plan is still that of the old plan.';
  if (
    !(await window.showWarningMessage(
      'You have changed the plan. Write the app from it now?',
      { modal: true, detail },
      'Write the App',
    ))
  )
    return false;
  await commands.executeCommand(WRITE_PLAN_COMMAND, uri);
  return !(await server.request('hasStalePlan', { uri }));
}

async function build(
  server: LanguageServer,
  script: TextDocument,
  addToCatalog: boolean,
  choosePath: () => Promise<string | undefined>,
): Promise<boolean> {
  const uri = script.uri.toString();
  if (!(await hasCurrentCode(server, script))) return false;
  const athlete = {};
  for (const name of await server.request('buildNeeds', { uri })) {
    const given = await askForAthleteValue(name);
    if (!given) return false;
    Object.assign(athlete, given);
  }
  const path = await choosePath();
  if (!path) return false;
  const result = await withProgress(
    'Building…',
    server.request('build', { uri, name: baseName(script), path, addToCatalog, isConfirmed: true, athlete }),
  );
  // What is on the watch should be on the disk too.
  if (result.added && !script.isUntitled) await script.save();
  if (!result.missingIds) {
    reportBuild(server, result);
    return true;
  }
  offer(window.showErrorMessage, `${result.message} Nothing was written.`, {
    'Copy for Online Compiler': () => copyForOnlineCompiler(server, script),
    'Choose the Catalogue': () => chooseCatalog(server),
  });
  return false;
}

async function copyForOnlineCompiler(server: LanguageServer, script: TextDocument): Promise<void> {
  if (!(await hasCurrentCode(server, script))) return;
  await env.clipboard.writeText(await server.request('onlineCompilerText', { uri: script.uri.toString() }));
  offer(
    window.showInformationMessage,
    'The script is on the clipboard. Paste it into the online compiler, then bring its answer back with Put a Compiled App in SuuntoLink.',
    {
      'Open the Compiler’s Page': () => env.openExternal(Uri.parse(ONLINE_COMPILER_PAGE)),
    },
  );
}

async function addCompiledApp(server: LanguageServer): Promise<void> {
  requireDesktop('Reaching SuuntoLink');
  const title = 'Put a Compiled App in SuuntoLink';
  const fromFile = 'From a file…';
  const fromClipboard = 'From the clipboard';
  const way = await window.showQuickPick([fromFile, fromClipboard], {
    title,
    placeHolder: 'Such as the online compiler’s answer',
  });
  const files =
    way === fromFile ? await window.showOpenDialog({ title, filters: { 'Compiled app': ['json', 'bin'] } }) : undefined;
  const source =
    way === fromClipboard ? { json: await env.clipboard.readText() } : files && { path: pathOnDisk(files[0]) };
  const catalog = source && (await confirmedCatalog(server, 'Add this app to SuuntoLink?'));
  if (catalog)
    reportBuild(server, await withProgress('Adding…', server.request('addCompiled', { catalog, ...source })));
}
