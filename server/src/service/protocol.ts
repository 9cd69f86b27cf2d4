import type { Range, TextEdit } from 'vscode-languageserver-types';
import type { SizeReport } from '../compiler/size';
import type { Frame } from '../emulator/frame';
import type { RunSetup } from '../emulator/run-setup';
import type { TestResult } from '../emulator/run-test';
import type { ManualAction, ManualView, RunView, WorkoutView } from '../emulator/views';
import type { DesignerAction, DesignerView, PaletteGroup } from '../features/designer/designer-data';
import type { FitView } from '../features/fit';
import type { PlanView } from '../features/plan-page';
import type { AppQuery } from '../suuntolink/search';
import type { Athlete } from '../watch/athlete';
import type { SetupReport } from './doctor';
import type { AppAddress, AppPage, LibraryResults } from './library-data';
import type { AppState } from './my-apps';
import type { PlayedPlan } from './play-plan';
import type { TestPlace } from './tests';

// The requests that the server answers beyond standard LSP. Each is sent as `suuntoApp/` and its name.
// A fault in the user's input comes back as an error response, with a message that is fit to show.

export const METHOD_PREFIX = 'suuntoApp/';
export const SETTINGS_SECTION = 'suuntoApp';
/** An experimental capability: the address below which the client opens pages of the manual. */
export const MANUAL_ADDRESS = 'suuntoAppManual';
export const LANGUAGE_ID = 'suunto-app';
/** A notification with `{ share }`, from 0 to 1, while a workout is being read. */
export const READ_PROGRESS = `${METHOD_PREFIX}readProgress`;

/** The same, while an app is being run through one, if that takes long. */
export const RUN_PROGRESS = `${METHOD_PREFIX}runProgress`;
/** The same, while the apps of a catalogue are being checked. */
export const CHECK_PROGRESS = `${METHOD_PREFIX}checkProgress`;
/** A notification, once the emulator has been used, that new settings are in force. */
export const SETTINGS_APPLIED = `${METHOD_PREFIX}settingsApplied`;

export interface EmulateParams extends RunSetup {
  uri: string;
  /** The athlete is the default one, as in a test. */
  forTest?: boolean;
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
  /** The kinds of code in the binary that no vendor binary shows. */
  unconfirmed?: string[];
  /** The names of the owner's apps that an update of SuuntoLink has left behind. */
  earlierApps?: string[];
  /** The name of the app, if it went into the catalogue. */
  added?: string;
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
  /** Whether the code is that of an older plan, and can be written again. */
  hasStalePlan(params: { uri: string }): boolean;
  fit(params: { uri: string }): FitView;
  planView(params: { uri: string }): PlanView;
  planEdits(params: { uri: string; text: string; overwrite?: boolean }): TextEdit[];
  listTests(params: { uri: string }): { name: string; range: Range }[];
  designerView(params: { uri: string; withPalette?: boolean }): { view: DesignerView; palette?: PaletteGroup[] };
  designerEdits(params: { uri: string; action: DesignerAction }): TextEdit[];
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
  addEarlierApps(params: { catalog: string }): BuildResult;
  /** Adds a compiled app as it is. It comes as a file's path, or as the JSON of an entry. */
  addCompiled(params: { catalog: string; path?: string; json?: string }): BuildResult;
  shrunkScript(params: { uri: string }): string;
  runTests(params: { uri: string } & TestPlace): TestResult[];
  testOfSecond(params: { t: number; folder?: string }): string;
  appOfPlan(params: { plan: string }): string;
  simulate(params: { uri: string; values: Record<string, number | null> }): ManualView | null;
  searchApps(params: { query: AppQuery; scripts: string[]; count?: number }): LibraryResults;
  describeApp(params: { address: AppAddress; scenario: string; values?: Record<string, string> }): AppPage;
  changeSettings(params: { address: AppAddress; values: Record<string, string>; name: string }): BuildResult;
  removeApp(params: { address: AppAddress }): BuildResult;
  checkSetup(params: object): { report: SetupReport; text: string };
  playPlan(params: { uri: string }): PlayedPlan | null;
  appStates(params: { apps: { fileName: string; text: string }[] }): { name: string; state: AppState }[];
  aboutAdding(params: { uri: string; fileName: string; catalog: string }): { name: string; replaces: boolean };
  onlineCompilerText(params: { uri: string }): string;
  /** These two are offered only in a browser, where the service cannot reach a file by itself. */
  putFile(params: { path: string; bytes: Uint8Array }): null;
  takeFile(params: { path: string }): Uint8Array;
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
  'findCatalog', 'listApps', 'importApp', 'shrunkScript', 'runTests', 'testOfSecond', 'appOfPlan', 'simulate', 'searchApps',
  'describeApp', 'changeSettings', 'removeApp', 'addEarlierApps', 'checkSetup', 'playPlan', 'appStates', 'aboutAdding',
];

export const FILE_REQUESTS = ['putFile', 'takeFile'] as const;

/** A check makes much short-lived garbage, for which Node would otherwise keep some 30 MB. */
export const SERVER_NODE_OPTIONS = ['--max-semi-space-size=4'];
