import { applyEdits, replace, type Span, textOf } from '../text/span';
import type { Match } from './match';
import { findMisplacedList, type MisplacedList } from './misplaced-list';
import { excerpt, type SyntaxProblem } from './problem';
import { checkComments, readBareList, readComments } from './read-comments';
import { readExpression } from './read-expression';
import { readHeader } from './read-header';
import { readPlan } from './read-plan';
import { isAboutBraces, readStatement, reportStray } from './read-statement';
import { readTest } from './read-test';
import * as grammar from './recovery.ohm';
import { nestingRefusal, refusalOf } from './refusals';
import type { Expression, Script } from './tree';
import { NestingTooDeep, TreeContext } from './tree-context';

/** It never throws: mistakes come back in `problems`. */
export function parse(text: string): Script {
  const refusal = refusalOf(text);
  if (refusal) return refused(text, refusal);
  try {
    const script = readScript(new TreeContext(text), grammar.Script(text)!);
    const misplaced = findMisplacedList(script);
    return misplaced ? withListApart(text, misplaced) : script;
  } catch (error) {
    if (!isTooDeep(error)) throw error;
    return refused(text, nestingRefusal(text));
  }
}

/** One expression on its own, as the debugger takes them. */
export function parseExpression(text: string): { expression?: Expression; error?: string } {
  try {
    const context = new TreeContext(text.trim().replace(/;$/, ''));
    const match = grammar.Expression(context.text);
    if (!match) return { error: `${excerpt(text) || 'An empty text'} is not an App Zone expression.` };
    const expression = readExpression(context, match);
    const error = context.problems.find(({ code }) => code === 'syntax')?.message;
    return error ? { error } : { expression };
  } catch (error) {
    if (!isTooDeep(error)) throw error;
    return { error: nestingRefusal(text).message };
  }
}

/** Every token and comment, in order. */
export function tokenize(text: string): Span[] {
  return grammar.Tokens(text)!.parts;
}

function readScript(context: TreeContext, root: Match): Script {
  const script = emptyScript(context.text);
  for (const part of context.parts(root)) {
    if (part.rule === 'stray') reportStray(context, part);
    const statement = part.rule === 'Statement' && readStatement(context, part);
    if (statement) script.statements.push(statement);
    if (part.rule !== 'header') continue;
    const header = readHeader(context, part);
    if (script.header) context.reject(header, 'A script has one header. Move these lines into the first.');
    script.header ??= header;
    if (script.header !== header) context.skipped.push(header);
  }
  context.comments.sort((a, b) => a.start - b.start);
  checkComments(context);
  script.problems = context.problems;
  if (context.bracesUnbalanced) script.problems = script.problems.filter((problem) => !isAboutBraces(problem));
  for (const closer of context.strayClosers) reportStrayCloser(context, script, closer);

  const facts = readComments(context, script.statements.at(0)?.start ?? context.text.length);
  const tests = facts.tags.filter(({ name }) => name === 'test').map((tag) => readTest(context.text, tag));
  const tag = facts.tags.find(({ name }) => name === 'plan');
  const plan = tag && { ...readPlan(context.text, tag.body), tag };
  return { ...script, ...facts, tests, plan, comments: context.comments, skipped: context.skipped };
}

function withListApart(text: string, { span, problem }: MisplacedList): Script {
  const rest = applyEdits(text, [replace(span, textOf(text, span).replace(/[^\r\n]/g, ' '))]);
  const script = readScript(new TreeContext(rest), grammar.Script(rest)!);
  const listed = [...script.listed, ...readBareList(new TreeContext(text), span)];
  return { ...script, text, listed, problems: [problem, ...script.problems] };
}

function isTooDeep(error: unknown): boolean {
  return error instanceof NestingTooDeep || error instanceof RangeError;
}

function emptyScript(text: string): Script {
  return { text, statements: [], listed: [], tags: [], tests: [], comments: [], skipped: [], problems: [] };
}

function refused(text: string, problem: SyntaxProblem): Script {
  return { ...emptyScript(text), problems: [problem], refused: true };
}

/** The text between an inner comment's end and the outer closer was meant as comment, so its errors are dropped. */
function reportStrayCloser(context: TreeContext, script: Script, closer: Span): void {
  const { comments, text } = context;
  const outer = comments.findLast(({ start, end }) => end <= closer.start && text.slice(start + 2, end).includes('/*'));
  if (!outer) {
    script.problems.push({ code: 'syntax', span: closer, message: 'This */ closes no comment.' });
    return;
  }
  const isOutside = ({ start }: Span): boolean => start < outer.end || start >= closer.start;
  script.problems = script.problems.filter(({ span }) => isOutside(span));
  script.statements = script.statements.filter(isOutside);
  context.skipped.push({ start: outer.end, end: closer.start });
  script.problems.push({
    code: 'syntax',
    span: closer,
    message: 'Comments do not nest: this comment already ended at the first */ inside it.',
    related: [{ span: { start: outer.end - 2, end: outer.end }, message: 'The comment ends here.' }],
  });
}
