import type { Span } from '../text/span';
import type { Block, Branch, Call, Expression, Identifier, Name, Statement } from './tree';

// Copies of subtrees, moved along the text. They are copies because an older tree may still be in use.
// Every field is written out: a spread would make this several times slower.

export function shiftSpan({ start, end }: Span, by: number): Span {
  return { start: start + by, end: end + by };
}

export function shiftStatement(node: Statement, by: number): Statement {
  const start = node.start + by;
  const end = node.end + by;
  switch (node.kind) {
    case 'assignment': {
      const declarer = node.declarer && shiftSpan(node.declarer, by);
      return {
        kind: 'assignment',
        start,
        end,
        declarer,
        target: shiftName(node.target, by),
        value: node.value && shiftExpression(node.value, by),
      };
    }
    case 'callStatement':
      return { kind: 'callStatement', start, end, call: shiftCall(node.call, by) };
    case 'if': {
      const branches = node.branches.map((branch) => shiftBranch(branch, by));
      return { kind: 'if', start, end, branches, otherwise: node.otherwise && shiftBlock(node.otherwise, by) };
    }
    case 'block':
      return shiftBlock(node, by);
    case 'garbled':
      return { kind: 'garbled', start, end, parts: shiftAll(node.parts, by) };
  }
}

export function shiftBranch({ start, end, condition, body }: Branch, by: number): Branch {
  return { start: start + by, end: end + by, condition: shiftExpression(condition, by), body: shiftBlock(body, by) };
}

function shiftBlock({ start, end, statements }: Block, by: number): Block {
  return {
    kind: 'block',
    start: start + by,
    end: end + by,
    statements: statements.map((inner) => shiftStatement(inner, by)),
  };
}

function shiftExpression(node: Expression, by: number): Expression {
  const start = node.start + by;
  const end = node.end + by;
  switch (node.kind) {
    case 'number':
    case 'text':
      return { kind: node.kind, start, end, value: node.value } as Expression;
    case 'name':
      return shiftName(node, by);
    case 'call':
      return shiftCall(node, by);
    case 'negation':
      return { kind: 'negation', start, end, operand: shiftExpression(node.operand, by) };
    case 'group':
      return { kind: 'group', start, end, inner: shiftExpression(node.inner, by) };
    case 'chain': {
      const operators = node.operators.map((operator) => shiftIdentifier(operator, by));
      return { kind: 'chain', start, end, operands: shiftAll(node.operands, by), operators };
    }
    default:
      return { kind: node.kind, start, end, parts: shiftAll(node.parts, by) };
  }
}

function shiftAll(nodes: Expression[], by: number): Expression[] {
  return nodes.map((node) => shiftExpression(node, by));
}

function shiftName({ start, end, name, tail }: Name, by: number): Name {
  const moved: Name = { kind: 'name', start: start + by, end: end + by, name: shiftIdentifier(name, by) };
  if (tail)
    moved.tail = {
      start: tail.start + by,
      end: tail.end + by,
      length: tail.length && shiftExpression(tail.length, by),
    };
  return moved;
}

function shiftCall({ start, end, name, owner, arguments: list }: Call, by: number): Call {
  return {
    kind: 'call',
    start: start + by,
    end: end + by,
    name: shiftIdentifier(name, by),
    owner: owner && shiftIdentifier(owner, by),
    arguments: list && {
      start: list.start + by,
      end: list.end + by,
      values: shiftAll(list.values, by),
      commas: list.commas.map((comma) => comma + by),
      closed: list.closed,
    },
  };
}

function shiftIdentifier({ start, end, text }: Identifier, by: number): Identifier {
  return { start: start + by, end: end + by, text };
}
