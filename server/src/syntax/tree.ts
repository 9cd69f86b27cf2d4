import { touches, type Span } from '../text/span';
import type { TaggedPlan } from './plan/plan-tag';
import type { SyntaxProblem } from './problem';
import type { Test } from './read/read-test';

export interface Script {
  text: string;
  statements: Statement[];
  header?: Header;
  /** The variable list in the opening comment. It declares variables only when there is no header. */
  listed: Declaration[];
  /** The value under `Format:` in the opening comment. */
  listedFormat?: string;
  tags: Tag[];
  tests: Test[];
  plan?: TaggedPlan;
  comments: Span[];
  /** Text that recovery passed over. The names in it may be assigned or read there, so no rule counts on them. */
  skipped: Span[];
  problems: SyntaxProblem[];
  /** No problem changes how the text away from it was read, as a lost brace does. */
  problemsAreLocal?: boolean;
  /** The text was not read at all: it is past a limit, or is another kind of file. */
  refused?: boolean;
}

export interface Header extends Span {
  declarations: Declaration[];
  /** Where the end marker starts, if there is one. */
  endMarker?: number;
}

export interface Declaration extends Span {
  name: Identifier;
  /** Undefined when the default is text. */
  value?: number;
  valueSpan: Span;
  /** The author may have meant another value. */
  isDoubtful?: boolean;
}

export interface Tag extends Span {
  /** The lines below it, up to the next tag or the end of the comment. */
  body: Span;
  name: string;
  /** Includes the `@`. */
  nameSpan: Span;
  value: string;
  valueSpan: Span;
  /** A colon or the like before the value was left out, and could have been meant as part of it. */
  isDoubtful?: boolean;
}

export interface Identifier extends Span {
  text: string;
}

export type Statement = Assignment | CallStatement | IfStatement | Loop | Block | Garbled;

export interface Assignment extends Span {
  kind: 'assignment';
  /** The `var` keyword, when there is one. */
  declarer?: Span;
  target: Name;
  value?: Expression;
}

export interface CallStatement extends Span {
  kind: 'callStatement';
  call: Call;
}

export interface IfStatement extends Span {
  kind: 'if';
  branches: Branch[];
  otherwise?: Block;
}

export interface Branch extends Span {
  condition: Expression;
  body: Block;
}

export interface Loop extends Branch {
  kind: 'while';
}

export interface Block extends Span {
  kind: 'block';
  statements: Statement[];
}

/** Code with a syntax error that leaves its meaning open. Its names can be explored, but nothing is reported in it. */
export interface Garbled extends Span {
  kind: 'garbled';
  parts: Expression[];
}

export type Expression = NumberLiteral | TextLiteral | Name | Call | Negation | Group | Chain | Invalid | Garbled;

export interface NumberLiteral extends Span {
  kind: 'number';
  value: number;
}

export interface TextLiteral extends Span {
  kind: 'text';
  value: string;
}

export interface Name extends Span {
  kind: 'name';
  name: Identifier;
  tail?: Span & { length?: Expression };
}

export interface Call extends Span {
  kind: 'call';
  owner?: Identifier;
  name: Identifier;
  /** Absent when no parentheses follow the name. */
  arguments?: Span & { values: Expression[]; commas: number[]; closed: boolean };
}

export interface Negation extends Span {
  kind: 'negation';
  operand: Expression;
}

export interface Group extends Span {
  kind: 'group';
  inner: Expression;
}

/** Operators of one precedence, applied from left to right. It is flat, so a long sum makes no deep tree. */
export interface Chain extends Span {
  kind: 'chain';
  operands: Expression[];
  operators: Identifier[];
}

/** A missing value, or a construct that the language lacks but whose parts are understood. */
export interface Invalid extends Span {
  kind: 'invalid';
  parts: Expression[];
}

export type Node = Statement | Expression;

export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'assignment':
      return node.value ? [node.target, node.value] : [node.target];
    case 'callStatement':
      return [node.call];
    case 'if': {
      const parts: Node[] = [];
      for (const { condition, body } of node.branches) parts.push(condition, body);
      if (node.otherwise) parts.push(node.otherwise);
      return parts;
    }
    case 'while':
      return [node.condition, node.body];
    case 'block':
      return node.statements;
    case 'name':
      return node.tail?.length ? [node.tail.length] : NO_CHILDREN;
    case 'call':
      return node.arguments?.values ?? NO_CHILDREN;
    case 'negation':
      return [node.operand];
    case 'group':
      return [node.inner];
    case 'chain':
      return node.operands;
    case 'invalid':
    case 'garbled':
      return node.parts;
    default:
      return NO_CHILDREN;
  }
}

const NO_CHILDREN: readonly Node[] = [];

/** Visits parents before children, in source order. Return false to pass over a node's children. */
export function walk(nodes: readonly Node[], visit: (node: Node) => boolean | void): void {
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index];
    if (visit(node) !== false) walk(childrenOf(node), visit);
  }
}

export function walkStatements(statements: readonly Statement[], visit: (statement: Statement) => void): void {
  for (const statement of statements) {
    visit(statement);
    if (statement.kind === 'block') walkStatements(statement.statements, visit);
    if (statement.kind === 'while') walkStatements(statement.body.statements, visit);
    if (statement.kind !== 'if') continue;
    for (const { body } of statement.branches) walkStatements(body.statements, visit);
    if (statement.otherwise) walkStatements(statement.otherwise.statements, visit);
  }
}

/** The nodes around an offset, outermost first. */
export function pathAt(nodes: readonly Node[], offset: number): Node[] {
  const node = nodes.findLast((candidate) => touches(candidate, offset));
  return node ? [node, ...pathAt(childrenOf(node), offset)] : [];
}

export function withoutGroups(expression: Expression): Expression {
  return expression.kind === 'group' ? withoutGroups(expression.inner) : expression;
}

/** The value of a number, negated or in parentheses or not. */
export function literalValue(expression: Expression): number | undefined {
  const inner = withoutGroups(expression);
  if (inner.kind === 'number') return inner.value;
  const negated = inner.kind === 'negation' ? literalValue(inner.operand) : undefined;
  return negated === undefined ? undefined : -negated;
}
