import type { Frame, ManualAction, ManualView, RunSetup, WorkoutChoice } from '../../server/src/emulator/panel-data';
import type { DesignerAction, DesignerView, PaletteGroup } from '../../server/src/features/designer/designer-data';
import type { AppAddress, AppPage, LibraryResults } from '../../server/src/service/library-data';
import type { EmulateResult, ParamsOf } from '../../server/src/service/protocol';
import type { AppQuery } from '../../server/src/suuntolink/search';

export type ToPage =
  | ({ kind: 'run'; fileName: string; choice: WorkoutChoice; goTo?: number } & EmulateResult)
  /** The answers to `inspect` and `manual`. One always comes, with nothing in it if there is no run. */
  | { kind: 'frame'; frame: Frame | null }
  | { kind: 'manual'; view: ManualView | null }
  | { kind: 'setup'; setup: RunSetup }
  | { kind: 'debugger'; frame: Frame }
  | { kind: 'reading'; title: string; share?: number }
  | { kind: 'running'; share: number }
  | { kind: 'failure'; message: string };

export type FromPage =
  | { kind: 'ready' | 'chooseFile' | 'exportCsv' }
  | { kind: 'chooseScenario'; name: string }
  | { kind: 'inspect' | 'debugFrom' | 'makeTest'; t: number }
  /** Null is "no signal". */
  | { kind: 'pin'; name: string; value: number | null }
  | { kind: 'unpin'; name: string }
  | { kind: 'asBuilt'; asBuilt: boolean }
  | { kind: 'manual'; action: ManualAction };

export type ToDesigner =
  | { kind: 'view'; view: DesignerView; palette?: PaletteGroup[]; fileName: string }
  | { kind: 'simulation'; simulation: ManualView | null }
  | { kind: 'refusal'; action: DesignerAction; message: string };

export type FromDesigner =
  | { kind: 'ready' | 'openCode' | 'addToSuuntoLink' | 'runInEmulator' }
  | { kind: 'edit'; action: DesignerAction }
  | { kind: 'simulate'; values: Record<string, number | null> };

export type ToLibrary =
  | { kind: 'results'; results: LibraryResults; examplesFolder: string }
  | { kind: 'app'; page: AppPage }
  | { kind: 'changed' }
  | { kind: 'failure'; of: 'search' | 'describe'; message: string };

export type FromLibrary =
  | { kind: 'search'; query: AppQuery; count: number }
  | ({ kind: 'describe' } & ParamsOf<'describeApp'>)
  | ({ kind: 'changeSettings' } & ParamsOf<'changeSettings'>)
  | { kind: 'open' | 'remove'; address: AppAddress }
  | { kind: 'chooseCatalog' };
