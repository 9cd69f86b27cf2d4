import { insert, replace, type Span, spanOf } from '../../text/span';
import { isLabel } from '../../watch/display';
import { findFunction } from '../../watch/functions';
import type { Match } from '../match';
import { PRECEDENCE, precedenceOf } from '../operators';
import { excerpt, guessedFix, safeFix } from '../problem';
import { readSequence } from './read-expression';
import { combine, type Sequence } from './sequence';
import type { Expression, Identifier, Name, Statement } from '../tree';
import type { TreeContext } from './tree-context';

const STEP = /^(?:(\+\+|--)([\w$]+)|([\w$]+)(\+\+|--))$/;

/** An assignment or a call, or something that starts like one. */
export function readSimpleStatement(context: TreeContext, match: Match): Statement {
  const parts = context.parts(match);
  const declarer = parts[0].rule === 'declarer' ? readDeclarer(context, parts[0]) : undefined;
  const expression = parts[parts.length - 2];
  const ending = parts[parts.length - 1].parts.at(0);
  const span = { start: match.start, end: ending?.rule === 'noSemicolon' ? expression.end : match.end };

  const step = readStep(context, expression, span);
  const sequence = step ? { operands: [], operators: [] } : readSequence(context, context.parts(expression));
  if (ending?.rule === 'junk') {
    const junk = context.skip(ending);
    const [unexpected] = /^([\p{L}\w.]+|[^])/u.exec(context.textOf(ending))!;
    const found = { start: junk.start, end: junk.start + unexpected.length };
    const expected =
      sequence.operators.length === 0 && sequence.operands[0]?.kind === 'name' ? '=' : 'an operator or ;';
    if (context.textOf({ start: expression.end, end: junk.start }).search(/[\r\n]/) >= 0 && expected !== '=') {
      missingSemicolon(context, expression.end);
    }
    context.fail(found, `Expected ${expected} before ${excerpt(unexpected)}`);
    return garble(context, { start: match.start, end: Math.max(junk.end, found.end) }, sequence.operands);
  }

  const statement = step ?? readMeaning(context, sequence, span, declarer);
  if (ending?.rule === 'noSemicolon') missingSemicolon(context, expression.end);
  return statement;
}

function missingSemicolon(context: TreeContext, offset: number): void {
  context.fail(
    { start: offset - 1, end: offset },
    'Missing ; after this statement.',
    safeFix('Insert ;', insert(offset, ';')),
  );
}

function readDeclarer(context: TreeContext, match: Match): Span {
  const word = context.textOf(match);
  if (word !== 'var') {
    const message = `${word} is not supported. Declare the variable in the header, and assign it without a keyword.`;
    context.reject(match, message);
  }
  return spanOf(match);
}

function readStep(context: TreeContext, expression: Match, span: Span): Statement | undefined {
  const found = STEP.exec(context.textOf(expression));
  if (!found) return undefined;
  const operator = found[1] ?? found[4];
  const text = found[2] ?? found[3];
  if (/^\d/.test(text)) return undefined;
  const start = expression.end - text.length - (found[4] ? 2 : 0);
  const name = { start, end: start + text.length, text };
  const whole = { start: expression.end - text.length - 2, end: expression.end };
  const meant = `${text} = ${text} ${operator[0]} 1`;
  context.reject(
    whole,
    `${operator} is not supported. Write ${meant} instead.`,
    safeFix(`Write ${meant}`, replace(whole, meant)),
  );
  context.skipped.push(name);
  const target: Name = { kind: 'name', ...spanOf(name), name };
  return {
    kind: 'assignment',
    ...span,
    target,
    value: { kind: 'invalid', start: whole.end, end: whole.end, parts: [] },
  };
}

function readMeaning(context: TreeContext, { operands, operators }: Sequence, span: Span, declarer?: Span): Statement {
  const [first] = operands;
  const operator = operators.at(0);
  const { start, end } = span;
  if (!operator && first.kind === 'call' && !declarer) return { kind: 'callStatement', start, end, call: first };
  if (!operator && first.kind === 'name' && declarer)
    return { kind: 'assignment', start, end, declarer, target: first };

  if (first.kind !== 'name' || !operator || !/^[-+*/%]?=$/.test(operator.text)) {
    if (first.kind === 'name' && operator?.text === '==') {
      context.fail(operator, '== compares. Write = to assign.', guessedFix('Write =', replace(operator, '=')));
    }
    if (!operator && first.kind === 'name' && findFunction(first.name.text)?.forms[0].length === 0) {
      context.fail(
        first,
        `This call lacks (). Write ${first.name.text}() to run it.`,
        safeFix('Add ()', insert(first.end, '()')),
      );
    }
    const message = operators.some(({ text }) => text === '=')
      ? 'Only a variable can stand before the = of an assignment.'
      : 'Expected an assignment such as RESULT = 1; or a call such as Suunto.light();';
    context.fail({ start, end: operands[operands.length - 1].end }, message);
    return garble(context, span, operands);
  }

  const second = operators.find(({ text }, index) => index > 0 && text === '=');
  if (second) {
    context.fail(second, 'A statement can assign only once. End the first with ; or write == to compare.');
    return garble(context, span, operands);
  }
  const value = combine(context, { operands: operands.slice(1), operators: operators.slice(1) });
  if (operator.text === '=') return { kind: 'assignment', start, end, declarer, target: first, value };
  rejectCompound(context, first, operator, value);
  return {
    kind: 'assignment',
    start,
    end,
    target: first,
    value: { kind: 'invalid', ...spanOf(value), parts: [value] },
  };
}

function rejectCompound(context: TreeContext, target: Name, operator: Identifier, value: Expression): void {
  const name = target.name.text;
  if (isLabel(name)) return context.reject(operator, `${operator.text} is not supported, and texts cannot be joined.`);
  const [symbol] = operator.text;
  const needsGroup =
    value.kind === 'chain'
      ? precedenceOf(value.operators[0].text)! <= (precedenceOf(symbol) ?? PRECEDENCE.sum)
      : value.kind === 'invalid' || value.kind === 'garbled';
  const [before, after] =
    symbol === '%'
      ? [`Suunto.mod(${name}, `, ')']
      : needsGroup
        ? [`${name} ${symbol} (`, ')']
        : [`${name} ${symbol} `, ''];
  const meant = `${name} = ${before}…${after}`;
  const fix = safeFix(`Write ${meant}`, replace(operator, '='), insert(value.start, before), insert(value.end, after));
  context.reject(
    operator,
    `${operator.text} is not supported. Write ${meant} instead.`,
    ...(value.end > value.start ? [fix] : []),
  );
  // The statement reads its target too.
  context.skipped.push(target);
}

function garble(context: TreeContext, span: Span, parts: Expression[]): Statement {
  context.skipped.push(span);
  return { kind: 'garbled', ...span, parts };
}
