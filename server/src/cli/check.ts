import { checkText, errorsOf, type App } from '../app/app';
import { readText } from '../node/read';
import { counted } from '../text/words';
import { learnedFrom } from './build-options';
import { devicesNamed, Exit, forEachScript, jsonText, parseCall, print, type ExitStatus } from './call';
import { renderDiagnostic } from './report';

export function check(args: string[]): ExitStatus {
  const { values, positionals } = parseCall(
    args,
    { device: { type: 'string', multiple: true }, json: { type: 'boolean' }, catalog: { type: 'string' } },
    'many',
  );
  const devices = devicesNamed(values.device);
  const learned = learnedFrom(values.catalog);
  const reports: { file: string; diagnostics: ReturnType<typeof jsonDiagnostics> }[] = [];
  const status = forEachScript(positionals, (file) => {
    const app = checkText(readText(file).text, { devices, learned });
    reports.push({ file, diagnostics: jsonDiagnostics(app) });
    if (!values.json) for (const diagnostic of app.diagnostics) print(`${renderDiagnostic(app, file, diagnostic)}\n\n`);
    return errorsOf(app).length > 0 ? Exit.appHasErrors : Exit.done;
  });

  const total = (severity: string): string =>
    counted(
      reports.flatMap(({ diagnostics }) => diagnostics).filter((found) => found.severity === severity).length,
      severity,
    );
  if (values.json) print(jsonText(reports));
  else if (reports.length > 0)
    print(`Checked ${counted(reports.length, 'file')}: ${total('error')}, ${total('warning')}.\n`);
  return status;
}

function jsonDiagnostics({ diagnostics, lines }: App): Record<string, string | number>[] {
  return diagnostics.map(({ code, severity, message, span }) => {
    const { start, end } = lines.rangeOf(span);
    return {
      code,
      severity,
      message,
      line: start.line + 1,
      column: start.character + 1,
      endLine: end.line + 1,
      endColumn: end.character + 1,
    };
  });
}
