import type { SizeReport } from '../compiler/size';
import type { Frame, ManualAction, ManualView, RunView, WorkoutChoice, WorkoutView } from '../emulator/panel-data';
import type { Athlete } from '../watch/athlete';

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
  asBuilt?: boolean;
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

export interface BuildParams {
  uri: string;
  name: string;
  path: string;
  addToCatalog: boolean;
  /** A dialog has asked whether to replace the file. */
  isConfirmed?: boolean;
  /** Values that the user has just given, which the settings may not have yet. */
  athlete?: Partial<Athlete>;
}

export interface BuildResult {
  message: string;
  warnings?: string[];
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
  size(params: { uri: string }): { summary: string; report: SizeReport; verdicts: string[]; notes: string[] } | null;
  bytecode(params: { uri: string }): string;
}

/** Answered by a worker thread, because they read files or run for long. */
export interface BackgroundRequests {
  emulate(params: EmulateParams): EmulateResult;
  inspect(params: { t: number }): Frame | null;
  manual(params: { action: ManualAction }): ManualView | null;
  exportCsv(params: { path: string; isConfirmed?: boolean }): null;
  closeEmulator(params: object): null;
  /** Fails if the app has errors. Otherwise it lists the athlete's variables that have no value yet. */
  buildNeeds(params: { uri: string }): string[];
  build(params: BuildParams): BuildResult;
  /** Adds a compiled app as it is. It comes as a file's path, or as the JSON of an entry. */
  addCompiled(params: { catalog: string; path?: string; json?: string }): BuildResult;
  shrunkScript(params: { uri: string }): string;
  onlineCompilerText(params: { uri: string }): string;
  findCatalog(params: { typed?: string }): string | null;
  listApps(params: { path: string }): ListedApp[];
  importApp(params: { path: string; index: number }): { source: string; warning?: string };
}

export type Requests = DocumentRequests & BackgroundRequests;
export type ParamsOf<Name extends keyof Requests> = Parameters<Requests[Name]>[0];
export type ResultOf<Name extends keyof Requests> = ReturnType<Requests[Name]>;

// prettier-ignore
export const BACKGROUND_REQUESTS: (keyof BackgroundRequests)[] = [
  'emulate', 'inspect', 'manual', 'exportCsv', 'closeEmulator', 'buildNeeds', 'build', 'addCompiled', 'onlineCompilerText',
  'findCatalog', 'listApps', 'importApp', 'shrunkScript',
];
