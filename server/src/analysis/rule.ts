export const SEVERITIES = ['error', 'warning', 'info', 'hint'] as const;
export type Severity = (typeof SEVERITIES)[number];

export interface Rule {
  level: Severity;
  explanation: string;
  /** A script that gets this diagnostic and no other. `repeat` makes it of many copies. */
  bad: string;
  repeat?: number;
  /** The same idea with no diagnostic. */
  good: string;
  /** The fault leaves no program to size or run, so no setting or comment can hide it. */
  stopsCompiling?: true;
}

export const header = (line: string): string => `/***HEADER***/\n${line}\n/***ENDHEADER***/\n`;
