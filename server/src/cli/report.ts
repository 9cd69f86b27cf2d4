import type { Diagnostic } from '../analysis/diagnostic';
import { errorsOf, type App } from '../app/app';
import type { Lines } from '../text/lines';
import { textOf } from '../text/span';
import { complain, Exit, printable, type ExitStatus } from './call';

// Real scripts have lines of several thousand characters.
const CONTEXT = 60;

/** A diagnostic with its source line and a marker under the range. */
export function renderDiagnostic(
  { script, lines }: { script: { text: string }; lines: Lines },
  file: string,
  { span, severity, code, message, related = [] }: Diagnostic,
): string {
  const { line, character } = lines.positionAt(span.start);
  const whole = lines.lineSpan(line);
  const from = Math.max(whole.start, span.start - CONTEXT);
  const to = Math.min(whole.end, span.start + 2 * CONTEXT);
  const lead = from > whole.start ? '…' : '';
  const indent = (lead + script.text.slice(from, span.start)).replace(/[^\t]/gu, (glyph) => ' '.repeat(glyph.length));
  const marker = '^'.repeat(Math.max(Math.min(span.end, to) - span.start, 1));
  const rows = [
    `${file}:${line + 1}:${character + 1}: ${severity} ${code}: ${message}`,
    `  ${lead}${textOf(script.text, { start: from, end: to })}${to < whole.end ? '…' : ''}`,
    `  ${indent}${marker}`,
    ...related.map((other) => `  Line ${lines.lineAt(other.span.start) + 1}: ${other.message}`),
  ];
  return printable(rows.join('\n'));
}

/** For the commands whose result is something else: errors go to standard error, and set the exit status. */
export function complainOfErrors(app: App, file: string, errors = errorsOf(app)): ExitStatus {
  for (const error of errors) complain(renderDiagnostic(app, file, error));
  return errors.length > 0 ? Exit.appHasErrors : Exit.done;
}
