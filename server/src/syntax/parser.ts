import { applyEdits, replace, textOf, type Span } from '../text/span';
import { atOnce, type Stages } from '../text/stages';
import { findMisplacedList, type MisplacedList } from './read/misplaced-list';
import { findPastedText } from './read/pasted-text';
import { excerpt, type SyntaxProblem } from './problem';
import { readBareList } from './read/read-comments';
import { readExpression } from './read/read-expression';
import { readItems, scriptOf, type TopLevel } from './read/read-script';
import * as grammar from './grammar/recovery.ohm';
import { nestingRefusal, refusalOf } from './read/refusals';
import { reparse } from './reparse';
import type { Expression, Script } from './tree';
import { NestingTooDeep, TreeContext } from './read/tree-context';

/** It never throws: mistakes come back in `problems`. An `earlier` version of the text only makes it quicker. */
export function parse(text: string, earlier?: Script): Script {
  return atOnce(parseInStages(text, earlier));
}

export function* parseInStages(text: string, earlier?: Script): Stages<Script> {
  const refusal = refusalOf(text);
  if (refusal) return refused(text, refusal);
  try {
    const script = (earlier && (yield* reparse(earlier, text))) ?? (yield* readScript(text));
    const pasted = script.problems.length > 0 ? findPastedText(text) : undefined;
    if (pasted) return refused(text, pasted);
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

function* readScript(text: string): Stages<Script> {
  const context = new TreeContext(text);
  const top: TopLevel = { statements: [] };
  yield* readItems(context, { start: 0, end: text.length }, top);
  return scriptOf(context, top);
}

function withListApart(text: string, { span, problem }: MisplacedList): Script {
  const rest = applyEdits(text, [replace(span, textOf(text, span).replace(/[^\r\n]/g, ' '))]);
  const script = atOnce(readScript(rest));
  const listed = [...script.listed, ...readBareList(new TreeContext(text), span)];
  return { ...script, text, listed, problems: [problem, ...script.problems], problemsAreLocal: false };
}

function isTooDeep(error: unknown): boolean {
  return error instanceof NestingTooDeep || error instanceof RangeError;
}

function refused(text: string, problem: SyntaxProblem): Script {
  const nothing = { statements: [], listed: [], tags: [], tests: [], comments: [], skipped: [] };
  return { text, ...nothing, problems: [problem], refused: true };
}
