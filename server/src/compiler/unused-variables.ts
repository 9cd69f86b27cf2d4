import type { Analysis } from '../analysis/analysis';
import { removal } from '../analysis/declaration-edits';
import type { Finding } from '../analysis/diagnostic';
import { header, type Rules } from '../analysis/rule';
import { SLOT_BYTES } from '../bytecode/container';
import { sizeOfOp, type Program } from '../bytecode/program';
import { guessedFix } from '../syntax/problem';
import { spanOf, type Span } from '../text/span';

export const UNUSED_RULES = {
  'unused-variable': {
    level: 'hint',
    explanation: 'Nothing reads the variable, yet it takes room on the watch. The message says how much.',
    bad: `${header('spare = 1')}RESULT = SUUNTO_HR;`,
    good: 'RESULT = SUUNTO_HR;',
  },
} satisfies Rules;

/** This rule lives beside the compiler because its message counts bytes. Without a program it gives no count. */
export function findUnusedVariables(analysis: Analysis, compiled: { program: Program } | undefined): Finding[] {
  const { script, ownVariables, skippedNames, findings } = analysis;
  // An undeclared or misspelled name has its diagnostic already.
  const reported = new Set(findings.map(({ span }) => span.start));
  const unused = [...ownVariables.values()].filter(
    ({ name, reads, definition, origin }) =>
      reads.length === 0 && origin !== 'undeclared' && !skippedNames.has(name) && !reported.has(definition.start),
  );
  if (unused.length === 0) return [];

  const program = compiled?.program;
  const bytesBySpan = new Map<Span | undefined, number>();
  for (const { op, span } of program?.code ?? []) bytesBySpan.set(span, (bytesBySpan.get(span) ?? 0) + sizeOfOp(op));
  const named = new Set(program?.slots.map(({ name }) => name));
  const misspelled = new Set(findings.flatMap(({ fixes }) => fixes?.[0]?.edits[0]?.text ?? []));
  return unused
    .filter(({ name }) => !misspelled.has(name))
    .map(({ name, definition, declarations, assignments }) => {
      const codeBytes = [definition, ...assignments].reduce((sum, span) => sum + (bytesBySpan.get(span) ?? 0), 0);
      const cost = named.has(name) ? ` It costs ${SLOT_BYTES + codeBytes} bytes.` : '';
      const removals = declarations.map((declaration) => removal(script.text, declaration));
      return {
        code: 'unused-variable',
        span: spanOf(definition),
        message: `${name} is never read.${cost}`,
        fixes: assignments.length === 0 ? [guessedFix(`Remove ${name}`, ...removals)] : [],
      };
    });
}
