import type { TextEdit } from 'vscode-languageserver-types';
import type { Starter } from '../../../server/src/app/starters';
import type { Frame } from '../../../server/src/emulator/frame';
import type { RunSetup } from '../../../server/src/emulator/run-setup';
import type { AppAddress } from '../../../server/src/service/library-data';
import type { BuildResult, ParamsOf, Requests, ResultOf } from '../../../server/src/service/protocol';
import { messageOf } from '../../../server/src/text/input-error';
import type { UnitSystem } from '../../../server/src/watch/units';

/** All that a page knows of the place where it is shown: VS Code, or a browser's tab. */
export interface PageHost {
  /** Asks the service. The host names the page's script. */
  request<Name extends keyof Requests>(name: Name, params: Omit<ParamsOf<Name>, 'uri'>): Promise<ResultOf<Name>>;
  act<Name extends keyof Actions>(name: Name, ...given: Parameters<Actions[Name]>): Promise<ReturnType<Actions[Name]>>;
  on<Name extends keyof Events>(name: Name, listener: (event: Events[Name]) => void): void;
}

/** Draws a page into an element. It gives the function that ends its timers, if it has any. */
export type MountPage = (root: HTMLElement, host: PageHost) => (() => void) | void;

export interface ScriptFacts {
  fileName: string;
  /** It grows with each edit. */
  version: number;
  folder?: string;
}

export type ScriptCommand = 'openCode' | 'addToSuuntoLink' | 'runInEmulator';

export interface Preferences {
  /** A device's id, or nothing. */
  watch: string;
  units: UnitSystem;
}

export interface MyApp {
  id: string;
  fileName: string;
  text: string;
  isOpen: boolean;
}

/** What only a host can do: dialogs, the script's text, and other windows. All values are plain JSON. */
export interface Actions {
  showError(message: string): void;
  script(): ScriptFacts;
  /** False if the script is no longer at that version. */
  editScript(edits: TextEdit[], version: number): boolean;
  appendToScript(text: string): void;
  runCommand(command: ScriptCommand): void;

  preferences(): Preferences;
  setPreferences(preferences: Partial<Preferences>): void;
  myApps(): MyApp[];
  openMyApp(id: string): void;
  newApp(kind: Starter): void;
  browseApps(): void;
  checkSetup(): void;
  openManual(page: string): void;

  chooseWorkout(): string | undefined;
  exportRun(): void;
  debugFrom(setup: RunSetup, t: number, forTest: boolean): void;
  /** So that the debugger can start on the run that is in view. */
  noteSetup(setup: RunSetup): void;
  annotate(notes: { unreachedLines: number[]; values: Frame['inline'] } | null): void;

  listScripts(): { scripts: string[]; examplesFolder: string };
  openApp(address: AppAddress): void;
  chooseCatalog(): void;
  confirmCatalogChange(question: string, verb: string): boolean;
  reportBuild(result: BuildResult): void;
}

export type ActionHandlers = {
  [Name in keyof Actions]?: (
    ...given: Parameters<Actions[Name]>
  ) =>
    | ReturnType<Actions[Name]>
    | PromiseLike<ReturnType<Actions[Name]>>
    | (ReturnType<Actions[Name]> extends void ? unknown : never);
};

export interface Events {
  /** The service has the script's new text. */
  scriptChanged: null;
  settingsChanged: null;
  filesChanged: null;
  /** The host has a workout ready for `chooseWorkout`. */
  workoutDropped: null;
  reading: number;
  running: number;
  /** The emulator is asked for again, perhaps for another script. */
  show: { isAnotherScript: boolean };
  showTest: { setup: RunSetup; t: number };
  debuggerStopped: { setup: RunSetup; frame: Frame; isAnotherScript: boolean };
  debuggerEnded: null;
}

/** Starts work that nothing waits for, and shows the owner what went wrong with it. */
export function attempt(host: PageHost, work: () => unknown): void {
  new Promise((resolve) => resolve(work())).catch((error: unknown) => host.act('showError', messageOf(error)));
}
