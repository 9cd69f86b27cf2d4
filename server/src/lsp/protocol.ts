import type { SizeReport } from '../compiler/size';
import type { Frame, ManualAction, ManualView, RunView, WorkoutChoice, WorkoutView } from '../emulator/panel-data';

// The requests that the server answers beyond standard LSP. Each is sent as `suuntoApp/` and its name.
// A fault in the user's input comes back as an error response, with a message that is fit to show.

export const METHOD_PREFIX = 'suuntoApp/';
export const SETTINGS_SECTION = 'suuntoApp';
export const LANGUAGE_ID = 'suunto-app';
/** A notification with `{ share }`, from 0 to 1, while a workout is being read. */
export const READ_PROGRESS = `${METHOD_PREFIX}readProgress`;

/** A notification, once the emulator has been used, that new settings are in force. */
export const SETTINGS_APPLIED = `${METHOD_PREFIX}settingsApplied`;

export interface EmulateParams {
  uri: string;
  workout: WorkoutChoice;
  set?: Record<string, unknown>;
  /** The `workoutKey` of the last answer. The workout is sent only when it is another one. */
  knownWorkout?: string;
}

export interface EmulateResult {
  workoutKey: string;
  workout?: WorkoutView;
  /** With errors in the script, this is the last good version's run, if there was one. */
  run?: RunView;
  scriptError?: string;
}

export interface BuildResult {
  message: string;
  /** Set when nothing was written because these names have no known id. */
  missingIds?: string[];
}

export interface ListedApp {
  index: number;
  ruleId?: number;
  name: string;
  description?: string;
}

/** Answered at once from the open document. */
export interface DocumentRequests {
  size(params: { uri: string }): { summary: string; report: SizeReport; verdicts: string[] } | null;
  bytecode(params: { uri: string }): string;
}

/** Answered by a worker thread, because they read files or run for long. */
export interface BackgroundRequests {
  emulate(params: EmulateParams): EmulateResult;
  inspect(params: { t: number }): Frame | null;
  manual(params: { action: ManualAction }): ManualView | null;
  exportCsv(params: { path: string }): null;
  closeEmulator(params: object): null;
  build(params: { uri: string; name: string; path: string; addToCatalog: boolean }): BuildResult;
  onlineCompilerText(params: { uri: string }): string;
  findCatalog(params: object): string | null;
  listApps(params: { path: string }): ListedApp[];
  importApp(params: { path: string; index: number }): { source: string; warning?: string };
}

export type Requests = DocumentRequests & BackgroundRequests;
export type ParamsOf<Name extends keyof Requests> = Parameters<Requests[Name]>[0];
export type ResultOf<Name extends keyof Requests> = ReturnType<Requests[Name]>;
