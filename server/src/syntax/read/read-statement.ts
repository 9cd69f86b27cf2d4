import { insert, pointAt, replace, spanning, spanOf, type Span } from '../../text/span';
import { choiceOf, type Match } from '../match';
import { excerpt, guessedFix, safeFix, type Fix } from '../problem';
import type { Block, Branch, Expression, IfStatement, Loop, Statement } from '../tree';
import { missingCloser, readExpression } from './read-expression';
import { readSimpleStatement } from './read-simple-statement';
import type { TreeContext } from './tree-context';

const BRACELESS = 'An if or else without braces';
const BARE_BLOCK = 'A block that belongs to no if';

const LOOP_ADVICE =
  'The whole script already runs once a second: keep a counter in an own variable, and test it with if.';
const FOREIGN_ADVICE: Record<string, string> = {
  while: 'Its condition goes in parentheses, straight after the word.',
  for: LOOP_ADVICE,
  do: LOOP_ADVICE,
  switch: 'Write a chain of if and else if instead.',
  function: 'Write the statements out where they are needed.',
  return: 'Assign the value to RESULT instead.',
  break: 'Put the statements to leave out inside an if.',
  continue: 'Put the statements to leave out inside an if.',
};

export function readStatement(context: TreeContext, statement: Match): Statement | undefined {
  context.startStatement();
  const match = choiceOf(statement);
  switch (match.rule) {
    case 'Simple':
      return readSimpleStatement(context, match);
    case 'If':
      return readIf(context, match);
    case 'While':
      return readLoop(context, match);
    case 'Block': {
      context.doubtBraces({ start: match.start, end: match.start + 1 }, BARE_BLOCK);
      return readBlock(context, match);
    }
    case 'foreign': {
      const [word] = /^[a-z]+/.exec(context.textOf(context.skip(match)))!;
      context.reject(
        { start: match.start, end: match.start + word.length },
        `${word} is not supported. ${FOREIGN_ADVICE[word]}`,
      );
      return undefined;
    }
    case 'closer':
      context.strayClosers.push(spanOf(match));
      return undefined;
    case 'junk': {
      const junk = context.skip(match);
      const message = `Unexpected ${excerpt(context.textOf(junk))}. A statement is an assignment, a call or an if.`;
      context.reject(junk, message);
      return undefined;
    }
    default:
      return undefined;
  }
}

export function reportStray(context: TreeContext, stray: Match): void {
  if (context.text[stray.start] === '}') context.failBraces(stray, 'This } closes nothing. Is a { missing above it?');
  else context.failBraces(stray, 'This else follows no if.');
}

function readBlock(context: TreeContext, match: Match): Block {
  const parts = context.parts(match);
  const statements: Statement[] = [];
  context.enter();
  for (const part of parts) {
    const statement = part.rule === 'Statement' && readStatement(context, part);
    if (statement) statements.push(statement);
  }
  context.leave();
  if (parts.length === 1 || parts[parts.length - 1].rule !== '')
    context.failBraces(parts[0], 'This { is never closed.');
  return { kind: 'block', start: match.start, end: match.end, statements };
}

function readIf(context: TreeContext, match: Match): IfStatement {
  const result: IfStatement = { kind: 'if', start: match.start, end: match.end, branches: [], otherwise: undefined };
  for (const part of context.parts(match)) {
    if (part.rule === 'Branch') {
      result.branches.push(readBranch(context, part));
      continue;
    }
    const parts = context.parts(part);
    const semicolon = context.token(parts, ';');
    const elseWord = parts.find(({ rule }) => rule === 'elseWord');
    if (semicolon) {
      context.reject(
        semicolon,
        'This ; ends the if, so the else after it belongs to nothing.',
        safeFix('Remove the ;', replace(semicolon, '')),
      );
    }
    if (elseWord) checkKeyword(context, elseWord, 'else');
    if (part.rule === 'ElseIf') result.branches.push(readBranch(context, parts[parts.length - 1]));
    else result.otherwise = readOtherwise(context, parts, elseWord!);
  }
  return result;
}

function readLoop(context: TreeContext, match: Match): Loop {
  const parts = context.parts(match);
  context.doubt(parts[0], 'A while loop');
  const condition = readCondition(context, parts[1], parts[0]);
  return { kind: 'while', ...spanOf(match), condition, body: readBody(context, parts, parts[1], condition) };
}

function readOtherwise(context: TreeContext, parts: Match[], elseWord: Match): Block {
  context.startStatement();
  const condition = parts.find(({ rule }) => rule === 'balancedParens');
  if (condition) {
    const fix = guessedFix('Write else if', insert(elseWord.end, ' if'));
    context.fail(context.skip(condition), 'else takes no condition. Write else if.', fix);
  }
  return readBody(context, parts, elseWord);
}

export function readBranch(context: TreeContext, match: Match): Branch {
  const parts = context.parts(match);
  context.startStatement();
  checkKeyword(context, parts[0], parts[0].rule === 'ifWord' ? 'if' : 'else if');
  const condition = readCondition(context, parts[1], parts[0]);
  return { start: match.start, end: match.end, condition, body: readBody(context, parts, parts[1], condition) };
}

function checkKeyword(context: TreeContext, match: Match, meant: string): void {
  const written = context.textOf(match);
  if (written === meant) return;
  context.reject(
    match,
    `${written} is not a keyword. Write ${meant} instead.`,
    safeFix(`Write ${meant}`, replace(match, meant)),
  );
}

function readCondition(context: TreeContext, match: Match, keyword: Span): Expression {
  const parts = context.parts(match);
  const open = context.token(parts, '(');
  const close = context.token(parts, ')');
  const inside = parts.find(({ rule }) => rule === 'Expression');
  const rest = parts.find(({ rule }) => rule === 'conditionJunk');
  const condition = inside && readExpression(context, inside);
  if (open && close && condition && !rest) return condition;

  const whole = parts.length > 0 ? spanning(condition && !open ? condition : parts[0], match) : pointAt(keyword.end);
  if (rest) {
    const junk = context.skip(rest);
    whole.end = junk.end;
    const goesOn = open && close && /^(&&|\|\||[-+*/<>]|[=!]=)/.test(context.textOf(junk));
    if (goesOn) context.fail(junk, 'The whole condition must be inside one pair of parentheses.', parenthesize(whole));
    else context.fail(junk, `Expected ${close ? '{' : 'an operator or )'} before ${excerpt(context.textOf(junk))}`);
  } else if (!condition) {
    context.fail(spanning(keyword, whole), `Expected a condition in parentheses after ${context.textOf(keyword)}.`);
  } else if (open) {
    missingCloser(context, whole, ')');
  } else {
    const fix = close ? safeFix('Insert (', insert(whole.start, '(')) : parenthesize(whole);
    context.fail(condition, 'A condition must be inside parentheses.', fix);
  }
  if (rest) context.skipped.push(whole);
  return { kind: rest || !condition ? 'garbled' : 'invalid', ...whole, parts: condition ? [condition] : [] };
}

function parenthesize({ start, end }: Span): Fix {
  return safeFix('Add parentheses', insert(start, '('), insert(end, ')'));
}

function readBody(context: TreeContext, parts: Match[], before: Span, condition?: Expression): Block {
  const statement = parts[parts.length - 1];
  if (statement.rule !== 'Statement') {
    context.fail({ start: before.end - 1, end: before.end }, 'Expected { after this.');
    return { kind: 'block', ...pointAt(before.end), statements: [] };
  }
  const chosen = choiceOf(statement);
  if (chosen.rule === 'Block') return readBlock(context, chosen);

  const problemsBefore = context.problems.length;
  context.enter();
  const only = readStatement(context, statement);
  context.leave();
  const span = spanOf(only ?? statement);
  if (chosen.rule === '') {
    const message = 'This ; is the whole body of the if or else, so what follows it always runs.';
    context.problems.push({ code: 'unconfirmed-syntax', span, message });
  } else if (
    condition?.kind !== 'garbled' &&
    context.problems.slice(problemsBefore).every(({ code }) => code !== 'syntax')
  ) {
    const fix = safeFix('Add braces', insert(span.start, '{ '), insert(span.end, ' }'));
    const holdsElse = only?.kind === 'if' && (only.otherwise !== undefined || only.branches.length > 1);
    context.doubtBraces(span, BRACELESS, { ...fix, safe: !holdsElse && !seemsToGoOn(context.text, before, span) });
  }
  return { kind: 'block', ...span, statements: only ? [only] : [] };
}

/** The next statement is laid out as if it belonged to the body too, so braces would settle a doubt. */
function seemsToGoOn(text: string, head: Span, body: Span): boolean {
  const [gap, next = ''] = /^(?:\s|\/\*[^]*?\*\/)*(?=(\w+|.)?)/.exec(text.slice(body.end, body.end + 400))!;
  if (['', '}', 'else'].includes(next)) return false;
  const indentAt = (offset: number): number =>
    /[ \t]*/.exec(
      text
        .slice(Math.max(0, offset - 400), offset)
        .split(/[\r\n]/)
        .at(-1)!,
    )![0].length;
  return /[\r\n]/.test(gap) ? indentAt(body.end + gap.length) > indentAt(head.start) : next !== 'if';
}
