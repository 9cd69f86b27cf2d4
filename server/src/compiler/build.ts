import type { Analysis } from '../analysis/analysis';
import { lookUpWatchVariable } from '../analysis/details';
import { UNKNOWN_ID } from '../bytecode/container';
import { encodedLength } from '../bytecode/encode';
import type { Program } from '../bytecode/program';
import { FUNCTION_OWNER, qualifiedName } from '../watch/functions';
import { findWatchVariable } from '../watch/variables';
import { LARGEST_REWRITTEN_BYTES, mapValues, needsOf, type Code, type Value } from './code';
import { emit } from './emit';
import { lower } from './lower';
import { shrink } from './shrink/shrink';
import { replaceFunctions } from './stand-ins/replace-functions';
import { replaceVariables } from './stand-ins/replace-variables';
import { Routes, type Route, type RouteOptions } from './stand-ins/routes';

/** The file for a watch, and how the names without an observed id got into it. */
export interface Build {
  code: Code;
  program: Program;
  standIns: string[];
  inferred: string[];
  /** With any of these, the program has the right size, but must not be written. */
  missing: string[];
  /** After shrinking: bytes, by the rule that saved them. */
  savings?: Map<string, number>;
}

/** `vendors` gives the vendor's program. Where every name has an id, that is the build too. */
export function buildOf(analysis: Analysis, code: Code, vendors: () => Program, options: RouteOptions): Build {
  const routes = new Routes(analysis.details, options);
  const used = [...analysis.builtIns].map(([name, builtIn]) => ({ name, route: routes.of(builtIn) }));
  const namesBy = (...wanted: Route[]): string[] =>
    used.filter(({ route }) => wanted.includes(route)).map(({ name }) => name);
  const standIns = namesBy('standIn');
  const missing = namesBy('none', 'athlete');
  const withStandIns = (): Pick<Build, 'code' | 'program'> => {
    const needsFunctions = standIns.some((name) => name.startsWith(FUNCTION_OWNER));
    const variables = standIns.filter((name) => !name.startsWith(FUNCTION_OWNER));
    const rewritten = replaceVariables(needsFunctions ? replaceFunctions(code) : code, variables, routes);
    return { code: rewritten, program: { ...emit(rewritten), needs: needsOf(code).map(({ name }) => name) } };
  };
  // A short text is quick to rewrite, whatever it compiles to.
  const rewrites =
    standIns.length > 0 &&
    (analysis.script.text.length <= LARGEST_REWRITTEN_BYTES / 2 || encodedLength(vendors()) <= LARGEST_REWRITTEN_BYTES);
  const build: Build = {
    ...(rewrites ? withStandIns() : { code, program: vendors() }),
    standIns,
    inferred: [],
    missing,
  };
  build.inferred = build.program.slots.flatMap(({ role, name = '' }) =>
    role === 'input' && routes.of(lookUpWatchVariable(analysis.details, name)!) === 'inferred' ? name : [],
  );
  return withInferredIds(build);
}

/** The program with this stand-in and no other. It is only for running, because the other names may have no id. */
export function programWithOneStandIn(analysis: Analysis, name: string, options: RouteOptions): Program {
  const code = lower(analysis);
  if (!name.startsWith(FUNCTION_OWNER))
    return emit(replaceVariables(code, [name], new Routes(analysis.details, options)));
  const keepOthers = (value: Value): Value =>
    value.kind === 'call' && qualifiedName(value.callee) !== name
      ? { ...value, callee: { ...value.callee, id: UNKNOWN_ID } }
      : value;
  return emit(
    replaceFunctions({ ...code, before: mapValues(code.before, keepOthers), steps: mapValues(code.steps, keepOthers) }),
  );
}

export function shrunkBuild(build: Build): Build {
  const { code, savings } = shrink(build.code);
  return withInferredIds({ ...build, code, savings, program: emit(code) });
}

function withInferredIds(build: Build): Build {
  const { program, inferred } = build;
  if (inferred.length === 0) return build;
  const slots = program.slots.map((slot) =>
    slot.role === 'input' && inferred.includes(slot.name!)
      ? { ...slot, id: findWatchVariable(slot.name!)!.inferredId }
      : slot,
  );
  return { ...build, program: { ...program, slots } };
}
