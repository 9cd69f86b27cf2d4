import { LIMITS } from '../text/limits';
import type { Lines } from '../text/lines';
import type { Problem } from '../syntax/problem';
import { textOf } from '../text/span';
import type { Script } from '../syntax/tree';
import { ruleFor, SEVERITIES } from './rules';
import type { RuleCode, Severity } from './rules';

/** What a rule found. `severity` is set only where it differs from the rule's level. */
export interface Finding extends Problem<RuleCode> {
  severity?: Severity;
}

export interface Diagnostic extends Finding {
  severity: Severity;
}

export type RuleLevels = Partial<Record<string, Severity | 'off'>>;

export const IGNORE_WORD = 'appzone-ignore';

/** Applies the user's levels and ignore comments, then sorts and caps. */
export function toDiagnostics(findings: Finding[], script: Script, lines: Lines, levels: RuleLevels): Diagnostic[] {
  const ignored = ignoredCodesByLine(script, lines);
  const diagnostics: Diagnostic[] = [];
  for (const finding of findings) {
    const rule = ruleFor(finding.code);
    const severity = (rule.stopsCompiling ? undefined : levels[finding.code]) ?? finding.severity ?? rule.level;
    const codes = rule.stopsCompiling ? undefined : ignored.get(lines.lineAt(finding.span.start));
    if (severity === 'off' || codes?.length === 0 || codes?.includes(finding.code)) continue;
    diagnostics.push({ ...finding, severity });
  }
  return capped(diagnostics.sort(byPosition));
}

function byPosition(a: Finding, b: Finding): number {
  return a.span.start - b.span.start || a.span.end - b.span.end;
}

function capped(diagnostics: Diagnostic[]): Diagnostic[] {
  if (diagnostics.length <= LIMITS.diagnostics) return diagnostics;
  const ranked = diagnostics.toSorted((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
  const kept = ranked.slice(0, LIMITS.diagnostics - 1);
  // The note is as grave as the worst that it hides, so that many hints never turn into an error.
  const { span, severity } = ranked[kept.length];
  const message = `${ranked.length - kept.length} more diagnostics are not shown: the limit is ${LIMITS.diagnostics}.`;
  return [...kept.sort(byPosition), { code: 'input-limit', severity, span, message }];
}

/** A comment silences its own line, or the next one when it stands alone. No codes means all of them. */
function ignoredCodesByLine({ text, comments }: Script, lines: Lines): Map<number, string[]> {
  const ignored = new Map<number, string[]>();
  if (!text.includes(IGNORE_WORD)) return ignored;
  for (const comment of comments) {
    const written = textOf(text, comment);
    const found = new RegExp(`^/\\*\\s*${IGNORE_WORD}(?![\\w-])([\\w\\s,-]*)`).exec(written);
    if (!found) continue;
    const line = lines.lineAt(comment.start);
    const standsAlone = textOf(text, lines.lineSpan(line)).trim() === written;
    const target = standsAlone ? line + 1 : line;
    ignored.set(target, [...(ignored.get(target) ?? []), ...(found[1].match(/[\w-]+/g) ?? [])]);
  }
  return ignored;
}
