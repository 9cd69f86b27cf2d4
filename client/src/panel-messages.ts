import type { Frame, ManualAction, ManualView, WorkoutChoice } from '../../server/src/emulator/panel-data';
import type { EmulateResult } from '../../server/src/lsp/protocol';

export type ToPage =
  | ({ kind: 'run'; fileName: string; choice: WorkoutChoice } & EmulateResult)
  /** The answers to `inspect` and `manual`. One always comes, with nothing in it if there is no run. */
  | { kind: 'frame'; frame: Frame | null }
  | { kind: 'manual'; view: ManualView | null }
  | { kind: 'debugger'; frame: Frame }
  | { kind: 'reading'; title: string; share?: number }
  | { kind: 'failure'; message: string };

export type FromPage =
  | { kind: 'ready' | 'chooseFile' | 'exportCsv' }
  | { kind: 'chooseScenario'; name: string }
  | { kind: 'inspect' | 'debugFrom'; t: number }
  | { kind: 'manual'; action: ManualAction };
