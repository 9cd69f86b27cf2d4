import type { Diagnostic, Finding, RuleLevels } from '../analysis/diagnostic';
import { SEVERITIES } from '../analysis/rule';
import type { Fix } from '../syntax/problem';
import type { Script } from '../syntax/tree';
import { LIMITS } from '../text/limits';
import type { Lines } from '../text/lines';
import { textOf } from '../text/span';
import { ruleFor } from './rules';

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
  return capped(withRepeatsMerged(diagnostics.sort(byPosition)));
}

/** One cause gets one message. It lists the other places, and its fixes mend them all. */
function withRepeatsMerged(diagnostics: Diagnostic[]): Diagnostic[] {
  const groups = new Map<string | Diagnostic, Diagnostic[]>();
  for (const diagnostic of diagnostics) {
    const key =
      diagnostic.cause ??
      (diagnostic.code === 'unconfirmed-syntax' && !diagnostic.isDoubt ? diagnostic.message : diagnostic);
    const group = groups.get(key) ?? [];
    group.push(diagnostic);
    groups.set(key, group);
  }
  return [...groups.values()].map(([first, ...others]) => {
    if (others.length === 0) return first;
    const related = others.slice(0, LIMITS.diagnostics).map(({ span }) => ({ span, message: 'Here too.' }));
    return { ...first, related, fixes: first.fixes?.map((fix) => everywhere(fix, others)) };
  });
}

function everywhere(fix: Fix, others: Diagnostic[]): Fix {
  const alike = others.flatMap(
    ({ fixes }) => fixes?.find(({ title, safe }) => title === fix.title && (safe || !fix.safe)) ?? [],
  );
  // A declaration is the same edit from wherever it is asked for.
  const distinct = new Map([fix, ...alike].map(({ edits }) => [JSON.stringify(edits[0]), edits]));
  return { ...fix, edits: [...distinct.values()].flat() };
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
