import { insert, pointAt, replace, type Span, spanning, spanOf } from '../../text/span';
import type { Match } from '../match';
import { excerpt, guessedFix, safeFix } from '../problem';
import { readQuotedText } from './read-text';
import { combine, type Sequence, splitAtCommas } from './sequence';
import type { Call, Expression, Identifier } from '../tree';
import type { TreeContext } from './tree-context';

export function readExpression(context: TreeContext, match: Match): Expression {
  return combine(context, readSequence(context, context.parts(match)));
}

export function readSequence(context: TreeContext, parts: Match[]): Sequence {
  const operands: Expression[] = [];
  const operators: Identifier[] = [];
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index];
    if (part.rule === 'Operand') {
      operands.push(readOperand(context, part));
      continue;
    }
    operators.push(context.identifier(part));
    if (parts[index + 1]?.rule !== 'Operand') operands.push(missingValue(context, part));
  }
  return { operands, operators };
}

function readOperand(context: TreeContext, match: Match): Expression {
  const parts = context.parts(match);
  if (parts.length === 1) return readPrimary(context, parts[0]);

  const signs = parts.filter((part) => part.rule === 'sign');
  context.enter(signs.length);
  let operand = readPrimary(context, parts[signs.length]);
  context.leave(signs.length);
  const step = parts.at(signs.length + 1);
  if (step) operand = rejectStep(context, step, operand, spanning(operand, step));
  return signs.reduceRight((inner, sign) => applySign(context, context.identifier(sign), inner), operand);
}

function missingValue(context: TreeContext, after: Span): Expression {
  context.fail(after, `Expected a value after ${context.textOf(after)}`);
  return { kind: 'invalid', ...pointAt(after.end), parts: [] };
}

function readPrimary(context: TreeContext, match: Match): Expression {
  if (match.rule === 'Reference') return readReference(context, match);
  if (match.rule === 'number') {
    return { kind: 'number', start: match.start, end: match.end, value: Number(context.textOf(match)) };
  }
  if (match.rule === 'string') return readQuotedText(context, match);
  const { inside } = readBrackets(context, match, ')', (inner) => readExpression(context, inner));
  const inner = inside ?? missingValue(context, { start: match.start, end: match.start + 1 });
  return { kind: 'group', start: match.start, end: match.end, inner };
}

function readReference(context: TreeContext, match: Match): Expression {
  const parts = context.parts(match);
  const { start, end } = match;
  const first = context.identifier(parts[0]);
  const isTruth = first.text === 'true' || first.text === 'false';
  if (parts.length === 1 && !isTruth) return { kind: 'name', start, end, name: first, tail: undefined };
  if (isTruth && (parts.length === 1 || parts[1].rule === 'Tail')) {
    const value = Number(first.text === 'true');
    const fix = safeFix(`Write ${value}`, replace(first, String(value)));
    context.reject(first, `${first.text} is not supported. Write ${value} instead.`, fix);
    return { kind: 'number', start, end, value };
  }

  const dot = context.token(parts, '.');
  const last = parts[parts.length - 1];
  if (last.rule === 'Tail') {
    const { inside } = readBrackets(context, last, ']', (inner) => readExpression(context, inner));
    if (!dot) return { kind: 'name', start, end, name: first, tail: { ...spanOf(last), length: inside } };
    context.fail(last, 'A function takes its arguments in parentheses.');
  }

  const call: Call = { kind: 'call', start, end, owner: undefined, name: first, arguments: undefined };
  if (last.rule === 'Arguments') call.arguments = readArguments(context, last);
  if (!dot) return call;
  const member = parts.find((part, index) => index > 0 && part.rule === 'name');
  if (member) return Object.assign(call, { owner: first, name: context.identifier(member) });
  context.fail(spanning(first, dot), `Expected a function name after ${excerpt(first.text)}.`);
  return { kind: 'garbled', start, end, parts: call.arguments?.values ?? [] };
}

function readArguments(context: TreeContext, match: Match): Call['arguments'] {
  const { inside, closed } = readBrackets(context, match, ')', (inner) => {
    const { sequences, commas } = splitAtCommas(readSequence(context, context.parts(inner)));
    return { values: sequences.map((sequence) => combine(context, sequence)), commas };
  });
  return { start: match.start, end: match.end, values: [], commas: [], ...inside, closed };
}

function readBrackets<Inside>(
  context: TreeContext,
  match: Match,
  closer: string,
  read: (expression: Match) => Inside,
): { inside?: Inside; closed: boolean } {
  const parts = context.parts(match);
  context.enter();
  const inside = parts.at(1)?.rule === 'Expression' ? read(parts[1]) : undefined;
  context.leave();
  const closed = context.token(parts, closer) !== undefined;
  if (!closed) missingCloser(context, match, closer);
  return { inside, closed };
}

/** `opened` runs from the opening bracket to the last thing that belongs inside it. */
export function missingCloser(context: TreeContext, opened: Span, closer: string): void {
  const next = /^\s*(\S?)/.exec(context.text.slice(opened.end, opened.end + 200))![1];
  const fix = guessedFix(`Insert ${closer}`, insert(opened.end, closer));
  const atBoundary = ['', ';', '{', '}', ')'].includes(next);
  const message = atBoundary ? `Missing ${closer}` : `Expected an operator or ${closer} before ${excerpt(next)}`;
  context.fail({ start: opened.end - 1, end: opened.end }, message, ...(atBoundary ? [fix] : []));
}

function applySign(context: TreeContext, sign: Identifier, operand: Expression): Expression {
  const span = spanning(sign, operand);
  if (sign.text === '++' || sign.text === '--') return rejectStep(context, sign, operand, span);
  if (sign.text === '+') {
    // `n =+ 1` is as likely a slip for `n += 1`.
    const isSlip = /[^=!<>]=$/.test(context.text.slice(Math.max(sign.start - 2, 0), sign.start));
    context.doubt(sign, 'A + sign before a value', {
      ...safeFix('Remove the +', context.replaceToken(sign, '')),
      safe: !isSlip,
    });
    return { kind: 'group', ...span, inner: operand };
  }
  if (sign.text === '!') {
    const fix = safeFix('Compare with 0', replace(sign, '('), insert(operand.end, ' == 0)'));
    // In `!a > b`, the ! applies to a alone, which is seldom meant.
    fix.safe =
      operand.end > operand.start && !/^\s*[-+*/%<>=!]/.test(context.text.slice(operand.end, operand.end + 40));
    context.reject(sign, '! is not supported. Compare with 0, or turn the comparison around.', fix);
    return { kind: 'invalid', ...span, parts: [operand] };
  }
  if (sign.text !== '-') {
    context.reject(
      sign,
      `${sign.text} is a typographic dash. Write - instead.`,
      safeFix('Write -', context.replaceToken(sign, '-')),
    );
  }
  return { kind: 'negation', ...span, operand };
}

function rejectStep(context: TreeContext, step: Span, operand: Expression, span: Span): Expression {
  const operator = context.textOf(step);
  context.fail(step, `${operator} is not supported. Write x = x ${operator[0]} 1; as a statement of its own.`);
  return { kind: 'garbled', ...span, parts: [operand] };
}
