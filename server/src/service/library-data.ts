import type { WrittenNumber } from '../decompiler/written-numbers';
import type { Packed } from '../emulator/views';
import type { DisplayFormat } from '../watch/display';

// What the library's page and the server say to each other. All of it is plain JSON.

/** A script's file, or a place in a catalogue with what stood there. */
export interface AppAddress {
  path: string;
  index?: number;
  ruleId?: number;
  name: string;
}

export interface LibraryRow {
  address: AppAddress;
  description: string;
  category?: string;
  activity?: string;
  userCount?: number;
  /** An entry that was added from here. */
  isOurs: boolean;
  isDamaged: boolean;
  isGuidedWorkout: boolean;
}

export interface LibraryResults {
  rows: LibraryRow[];
  total: number;
  hasCatalog: boolean;
  catalogError?: string;
}

export interface AppPage extends LibraryRow {
  devices: string[];
  inputs: { name: string; meaning: string; unit: string }[];
  settings: { name: string; value: string }[];
  numbers: WrittenNumber[];
  preview?: Preview;
  /** Why there is no preview. */
  fault?: string;
}

export interface Preview {
  format: DisplayFormat;
  results: Packed;
  /** Uint8 */
  flags: Packed;
  labels: { t: number; prefix: string; postfix: string }[];
  /** Why the display never shows a number, if it does not. */
  note?: string;
}
