import { guessedFix, safeFix, type Fix } from '../../syntax/problem';
import { numberFixes } from '../../syntax/read/number-readings';
import type { Declaration, Identifier, Script } from '../../syntax/tree';
import { LIMITS } from '../../text/limits';
import { lineEndOf } from '../../text/lines';
import { insert, replace, spanOf, textOf } from '../../text/span';
import { floatText, isLabel, RESULT } from '../../watch/display';
import type { Analysis } from '../analysis';
import { canMoveList, declareVariables, removal } from '../declaration-edits';
import { isBuiltInName, type OwnVariable } from '../own-variables';
import { numberTooLarge } from '../resolve';
import { header, MANUAL_MESSAGES, type Rules } from '../rule';
import { didYouMean, differsOnlyInCase, nearestName } from '../suggestions';

export const DECLARATION_RULES = {
  'result-missing': {
    level: 'error',
    stopsCompiling: true,
    explanation: 'The watch shows `RESULT`, in capitals, so the script must assign it somewhere.',
    bad: 'result = SUUNTO_HR;',
    good: 'RESULT = SUUNTO_HR;',
  },
  'undeclared-variable': {
    level: 'warning',
    explanation: 'A name is assigned but not declared. It works, and starts at 0, but it may be a slip of the keys.',
    bad: 'ticks = ticks + 1;\nRESULT = ticks;',
    good: `${header('ticks = 0')}ticks = ticks + 1;\nRESULT = ticks;`,
  },
  'duplicate-variable': {
    level: 'warning',
    explanation: 'A variable is declared twice. The first default counts.',
    bad: `${header('goal = 5\ngoal = 10')}RESULT = goal;`,
    good: `${header('goal = 10')}RESULT = goal;`,
  },
} satisfies Rules;

export function checkDeclarations(analysis: Analysis): void {
  const { script, ownVariables } = analysis;
  for (const declaration of script.header?.declarations ?? script.listed) checkDeclaration(analysis, declaration);
  for (const variable of ownVariables.values()) checkRepeats(analysis, variable);
  const misspelledResult = checkResult(analysis);
  checkUndeclared(analysis, misspelledResult);
}

function occurrencesOf({ declarations, assignments, reads }: OwnVariable): Identifier[] {
  return [...declarations.map(({ name }) => name), ...assignments.map(({ target }) => target.name), ...reads];
}

function checkDeclaration(
  { script, details, findings }: Analysis,
  { name, value, valueSpan, isDoubtful }: Declaration,
): void {
  if (isBuiltInName(name.text, details)) {
    // A comment may well describe RESULT or a watch variable.
    if (!script.header) return;
    if (name.text === RESULT) {
      const message = `${RESULT} takes no default, so this line has no effect here.`;
      return void findings.push({ code: 'unconfirmed-syntax', span: spanOf(name), message });
    }
    const advice = isLabel(name.text) ? `Give it a default with the @${name.text} tag.` : 'The watch sets it.';
    findings.push({ code: 'read-only', span: spanOf(name), message: `${name.text} is not an own variable. ${advice}` });
  } else if (value === undefined) {
    const message = `${MANUAL_MESSAGES.unsupportedInput} An own variable holds a number, not text.`;
    findings.push({ code: 'unsupported-input', span: valueSpan, message });
  } else if (!Number.isFinite(Math.fround(value))) {
    findings.push(numberTooLarge(valueSpan));
  } else if (isDoubtful) {
    const readings = numberFixes(script.text, valueSpan.start + Number(!/\d/.test(script.text[valueSpan.start]))).map(
      (fix) => ({ ...fix, safe: false }),
    );
    const message = `The default of ${name.text} is read as ${floatText(value)}. If that is not meant, write one plain number.`;
    findings.push({ code: 'unconfirmed-syntax', span: valueSpan, message, isDoubt: true, fixes: readings });
  }
}

function checkRepeats({ script, findings }: Analysis, { name, declarations: [first, ...repeats] }: OwnVariable): void {
  for (const repeat of repeats) {
    // After another heading, a comment may be giving examples of values.
    if (!script.header && /:\s*[\r\n]|example|e\.g\./i.test(script.text.slice(first.end, repeat.start))) continue;
    findings.push({
      code: 'duplicate-variable',
      span: spanOf(repeat.name),
      message: `${name} is already declared. Its first default counts.`,
      related: [{ span: spanOf(first.name), message: 'The first declaration.' }],
      fixes: [guessedFix('Remove this declaration', removal(script.text, repeat))],
    });
  }
}

/** Returns the own variable that seems to stand for RESULT. */
function checkResult({
  script,
  ownVariables,
  resultAssignments,
  skippedNames,
  findings,
}: Analysis): OwnVariable | undefined {
  if (resultAssignments.length > 0 || skippedNames.has(RESULT)) return undefined;
  const assigned = [...ownVariables.values()].filter(
    (variable) => variable.assignments.length > 0 && variable.origin !== 'header',
  );
  const meant = ownVariables.get(
    nearestName(
      RESULT,
      assigned.map(({ name }) => name),
    ) ?? '',
  );
  if (meant) {
    const edits = occurrencesOf(meant).map((occurrence) => replace(occurrence, RESULT));
    findings.push({
      code: 'result-missing',
      span: spanOf(meant.assignments[0].target.name),
      message: `${MANUAL_MESSAGES.resultMissing} The script assigns ${meant.name}.${didYouMean(RESULT)}`,
      fixes: [
        {
          title: `Write ${RESULT}`,
          edits,
          safe: differsOnlyInCase(meant.name, RESULT) && meant.declarations.length === 0,
        },
      ],
    });
    return meant;
  }
  const { text, statements } = script;
  const start = statements.at(-1)?.start ?? 0;
  const lineEnd = lineEndOf(text);
  const addition = `${/(^|[\r\n])$/.test(text) ? '' : lineEnd}${RESULT} = 0;${lineEnd}`;
  findings.push({
    code: 'result-missing',
    span: { start, end: start + text.slice(start, start + 80).search(/\s|$/) },
    message: `${MANUAL_MESSAGES.resultMissing} Assign it the number to show.`,
    fixes: [guessedFix(`Add ${RESULT} = 0;`, insert(text.length, addition))],
  });
  return undefined;
}

function checkUndeclared(analysis: Analysis, misspelledResult: OwnVariable | undefined): void {
  const { script } = analysis;
  const all = [...analysis.ownVariables.values()];
  // A second header has its error already, and may declare any of them.
  const hasSecondHeader = script.skipped.some(({ start }) => script.text.startsWith('/***HEADER', start));
  // A variable that is given text has its error already.
  const undeclared = all.filter(
    (variable) =>
      variable.origin === 'undeclared' &&
      variable !== misspelledResult &&
      !variable.assignments.some(({ value }) => value?.kind === 'text') &&
      !hasSecondHeader,
  );
  const names = [...new Set([...undeclared, ...analysis.unknownReads].map(({ name }) => name))];
  if (names.length === 0) return;
  const known = [RESULT, ...all.filter(({ declarations }) => declarations.length > 0).map(({ name }) => name)];
  const declareAll = safeFix('Declare all undeclared variables', ...declareVariables(analysis, names));
  // A name that is only read is a setting, whose default only the author knows.
  declareAll.safe = analysis.unknownReads.length === 0 && !mayHaveDefaults(script, names);
  const mayDeclare = canMoveList(analysis);
  if (mayDeclare && names.length > 1) for (const { finding } of analysis.unknownReads) finding.fixes?.push(declareAll);

  undeclared.forEach((variable, index) => {
    const { name, definition } = variable;
    const helpful = index < LIMITS.diagnostics;
    const nearest = helpful ? nearestName(name, known) : undefined;
    // Numbered names are alike on purpose.
    const meant = nearest?.replace(/\d/g, '') === name.replace(/\d/g, '') ? undefined : nearest;
    const fixes: Fix[] = [];
    if (meant) fixes.push(guessedFix(`Write ${meant}`, ...occurrencesOf(variable).map((use) => replace(use, meant))));
    if (helpful && mayDeclare)
      fixes.push(guessedFix(`Declare ${name} in the header`, ...declareVariables(analysis, [name])));
    // Declaring a slip of the keys would hide it for good.
    if (meant) declareAll.safe = false;
    if (mayDeclare && names.length > 1) fixes.push(declareAll);
    else if (mayDeclare && !meant) fixes[0].safe = declareAll.safe;
    const message = `${name} is not declared, so it starts at 0.${didYouMean(meant)}`;
    analysis.findings.push({ code: 'undeclared-variable', span: spanOf(definition), message, fixes });
  });
}

/** A comment or a broken line may give one of the names a value, in a way that we could not read. */
function mayHaveDefaults({ text, comments, skipped }: Script, names: string[]): boolean {
  const unread = [...comments, ...skipped.filter(({ start, end }) => /\W/.test(text.slice(start, end)))]
    .map((span) => textOf(text, span))
    .join('\n');
  const valued = new Set(
    Array.from(unread.matchAll(/(?<![\p{L}\w$])([\p{L}\w$]+)(?=[^\r\n\d]{1,24}\d|[ \t]*[=:])/gu), ([, name]) => name),
  );
  return names.some((name) => valued.has(name));
}
