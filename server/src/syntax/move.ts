// Copies of nodes, for the same text at another offset. Fields are written out in the readers' order: a spread would be
// several times as slow, and would give the analysis nodes of many shapes.
import type { Span } from '../text/span';
import type { Block, Branch, Call, Expression, Identifier, Name, Statement } from './tree';

export function movedStatement(node: Statement, by: number): Statement {
  const start = node.start + by;
  const end = node.end + by;
  switch (node.kind) {
    case 'assignment': {
      const declarer = node.declarer && movedSpan(node.declarer, by);
      const value = node.value && movedExpression(node.value, by);
      return { kind: 'assignment', start, end, declarer, target: movedName(node.target, by), value };
    }
    case 'callStatement':
      return { kind: 'callStatement', start, end, call: movedCall(node.call, by) };
    case 'if': {
      const branches = node.branches.map((branch) => movedBranch(branch, by));
      return { kind: 'if', start, end, branches, otherwise: node.otherwise && movedBlock(node.otherwise, by) };
    }
    case 'while':
      return { kind: 'while', ...movedBranch(node, by) };
    case 'block':
      return movedBlock(node, by);
    case 'garbled':
      return { kind: 'garbled', start, end, parts: movedExpressions(node.parts, by) };
  }
}

export function movedBranch({ start, end, condition, body }: Branch, by: number): Branch {
  return { start: start + by, end: end + by, condition: movedExpression(condition, by), body: movedBlock(body, by) };
}

export function movedBlock({ start, end, statements }: Block, by: number): Block {
  return {
    kind: 'block',
    start: start + by,
    end: end + by,
    statements: statements.map((statement) => movedStatement(statement, by)),
  };
}

export function movedSpan({ start, end }: Span, by: number): Span {
  return { start: start + by, end: end + by };
}

function movedExpression(node: Expression, by: number): Expression {
  const start = node.start + by;
  const end = node.end + by;
  switch (node.kind) {
    case 'name':
      return movedName(node, by);
    case 'number':
      return { kind: 'number', start, end, value: node.value };
    case 'text':
      return { kind: 'text', start, end, value: node.value };
    case 'chain': {
      const operators = node.operators.map((operator) => movedIdentifier(operator, by));
      return { kind: 'chain', start, end, operands: movedExpressions(node.operands, by), operators };
    }
    case 'call':
      return movedCall(node, by);
    case 'group':
      return { kind: 'group', start, end, inner: movedExpression(node.inner, by) };
    case 'negation':
      return { kind: 'negation', start, end, operand: movedExpression(node.operand, by) };
    default:
      return { kind: node.kind, start, end, parts: movedExpressions(node.parts, by) };
  }
}

function movedExpressions(nodes: Expression[], by: number): Expression[] {
  return nodes.map((node) => movedExpression(node, by));
}

function movedName({ start, end, name, tail }: Name, by: number): Name {
  const moved = tail && { ...movedSpan(tail, by), length: tail.length && movedExpression(tail.length, by) };
  return { kind: 'name', start: start + by, end: end + by, name: movedIdentifier(name, by), tail: moved };
}

function movedCall({ start, end, owner, name, arguments: list }: Call, by: number): Call {
  return {
    kind: 'call',
    start: start + by,
    end: end + by,
    owner: owner && movedIdentifier(owner, by),
    name: movedIdentifier(name, by),
    arguments: list && {
      start: list.start + by,
      end: list.end + by,
      values: movedExpressions(list.values, by),
      commas: list.commas.map((comma) => comma + by),
      closed: list.closed,
    },
  };
}

function movedIdentifier({ start, end, text }: Identifier, by: number): Identifier {
  return { start: start + by, end: end + by, text };
}
