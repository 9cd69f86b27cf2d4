import { isAbsolute, resolve } from 'node:path';
import {
  commands,
  debug,
  DebugAdapterExecutable,
  Uri,
  window,
  workspace,
  type DebugAdapterTracker,
  type DebugSession,
  type Disposable,
  type TextDocument,
} from 'vscode';
import type { LaunchArguments } from '../../../server/src/debug/launch';
import type { RunSetup } from '../../../server/src/emulator/run-setup';
import { SETTINGS_SECTION } from '../../../server/src/service/protocol';
import { parseClock } from '../../../server/src/watch/display';
import type { LanguageServer } from '../language-server';
import { pathOnDisk } from '../places';
import { currentScript, followScript } from '../scripts';
import { configurationFor, DEBUG_TYPE, programAt } from './debug-run';
import { registerCommand, registerScriptCommand } from './register';

/** `setupInPanel` lets F5 debug the run that the user is already looking at. */
export function registerDebugging(
  server: LanguageServer,
  adapterPath: string,
  setupInPanel: (script: TextDocument) => RunSetup | undefined,
): Disposable[] {
  return [
    // VS Code's own way to start a Node adapter is require(), which cannot load an ES module.
    debug.registerDebugAdapterDescriptorFactory(DEBUG_TYPE, {
      createDebugAdapterDescriptor: () =>
        new DebugAdapterExecutable(process.execPath, [adapterPath, 'dap'], { env: { ELECTRON_RUN_AS_NODE: '1' } }),
    }),
    debug.registerDebugConfigurationProvider(DEBUG_TYPE, {
      resolveDebugConfiguration: async (folder, given) => {
        const script = given.request ? undefined : await currentScript();
        const defaults = {
          stopOnEntry: true,
          cwd: (folder ?? workspace.workspaceFolders?.[0])?.uri.fsPath,
          athlete: workspace.getConfiguration(SETTINGS_SECTION).get<unknown>('athlete'),
          catalog: await server.request('findCatalog', {}),
        };
        return { ...defaults, ...given, ...(script && configurationFor(script, setupInPanel(script))) };
      },
    }),
    debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, { createDebugAdapterTracker: keepScriptCurrent }),
    registerScriptCommand('debugApp', (script) =>
      debug.startDebugging(undefined, configurationFor(script, setupInPanel(script))),
    ),
    registerCommand('nextSecond', () => commands.executeCommand('workbench.action.debug.stepOut')),
    registerCommand('goToTime', async () => {
      const time = await window.showInputBox({
        title: 'Go to Time',
        prompt: 'Time since the start of the workout, pauses included',
        placeHolder: '41:00',
        validateInput: (text) => (parseClock(text) === undefined ? 'Write seconds, m:ss or h:mm:ss.' : undefined),
      });
      if (time) await debug.activeDebugSession?.customRequest('goToTime', { time });
    }),
  ];
}

export function uriOfProgram(program: string): Uri {
  return isAbsolute(program) ? Uri.file(program) : Uri.parse(program);
}

// By session, which a Restart keeps.
const movedScripts = new Map<string, Uri>();

/** Restart sends the first launch again, with the name and the unsaved text that the script had then. */
function keepScriptCurrent(session: DebugSession): DebugAdapterTracker {
  const { program, cwd = '', source } = session.configuration as LaunchArguments;
  const first = source === undefined ? Uri.file(resolve(cwd, program ?? '')) : uriOfProgram(program!);
  const current = (): Uri => movedScripts.get(session.id) ?? first;
  const following = followScript(current, ({ uri }) => {
    movedScripts.set(session.id, uri);
    return session.customRequest('moveSource', { path: pathOnDisk(uri) });
  });
  return {
    onWillReceiveMessage: (message: { command?: string; arguments?: object }) => {
      if (message.command === 'launch' && (current() !== first || source !== undefined))
        Object.assign(message.arguments!, programAt(current(), source));
    },
    onWillStopSession: () => void following.dispose(),
  };
}
