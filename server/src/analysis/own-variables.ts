import { type Assignment, type Declaration, type Identifier, type Script, walk, walkStatements } from '../syntax/tree';
import { isOutput } from '../watch/display';
import { WATCH_PREFIX } from '../watch/variables';
import type { Analysis } from './analysis';
import { type AppDetails, lookUpWatchVariable } from './details';

export interface OwnVariable {
  name: string;
  origin: 'header' | 'list' | 'var' | 'undeclared';
  /** Undefined for a `var`, which has no value until it is assigned. */
  initial?: number;
  /** The first declaration, or else the first assignment. */
  definition: Identifier;
  declarations: Declaration[];
  assignments: Assignment[];
  reads: Identifier[];
}

/** The script's own variables, in the order that the compiled app sets their defaults. Their reads are added later. */
export function collectOwnVariables(script: Script, details: AppDetails): Map<string, OwnVariable> {
  const variables = new Map<string, OwnVariable>();
  const define = (definition: Identifier, origin: OwnVariable['origin'], initial?: number): OwnVariable => {
    const name = definition.text;
    if (!variables.has(name)) {
      variables.set(name, { name, origin, initial, definition, declarations: [], assignments: [], reads: [] });
    }
    return variables.get(name)!;
  };

  for (const declaration of script.header?.declarations ?? script.listed) {
    if (isBuiltInName(declaration.name.text, details)) continue;
    define(declaration.name, script.header ? 'header' : 'list', declaration.value ?? 0).declarations.push(declaration);
  }
  walkStatements(script.statements, (node) => {
    if (node.kind !== 'assignment' || isBuiltInName(node.target.name.text, details)) return;
    const variable = define(node.target.name, 'undeclared', 0);
    variable.assignments.push(node);
    if (node.declarer && variable.origin === 'undeclared') {
      Object.assign(variable, { origin: 'var', initial: undefined, definition: node.target.name });
    }
  });
  return variables;
}

export function isBuiltInName(name: string, details: AppDetails): boolean {
  return isOutput(name) || name.startsWith(WATCH_PREFIX) || lookUpWatchVariable(details, name) !== undefined;
}

export function giveDefaults({ script, details, ownVariables }: Analysis, defaults: ReadonlyMap<string, number>): void {
  walk(script.statements, (node) => {
    if (node.kind !== 'name') return;
    const name = node.name.text;
    if (!defaults.has(name) || ownVariables.has(name) || isBuiltInName(name, details)) return;
    ownVariables.set(name, {
      name,
      origin: 'header',
      definition: node.name,
      declarations: [],
      assignments: [],
      reads: [],
    });
  });
  for (const [name, initial] of defaults) {
    const variable = ownVariables.get(name);
    if (variable) variable.initial = initial;
  }
}
