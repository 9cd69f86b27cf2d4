import { PRECEDENCE, precedenceOf } from '../syntax/operators';
import { literalValue, walk, withoutGroups, type Assignment, type Expression, type Node } from '../syntax/tree';
import { RESULT } from '../watch/display';
import type { WatchVariable } from '../watch/variables';
import type { Analysis } from './analysis';
import { lookUpWatchVariable } from './details';

/** The value of a number, of a setting that the script never changes, or of a sum of those. */
export function constantIn(analysis: Analysis, expression: Expression): number | undefined {
  const node = withoutGroups(expression);
  if (node.kind === 'name') {
    const own = analysis.ownVariables.get(node.name.text);
    return own?.assignments.length === 0 ? own.initial : undefined;
  }
  if (node.kind !== 'chain') return literalValue(node);
  if (precedenceOf(node.operators[0].text)! < PRECEDENCE.sum) return undefined;
  let value = constantIn(analysis, node.operands[0]);
  for (let index = 1; index < node.operands.length && value !== undefined; index++) {
    const next = constantIn(analysis, node.operands[index]);
    value =
      next === undefined
        ? undefined
        : { '+': value + next, '-': value - next, '*': value * next, '/': value / next }[
            node.operators[index - 1].text
          ];
  }
  return value;
}

export function watchVariableIn({ details }: Analysis, expression: Expression): WatchVariable | undefined {
  const node = withoutGroups(expression);
  return node.kind === 'name' ? lookUpWatchVariable(details, node.name.text) : undefined;
}

export function assignmentsTo({ ownVariables, resultAssignments }: Analysis, name: string): Assignment[] {
  return name === RESULT ? resultAssignments : (ownVariables.get(name)?.assignments ?? []);
}

/** Looks through a variable that is given one value, above and in every second. */
export function meaningOf(analysis: Analysis, expression: Expression): Expression {
  const node = withoutGroups(expression);
  if (node.kind !== 'name') return node;
  const assignments = assignmentsTo(analysis, node.name.text);
  const only = assignments.length === 1 ? assignments[0] : undefined;
  return only?.value && only.end <= node.start && isAtTopLevel(analysis, only) ? meaningOf(analysis, only.value) : node;
}

export function isAtTopLevel({ script: { statements } }: Analysis, statement: Assignment): boolean {
  let low = 0;
  let high = statements.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (statements[middle].start < statement.start) low = middle + 1;
    else high = middle;
  }
  return statements[low] === statement;
}

export function holds(left: number, operator: string, right: number): boolean {
  return (
    { '<': left < right, '<=': left <= right, '>': left > right, '>=': left >= right, '==': left === right }[
      operator
    ] ?? left !== right
  );
}

export function readsAny(nodes: readonly Node[], test: (name: string) => boolean): boolean {
  let found = false;
  walk(nodes, (node) => !(found ||= node.kind === 'name' && test(node.name.text)));
  return found;
}
