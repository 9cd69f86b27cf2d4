import { lookUpWatchVariable, type AppDetails } from '../analysis/details';
import type { Span } from '../text/span';
import type { WatchFunction } from '../watch/functions';
import type { WatchVariable } from '../watch/variables';

/** A script with its names resolved and its layout gone. Stand-ins and shrinking rewrite this form. */
export interface Code {
  details: AppDetails;
  /** In the order that they are set. */
  defaults: Default[];
  /** What runs before the test for missing inputs. */
  before: Step[];
  /** The second is skipped unless each has a value. Absent means every watch variable that the code reads. */
  needs?: Variable[];
  steps: Step[];
}

export interface Default {
  name: string;
  value: number;
  origin?: Span;
}

export type Value = Literal | Variable | Invocation | { kind: 'negation'; operand: Value } | Operation;

export interface Literal {
  kind: 'number';
  value: number;
}

export interface Variable {
  kind: 'name';
  /** A tail has its length: `SUUNTO_HR_AVG[5]`. */
  name: string;
  watch?: WatchVariable;
  tailLength?: number;
  origin?: Span;
}

export interface Invocation {
  kind: 'call';
  callee: WatchFunction;
  values: Value[];
}

export interface Operation {
  kind: 'operation';
  operator: string;
  left: Value;
  right: Value;
}

export type Step = {
  /** The user's statement that this is, or is a part of. */
  origin?: Span;
  /** The debugger may stop here. */
  startsStatement?: boolean;
} & (
  | { kind: 'assign'; name: string; value: Value }
  | { kind: 'label'; name: string; text: string }
  | { kind: 'act'; value: Invocation }
  | { kind: 'if'; value: Value; body: Step[]; otherwise?: Step[] }
  | { kind: 'while'; value: Value; body: Step[] }
);

export const literal = (value: number): Literal => ({ kind: 'number', value });
export const own = (name: string): Variable => ({ kind: 'name', name });
export const operation = (left: Value, operator: string, right: Value): Operation => ({
  kind: 'operation',
  operator,
  left,
  right,
});
export const assign = (name: string, value: Value): Step => ({ kind: 'assign', name, value });

/** In source order. A sum leans to the left and may have thousands of terms, so that side takes no recursion. */
export function visitValue(root: Value, visit: (value: Value) => void): void {
  let value = root;
  let rights: Value[] | undefined;
  for (; value.kind === 'operation'; value = value.left) {
    visit(value);
    if (rights) rights.push(value.right);
    else rights = [value.right];
  }
  visit(value);
  if (value.kind === 'negation') visitValue(value.operand, visit);
  else if (value.kind === 'call') for (const inner of value.values) visitValue(inner, visit);
  while (rights?.length) visitValue(rights.pop()!, visit);
}

/** In source order. A chain of `else if` is followed in a loop, because it may have thousands of links. */
export function visitSteps(steps: readonly Step[], visit: (step: Step) => void): void {
  for (let index = 0; index < steps.length; index++) {
    const step = steps[index];
    visit(step);
    if (step.kind === 'if' || step.kind === 'while') visitSteps(step.body, visit);
    if (step.kind !== 'if' || !step.otherwise) continue;
    if (index < steps.length - 1) visitSteps(step.otherwise, visit);
    else {
      steps = step.otherwise;
      index = -1;
    }
  }
}

export function visitValues(steps: readonly Step[], visit: (value: Value) => void): void {
  visitSteps(steps, (step) => step.kind !== 'label' && visitValue(step.value, visit));
}

/** Rebuilds a value from its leaves up. */
export function mapValue(value: Value, change: (value: Value) => Value): Value {
  switch (value.kind) {
    case 'operation':
      return change(operation(mapValue(value.left, change), value.operator, mapValue(value.right, change)));
    case 'negation':
      return change({ kind: 'negation', operand: mapValue(value.operand, change) });
    case 'call':
      return change({ ...value, values: value.values.map((inner) => mapValue(inner, change)) });
    default:
      return change(value);
  }
}

/** Rebuilds every list of steps, the inner ones first. */
export function mapBlocks(steps: Step[], change: (block: Step[]) => Step[]): Step[] {
  return change(steps.map((step) => withBlocks(step, (block) => mapBlocks(block, change))));
}

export function withBlocks(step: Step, change: (block: Step[]) => Step[]): Step {
  if (step.kind === 'while') return { ...step, body: change(step.body) };
  if (step.kind !== 'if') return step;
  return { ...step, body: change(step.body), otherwise: step.otherwise && change(step.otherwise) };
}

export function withValue(step: Step, change: (value: Value) => Value): Step {
  return step.kind === 'label' ? step : ({ ...step, value: change(step.value) } as Step);
}

export function mapValues(steps: Step[], change: (value: Value) => Value): Step[] {
  const inner = (block: Step[]): Step[] => mapValues(block, change);
  return steps.map((step) => withValue(withBlocks(step, inner), (value) => mapValue(value, change)));
}

// Several stages ask about the same code, which never changes once it is made.
const knownReads = new WeakMap<Step[], { before: Step[]; reads: Variable[] }>();

/** Each watch variable that the code reads, once, with the tails first. */
export function watchReadsOf({ before, steps }: Pick<Code, 'before' | 'steps'>): Variable[] {
  const known = knownReads.get(steps);
  if (known?.before === before) return known.reads;
  const reads = new Map<string, Variable>();
  const note = (value: Value): void => {
    if (value.kind === 'name' && value.watch && !reads.has(value.name)) reads.set(value.name, value);
  };
  visitValues(before, note);
  visitValues(steps, note);
  const sorted = [...reads.values()].sort((a, b) => Number(!a.tailLength) - Number(!b.tailLength));
  knownReads.set(steps, { before, reads: sorted });
  return sorted;
}

/** The inputs behind these reads, each once. */
export function inputsOf(reads: Variable[], details: AppDetails): Variable[] {
  const names = new Set(reads.map(({ name, watch }) => watch!.tail?.base ?? name));
  return [...names].map((name) => ({ kind: 'name', name, watch: lookUpWatchVariable(details, name) }));
}

export function needsOf(code: Code, reads = watchReadsOf(code)): Variable[] {
  const usual = inputsOf(reads, code.details);
  const { needs = usual, before } = code;
  // The order of the usual test decides the order of the slots.
  const isUsual =
    before.length === 0 &&
    needs.length === usual.length &&
    usual.every(({ name }) => needs.some((need) => need.name === name));
  return isUsual ? usual : needs;
}

/** No app of this size can be brought to fit, and rewriting it would only be slow. */
export const LARGEST_REWRITTEN_BYTES = 16_384;
