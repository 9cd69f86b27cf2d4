import type { DisplayFormat } from '../watch/display';
import type { Lap } from '../workout/workout';

// What the emulator tells a user interface. All of it is plain JSON.

/** A typed array's bytes in base64. Float32 unless said otherwise. */
export type Packed = string;

export type WorkoutChoice = { scenario: string } | { path: string };

/** A value that a test sets from some second on. Null is "no value". */
export interface LaterValue {
  t: number;
  name: string;
  value: number | null;
}

/** All that decides a run but the script. */
export interface RunSetup {
  workout: WorkoutChoice;
  set?: Record<string, unknown>;
  later?: LaterValue[];
  /** Run the stand-ins that a build would write. */
  asBuilt?: boolean;
}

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

export interface NamedValue {
  name: string;
  /** As text, because JSON has no NaN. */
  value: string;
  unit?: string;
}

/** One moment of the watch. */
export interface Frame {
  t: number;
  duration: number;
  lap: number;
  paused: boolean;
  text: string;
  prefix: string;
  postfix: string;
  beep: boolean;
  light: boolean;
  /** Why the display shows `--`, or what went wrong in this second. */
  note?: string;
  ownVariables: NamedValue[];
  inputs: NamedValue[];
  /** What to show at the end of source lines. */
  inline: { line: number; text: string }[];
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
