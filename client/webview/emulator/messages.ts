import type { Frame } from '../../../server/src/emulator/frame';
import type { RunSetup, WorkoutChoice } from '../../../server/src/emulator/run-setup';
import type { ManualAction, ManualView } from '../../../server/src/emulator/views';
import type { FitView } from '../../../server/src/features/fit';
import type { EmulateResult } from '../../../server/src/service/protocol';
import type { UnitSystem } from '../../../server/src/watch/units';

// What the emulator's page and its controller say to each other.

export type ToPage =
  | ({
      kind: 'run';
      fileName: string;
      choice: WorkoutChoice;
      goTo?: number;
      units: UnitSystem;
      fit: FitView;
    } & EmulateResult)
  /** The answers to `inspect` and `manual`. One always comes, with nothing in it if there is no run. */
  | { kind: 'frame'; frame: Frame | null }
  | { kind: 'manual'; view: ManualView | null }
  | { kind: 'setup'; setup: RunSetup }
  | { kind: 'debugger'; frame: Frame }
  | { kind: 'reading'; title: string; share?: number }
  | { kind: 'running'; share: number }
  | { kind: 'failure'; message: string };

export type FromPage =
  | { kind: 'add' | 'chooseFile' | 'exportCsv' }
  | { kind: 'chooseScenario'; name: string }
  | { kind: 'inspect' | 'debugFrom' | 'makeTest'; t: number }
  /** Null is "no signal". */
  | { kind: 'pin'; name: string; value: number | null }
  | { kind: 'unpin'; name: string }
  | { kind: 'asBuilt'; asBuilt: boolean }
  | { kind: 'manual'; action: ManualAction };
