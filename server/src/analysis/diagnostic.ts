import type { Problem } from '../syntax/problem';
import type { RuleCode, Severity } from './rule';

/** What a rule found. `severity` is set only where it differs from the rule's level. */
export interface Finding extends Problem<RuleCode> {
  severity?: Severity;
  /** An error for the vendor's compiler, which a stand-in spares our build. */
  isSpared?: boolean;
  /** A default or a label could be read in another way. */
  isDoubt?: boolean;
  /** The message without its advice on declaring the name, which suits neither a test nor the debugger. */
  shortMessage?: string;
  /** Findings with the same cause become one. */
  cause?: string;
}

export interface Diagnostic extends Finding {
  severity: Severity;
}

export type RuleLevels = Partial<Record<string, Severity | 'off'>>;
