import type { DisplayFormat } from '../watch/display';
import type { Lap } from '../workout/workout';
import type { Frame } from './frame';

// What the emulator tells a user interface. All of it is plain JSON.

/** A typed array's bytes in base64. Float32 unless said otherwise. */
export type Packed = string;

export interface WorkoutView {
  title: string;
  seconds: number;
  laps: Lap[];
  /** Uint8 */
  paused: Packed;
  track?: { latitude: Packed; longitude: Packed };
  loggedApps: { name: string; values: Packed }[];
  notes: string[];
}

export interface RunView {
  name: string;
  format: DisplayFormat;
  results: Packed;
  /** Uint8, with the bits of `Flag`. */
  flags: Packed;
  inputs: { name: string; unit: string; values: Packed }[];
  /** Zero-based lines whose statements never ran. */
  unreachedLines: number[];
  /** Where the prefix changes. */
  steps: { t: number; prefix: string }[];
  hasStandIns: boolean;
  /** The workout's notes, with those on what the app reads first. */
  notes: string[];
}

export interface Slider {
  name: string;
  unit: string;
  from: number;
  to: number;
  value: number;
  hasSignal: boolean;
}

export type ManualAction =
  | { kind: 'tick'; seconds: number }
  | { kind: 'set'; name: string; value: number; hasSignal: boolean }
  | { kind: 'start' | 'pause' | 'lap' | 'reset' };

export interface ManualView {
  frame: Frame;
  sliders: Slider[];
  running: boolean;
}
