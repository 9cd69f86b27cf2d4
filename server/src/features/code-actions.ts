import { CodeActionKind, type CodeAction, type TextEdit } from 'vscode-languageserver-types';
import { canMoveList, declareVariables } from '../analysis/declaration-edits';
import type { Diagnostic } from '../analysis/diagnostic';
import { planState } from '../analysis/rules/plans';
import type { App, CheckOptions } from '../app/app';
import { IGNORE_WORD } from '../app/diagnostics';
import { ruleFor } from '../app/rules';
import { guessedFix, type Fix } from '../syntax/problem';
import { insert, sharedEnds, spanning, type Edit, type Span } from '../text/span';
import { WRITE_PLAN_COMMAND } from './command-names';
import { toLspDiagnostic } from './diagnostics';
import { fixAll, safeFixesOf } from './fix-all';
import { canWritePlan, PLAN_ACTION_TITLE, planEdit, planFixes } from './plan-actions';
import { conversionAt } from './units';

const FIX_ALL_KIND = `${CodeActionKind.SourceFixAll}.appzone`;
export const CODE_ACTION_KINDS = [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite, FIX_ALL_KIND];

const CHEAP_CHARACTERS = 20_000;

export function codeActions(app: App, uri: string, span: Span, only?: string[], options?: CheckOptions): CodeAction[] {
  const isWanted = (kind: string): boolean => !only || only.some((wanted) => `${kind}.`.startsWith(`${wanted}.`));
  const overlaps = ({ start, end }: Span): boolean => start <= span.end && span.start <= end;
  const action = (kind: string, title: string, edits: Edit[]): CodeAction => ({
    title,
    kind,
    edit: { changes: { [uri]: toTextEdits(app, edits) } },
  });
  const actions: CodeAction[] = [];
  const { script } = app;
  const here = app.diagnostics.filter((diagnostic) => overlaps(diagnostic.span));

  if (isWanted(CodeActionKind.QuickFix)) {
    const offered = new Set<Fix>();
    for (const diagnostic of here) {
      for (const fix of [...(diagnostic.fixes ?? []), ...silencing(app, diagnostic)]) {
        if (offered.has(fix)) continue;
        offered.add(fix);
        const { title, edits, command } = fix;
        actions.push({
          ...(command
            ? {
                title,
                kind: CodeActionKind.QuickFix,
                command: { title, command: `suuntoApp.${command.name}`, arguments: [uri, command.argument] },
              }
            : action(CodeActionKind.QuickFix, title, edits)),
          diagnostics: [toLspDiagnostic(app, uri, diagnostic)],

          // Auto Fix applies a preferred action without asking.
          isPreferred: fix === diagnostic.fixes?.find(({ safe }) => safe),
        });
      }
    }
  }
  if (
    isWanted(CodeActionKind.QuickFix) &&
    canWritePlan(app) &&
    overlaps(spanning(script.plan!.tag, script.plan!.body))
  ) {
    const title = PLAN_ACTION_TITLE;
    const command = { title, command: WRITE_PLAN_COMMAND, arguments: [uri] };
    actions.unshift(
      planState(script).isCodeChanged
        ? { title: `${title}…`, kind: CodeActionKind.QuickFix, command }
        : action(CodeActionKind.QuickFix, title, [planEdit(app).edit]),
    );
  }
  if (isWanted(CodeActionKind.QuickFix))
    actions.push(...planFixes(app, span).map(({ title, edits }) => action(CodeActionKind.QuickFix, title, edits)));

  const list =
    !script.header && script.listed.length > 0 && canMoveList(app)
      ? script.comments.find(({ end }) => end >= script.listed[0].end)
      : undefined;
  if (isWanted(CodeActionKind.RefactorRewrite) && list && overlaps(list)) {
    actions.push(
      action(CodeActionKind.RefactorRewrite, 'Move the variable list into a header', declareVariables(app, [])),
    );
  }
  const conversion = isWanted(CodeActionKind.RefactorRewrite) && conversionAt(app, span);
  if (conversion) actions.push(action(CodeActionKind.RefactorRewrite, conversion.title, conversion.edits));

  // Editors ask at every cursor move, and fix-all checks the file again, so unasked it is offered only where it is cheap.
  const isWorthOffering = here.length > 0 && script.text.length < CHEAP_CHARACTERS;
  if (isWanted(FIX_ALL_KIND) && (only ?? isWorthOffering) && safeFixesOf(app).length > 0) {
    actions.push(action(FIX_ALL_KIND, 'Fix all safe problems', differenceOf(script.text, fixAll(app, options))));
  }
  return actions;
}

export function toTextEdits({ lines }: App, edits: Edit[]): TextEdit[] {
  return edits
    .filter(({ start, end, text }) => start < end || text !== '')
    .map((edit) => ({ range: lines.rangeOf(edit), newText: edit.text }));
}

/** Errors are for fixing. Advice may be wrong about the author's intent. */
function silencing({ script, lines }: App, { code, span, severity }: Diagnostic): Fix[] {
  const { end } = lines.lineSpan(lines.lineAt(span.start));
  const endsInComment = script.comments.some((comment) => comment.start < end && end < comment.end);
  if (severity === 'error' || ruleFor(code).stopsCompiling || endsInComment) return [];
  return [guessedFix(`Ignore ${code} on this line`, insert(end, ` /* ${IGNORE_WORD} ${code} */`))];
}

/** At most one edit that turns a text into another. It starts and ends at spaces, so it splits no CRLF and no emoji. */
export function differenceOf(before: string, after: string): Edit[] {
  // An editor marks a file as unsaved even after an edit that changes nothing.
  if (before === after) return [];
  let { head, tail } = sharedEnds(before, after);
  while (head > 0 && before[head - 1] !== ' ') head--;
  while (tail > 0 && before.at(-tail) !== ' ') tail--;
  return [{ start: head, end: before.length - tail, text: after.slice(head, after.length - tail) }];
}
