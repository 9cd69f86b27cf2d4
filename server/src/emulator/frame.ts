export interface NamedValue {
  name: string;
  /** As text, because JSON has no NaN. */
  value: string;
  unit?: string;
  /** A pace as runners say it, such as `4:30 /km`. */
  reading?: string;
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
