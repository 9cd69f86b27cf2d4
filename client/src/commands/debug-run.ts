import { debug, SourceBreakpoint, type DebugConfiguration, type TextDocument, type Uri } from 'vscode';
import type { LaunchArguments } from '../../../server/src/debug/launch';
import type { RunSetup } from '../../../server/src/emulator/run-setup';
import { LANGUAGE_ID } from '../../../server/src/service/protocol';
import type { Athlete } from '../../../server/src/watch/athlete';
import { requireDesktop } from '../places';
import { documentAt } from '../scripts';

export const DEBUG_TYPE = LANGUAGE_ID;

export async function debugFrom(
  script: TextDocument,
  setup: RunSetup,
  startAt: number,
  athlete?: Athlete,
): Promise<void> {
  requireDesktop('The debugger');
  if (debug.activeDebugSession?.type === DEBUG_TYPE) await debug.stopDebugging(debug.activeDebugSession);
  await debug.startDebugging(undefined, { ...configurationFor(script, setup), startAt, ...(athlete && { athlete }) });
}

export function programAt(uri: Uri, lastText?: string): LaunchArguments {
  return uri.scheme === 'file'
    ? { program: uri.fsPath, source: undefined }
    : { program: uri.toString(), source: documentAt(uri)?.getText() ?? lastText };
}

export function configurationFor(
  script: TextDocument,
  { workout, ...setup }: Partial<RunSetup> = {},
): DebugConfiguration {
  const { uri } = script;
  const hasBreakpoint = debug.breakpoints.some(
    (point) => point.enabled && point instanceof SourceBreakpoint && point.location.uri.toString() === uri.toString(),
  );
  return {
    type: DEBUG_TYPE,
    request: 'launch',
    name: 'Suunto app',
    ...programAt(uri),
    ...setup,
    ...(workout && ('path' in workout ? { workout: workout.path } : workout)),
    // With nothing to stop at, the whole workout would be over in a blink.
    stopOnEntry: !hasBreakpoint,
  };
}
