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

// prettier-ignore
export type RuleCode =
  | 'syntax' | 'input-limit' | 'misplaced-list' | 'unconfirmed-syntax' | 'unsupported-input'
  | 'tail-length' | 'read-only' | 'label-not-text' | 'unsupported-function' | 'argument-count'
  | 'argument-range' | 'bare-function' | 'result-missing' | 'undeclared-variable' | 'duplicate-variable'
  | 'label-too-long' | 'label-not-ascii' | 'binary-too-large' | 'unsupported-device' | 'lap-zero'
  | 'exact-comparison' | 'division-by-zero' | 'unguarded-division' | 'unit-mismatch' | 'unit-of-result' | 'suspicious-unit' | 'pace-as-time'
  | 'pace-as-decimal' | 'unreachable-branch' | 'result-not-always-set' | 'several-tail-lengths' | 'unknown-tag-value'
  | 'name-unfit' | 'doubtful-tag' | 'deep-formula' | 'invalid-test' | 'invalid-plan'
  | 'plan-edited' | 'not-buildable' | 'chained-comparison' | 'inexact-division' | 'empty-branch'
  | 'moving-deadline' | 'endless-beep' | 'dead-fallback' | 'pace-hides-display' | 'unused-variable';

/** Those that one file finds. */
export type Rules = Partial<Record<RuleCode, Rule>>;

/** The five messages of Suunto's manual. People search for them, so they stay letter for letter. */
export const MANUAL_MESSAGES = {
  tooLarge: 'Compiled binary is too large for any supported device.',
  unsupportedDevice: 'The app is used in device which does not support the chosen variables or functions.',
  resultMissing: 'RESULT must be the output variable.',
  unsupportedInput: 'Unsupported input variable used.',
  unsupportedFunction: 'Unsupported function used.',
} as const;
