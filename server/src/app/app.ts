import type { Analysis } from '../analysis/analysis';
import { analyze } from '../analysis/analyze';
import { checkDevices } from '../analysis/check-devices';
import { toDiagnostics } from '../analysis/diagnostic';
import type { Diagnostic, RuleLevels } from '../analysis/diagnostic';
import { ruleFor } from '../analysis/rules';
import type { Device } from '../watch/devices';
import { Lines } from '../text/lines';
import { parse } from '../syntax/parser';
import type { Script } from '../syntax/tree';
import { compile } from '../compiler/compile';
import { encode } from '../bytecode/encode';
import type { Program } from '../bytecode/program';
import { checkSize, sizeReport } from '../compiler/size';
import type { SizeReport } from '../compiler/size';
import { findUnusedVariables } from '../compiler/unused-variables';

/** Everything that is known about one text. */
export interface App extends Analysis {
  lines: Lines;
  diagnostics: Diagnostic[];
  /** Absent when an error stops compiling. */
  compiled?: Compiled;
}

export interface Compiled {
  program: Program;
  bytes: Uint8Array;
  size: SizeReport;
}

export interface CheckOptions {
  /** Used when the file has no `@devices`. */
  defaultDevices?: readonly Device[];
  /** Used whatever the file says. */
  devices?: readonly Device[];
  levels?: RuleLevels;
}

export function checkText(text: string, options?: CheckOptions): App {
  return checkScript(parse(text), options);
}

/** The one path from a tree to diagnostics, size and program. */
export function checkScript(script: Script, options: CheckOptions = {}): App {
  const analysis = analyze(script);
  const devices = options.devices ?? analysis.details.devices ?? options.defaultDevices ?? [];
  const compiled = analysis.findings.some(({ code }) => ruleFor(code).stopsCompiling)
    ? undefined
    : compileAndSize(analysis);
  const findings = analysis.findings.concat(
    checkDevices(analysis, devices),
    findUnusedVariables(analysis, compiled?.program),
    compiled ? checkSize(analysis, compiled.bytes.length, devices) : [],
  );
  const lines = new Lines(script.text);
  return {
    ...analysis,
    lines,
    compiled,
    diagnostics: toDiagnostics(findings, script, lines, options.levels ?? {}),
  };
}

export function errorsOf({ diagnostics }: App): Diagnostic[] {
  return diagnostics.filter(({ severity }) => severity === 'error');
}

/** The first error in one line, with a count of the others. */
export function errorSummary(app: App): string {
  const [first, ...others] = errorsOf(app);
  const more = others.length > 0 ? ` (and ${others.length} more)` : '';
  return `Line ${app.lines.lineAt(first.span.start) + 1}: ${first.message}${more}`;
}

function compileAndSize(analysis: Analysis): Compiled {
  const program = compile(analysis);
  const bytes = encode(program);
  return { program, bytes, size: sizeReport(analysis, bytes.length) };
}
