import { commands, debug, DebugAdapterExecutable, SourceBreakpoint, window, workspace } from 'vscode';
import type { DebugConfiguration, Disposable, TextDocument } from 'vscode';
import { parseClock } from '../../server/src/watch/display';
import type { WorkoutChoice } from '../../server/src/emulator/panel-data';
import { LANGUAGE_ID, SETTINGS_SECTION } from '../../server/src/lsp/protocol';
import { registerCommand, registerScriptCommand, scriptInView } from './commands';

export const DEBUG_TYPE = LANGUAGE_ID;

/** `workoutInPanel` lets F5 debug the workout that the user is already looking at. */
export function registerDebugging(
  adapterPath: string,
  workoutInPanel: (script: TextDocument) => WorkoutChoice | undefined,
): Disposable[] {
  return [
    // VS Code's own way to start a Node adapter is require(), which cannot load an ES module.
    debug.registerDebugAdapterDescriptorFactory(DEBUG_TYPE, {
      createDebugAdapterDescriptor: () =>
        new DebugAdapterExecutable(process.execPath, [adapterPath, 'dap'], { env: { ELECTRON_RUN_AS_NODE: '1' } }),
    }),
    debug.registerDebugConfigurationProvider(DEBUG_TYPE, {
      resolveDebugConfiguration: (_, given) => {
        const script = scriptInView();
        const athlete: unknown = workspace.getConfiguration(SETTINGS_SECTION).get('athlete');
        if (given.request || !script) return { athlete, ...given };
        return { athlete, ...given, ...configurationFor(script, workoutInPanel(script)) };
      },
    }),
    registerScriptCommand('debugApp', (script) =>
      debug.startDebugging(undefined, configurationFor(script, workoutInPanel(script))),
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

export async function debugFrom(script: TextDocument, workout: WorkoutChoice, startAt: number): Promise<void> {
  if (debug.activeDebugSession?.type === DEBUG_TYPE) await debug.stopDebugging(debug.activeDebugSession);
  await debug.startDebugging(undefined, { ...configurationFor(script, workout), startAt });
}

function configurationFor(script: TextDocument, workout: WorkoutChoice | undefined): DebugConfiguration {
  const { uri } = script;
  const hasBreakpoint = debug.breakpoints.some(
    (point) => point.enabled && point instanceof SourceBreakpoint && point.location.uri.toString() === uri.toString(),
  );
  return {
    type: DEBUG_TYPE,
    request: 'launch',
    name: 'Suunto app',
    ...(uri.scheme === 'file' ? { program: uri.fsPath } : { program: uri.toString(), source: script.getText() }),
    ...(workout && ('path' in workout ? { workout: workout.path } : workout)),
    // With nothing to stop at, the whole workout would be over in a blink.
    stopOnEntry: !hasBreakpoint,
  };
}
