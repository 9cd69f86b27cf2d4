import type { Analysis } from '../analysis/analysis';
import { analyze, type AnalysisOptions } from '../analysis/analyze';
import type { Diagnostic, Finding, RuleLevels } from '../analysis/diagnostic';
import { checkDevices } from '../analysis/rules/devices';
import { encode, encodedLength } from '../bytecode/encode';
import type { Program } from '../bytecode/program';
import { buildOf, shrunkBuild, type Build } from '../compiler/build';
import { checkSize } from '../compiler/check-size';
import { findDeepFormula } from '../compiler/deep-formula';
import { emit, sizeOf } from '../compiler/emit';
import { lower } from '../compiler/lower';
import { shrink } from '../compiler/shrink/shrink';
import { sizeReport, type SizeReport } from '../compiler/size';
import type { RouteOptions } from '../compiler/stand-ins/routes';
import { findUnbuildableNames } from '../compiler/unbuildable-names';
import { findUnusedVariables } from '../compiler/unused-variables';
import { parseInStages } from '../syntax/parser';
import type { Script } from '../syntax/tree';
import { Lines } from '../text/lines';
import { atOnce, type Stages } from '../text/stages';
import type { Device } from '../watch/devices';
import type { Figures } from '../watch/figures';
import { toDiagnostics } from './diagnostics';
import { ruleFor } from './rules';

/** Everything that is known about one text. */
export interface App extends Analysis {
  lines: Lines;
  /** What it was checked with. */
  options: CheckOptions;
  diagnostics: Diagnostic[];
  /** Absent when an error stops compiling. */
  compiled?: Compiled;
}

// A class, because V8 keeps an object literal that has a getter, and all that it leads to, until a full collection.
export class Compiled {
  private report?: SizeReport;

  constructor(
    readonly build: Build,
    readonly builtBytes: number,
    /** Shrinking was put off, so the sizes are those without it. */
    readonly awaitsShrinking: boolean,
    /** Diagnostics go by the build alone, so these wait until somebody asks. */
    private readonly onDemand: { program(): Program; size(): SizeReport },
  ) {}

  /** The script as the vendor's compiler would have it. It has the user's names and lines, and is never shrunk. */
  get program(): Program {
    return this.onDemand.program();
  }

  get bytes(): Uint8Array {
    return encode(this.program);
  }

  get size(): SizeReport {
    return (this.report ??= this.onDemand.size());
  }

  /** The same, with the size that the shrinker has given. */
  withSize(report: SizeReport): Compiled {
    return new Compiled(this.build, this.builtBytes, false, { ...this.onDemand, size: () => report });
  }
}

export interface CheckOptions extends AnalysisOptions, RouteOptions {
  /** Used when the file has no `@devices`. */
  defaultDevices?: readonly Device[];
  /** Used whatever the file says. */
  devices?: readonly Device[];
  levels?: RuleLevels;
  /** The owner's, for writing an app from a plan. */
  figures?: Figures;
  /** `true` is as if the file had `@shrink`. `skip` leaves out all that needs the shrinker, which is slow. */
  shrink?: boolean | 'skip';
}

/** The one path from a text to diagnostics, size and program. An `earlier` version of the text only makes it quicker. */
export function checkText(text: string, options: CheckOptions = {}, earlier?: Script): App {
  return atOnce(checkInStages(text, options, earlier));
}

export function* checkInStages(text: string, options: CheckOptions, earlier?: Script): Stages<App> {
  const script = yield* parseInStages(text, earlier);
  const analysis = yield* analyze(script, options);
  yield;
  const devices = options.devices ?? analysis.details.devices ?? options.defaultDevices ?? [];
  const compiled = analysis.findings.some(({ code }) => ruleFor(code).stopsCompiling)
    ? undefined
    : yield* compileAndSize(analysis, options);
  yield;
  const lines = new Lines(text);
  const findings = analysis.findings.concat(
    checkDevices(analysis, devices, compiled?.build.standIns),
    findUnusedVariables(analysis, compiled),
    findUnbuildableNames(analysis, options),
    compiled ? sizeFindings(analysis, compiled, devices, lines) : [],
    compiled ? findDeepFormula(compiled.build.program) : [],
  );
  return {
    ...analysis,
    options,
    lines,
    compiled,
    diagnostics: toDiagnostics(findings, script, lines, options.levels ?? {}),
  };
}

export function errorsOf({ diagnostics }: App): Diagnostic[] {
  return diagnostics.filter(({ severity }) => severity === 'error');
}

export function errorsStoppingBuild(app: App): Diagnostic[] {
  return errorsOf(app).filter(({ isSpared }) => !isSpared);
}

/** What was read in one of several possible ways. */
export function doubtsOf({ diagnostics }: App): Diagnostic[] {
  return diagnostics.filter(({ isDoubt }) => isDoubt);
}

/** The first error in one line, with a count of the others. */
export function errorSummary(app: App, [first, ...others]: Finding[] = errorsOf(app)): string {
  const more = others.length > 0 ? ` (and ${others.length} more)` : '';
  return `Line ${app.lines.lineAt(first.span.start) + 1}: ${first.message}${more}`;
}

function* compileAndSize(analysis: Analysis, options: CheckOptions): Stages<Compiled> {
  const code = lower(analysis);
  yield;
  let emitted: Program | undefined;
  const program = (): Program => (emitted ??= emit(code));
  const plain = buildOf(analysis, code, program, options);
  const awaitsShrinking = options.shrink === 'skip';
  const shrinks = !awaitsShrinking && (options.shrink === true || analysis.details.shrink);
  const build = shrinks ? shrunkBuild(plain) : plain;
  const { standIns, inferred, missing } = build;
  const builtBytes = encodedLength(build.program);
  const size = (): SizeReport => {
    const bytes = plain.code === code ? builtBytes : shrinks ? sizeOf(shrink(code).code) : encodedLength(program());
    return sizeReport(analysis, bytes, { bytes: builtBytes, standIns, inferred, missing });
  };
  return new Compiled(build, builtBytes, awaitsShrinking, { program, size });
}

function sizeFindings(
  analysis: Analysis,
  { build, builtBytes, awaitsShrinking }: Compiled,
  devices: readonly Device[],
  lines: Lines,
): Finding[] {
  if (awaitsShrinking && analysis.details.shrink) return [];
  const shrunkBytes = awaitsShrinking || build.savings ? undefined : (): number => sizeOf(shrink(build.code).code);
  return checkSize(analysis, builtBytes, devices, { program: build.program, lines, shrunkBytes });
}
