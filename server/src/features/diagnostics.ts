import { DiagnosticSeverity, DiagnosticTag, type Diagnostic as LspDiagnostic } from 'vscode-languageserver-types';
import type { Diagnostic } from '../analysis/diagnostic';
import type { App } from '../app/app';

const SEVERITY_NUMBERS = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export function diagnostics(app: App, uri: string, manualLink?: (code: string) => string): LspDiagnostic[] {
  return app.diagnostics.map((diagnostic) => ({
    ...toLspDiagnostic(app, uri, diagnostic),
    codeDescription: manualLink && { href: manualLink(diagnostic.code) },
  }));
}

export function toLspDiagnostic(
  { lines }: App,
  uri: string,
  { code, span, message, severity, related }: Diagnostic,
): LspDiagnostic {
  return {
    range: lines.rangeOf(span),
    severity: SEVERITY_NUMBERS[severity],
    code,
    source: 'appzone',
    message,
    tags: code === 'unused-variable' ? [DiagnosticTag.Unnecessary] : undefined,
    relatedInformation: related?.map((other) => ({
      location: { uri, range: lines.rangeOf(other.span) },
      message: other.message,
    })),
  };
}
