import { type Span, spanOf, textOf } from '../../text/span';
import { parseClock } from '../../watch/display';
import { type Match, movedBy } from '../match';
import { excerpt, type SyntaxProblem } from '../problem';
import { readExpression } from './read-expression';
import { Expression as matchExpression } from '../grammar/recovery.ohm';
import { testLine } from '../grammar/tests.ohm';
import type { Expression, Identifier, Tag } from '../tree';
import { NestingTooDeep, TreeContext } from './tree-context';

export interface Test extends Span {
  name: string;
  lines: TestLine[];
  /** A test with any of these fails. */
  problems: SyntaxProblem[];
}

export type TestLine = Span & { /** In seconds from the start. */ time?: number } & (
    | { kind: 'scenario' | 'workout'; value: Identifier }
    /** NaN is "no value". */
    | { kind: 'set'; name: Identifier; value: number }
    | { kind: 'shows'; text: string }
    | { kind: 'expect' | 'always'; expression: Expression }
  );

export const TEST_WORDS = {
  scenario: 'scenario NAME',
  workout: 'workout PATH',
  set: 'set NAME = NUMBER, or = none',
  at: 'at 10:00 expect …, or at 10:00 set …',
  expect: 'expect CONDITION, or expect shows "TEXT"',
  always: 'always CONDITION',
};

export function readTest(text: string, tag: Tag): Test {
  const test: Test = { start: tag.start, end: tag.end, name: tag.value || 'Test', lines: [], problems: [] };
  for (const { 0: line, index } of textOf(text, tag.body).matchAll(/[^\s#*][^\r\n]*/g)) {
    const span = { start: tag.body.start + index, end: tag.body.start + index + line.trimEnd().length };
    const match = testLine(line);
    const context = new TreeContext(text);
    const read = match && readLine(context, movedBy(match, span.start), span);
    if (!match) context.reject(span, adviceOn(line));
    const [problem] = context.problems.filter(({ code }) => code === 'syntax');
    if (problem) test.problems.push({ ...problem, code: 'invalid-test', fixes: [] });
    else if (read) test.lines.push(read);
    test.end = span.end;
  }
  return test;
}

function adviceOn(line: string): string {
  const word = /^(?:at\s+[\d:]+\s+)?(\w*)/.exec(line.toLowerCase())![1];
  if (Object.hasOwn(TEST_WORDS, word)) return `Write this as: ${TEST_WORDS[word as keyof typeof TEST_WORDS]}.`;
  return `A line of a test starts with one of: ${Object.keys(TEST_WORDS).join(', ')}.`;
}

function readLine(context: TreeContext, { parts }: Match, span: Span): TestLine | undefined {
  const clock = parts.find(({ rule }) => rule === 'moment')?.parts.at(-1);
  const time = clock && parseClock(context.textOf(clock));
  if (clock && time === undefined) context.reject(clock, 'A time is written as seconds, m:ss or h:mm:ss.');
  const { rule, parts: inner } = parts[parts.length - 1];
  const last = inner[inner.length - 1];
  const head = { ...span, time };
  if (rule === 'scenario' || rule === 'workout') {
    if (clock) context.reject(clock, `The ${rule} is the same for the whole test, so it takes no time.`);
    return { ...head, kind: rule, value: { ...spanOf(last), text: context.textOf(last).replace(/^"(.*)"$/, '$1') } };
  }
  if (rule === 'setting')
    return {
      ...head,
      kind: 'set',
      name: context.identifier(inner[0]),
      value: Number(context.textOf(last).replace('−', '-')),
    };
  if (rule === 'shows')
    return { ...head, kind: 'shows', text: context.textOf(last).slice(1, -1).replace(/\\(.)/g, '$1') };
  const expression = expressionAt(context, last);
  return expression && { ...head, kind: rule === 'always' ? 'always' : 'expect', expression };
}

function expressionAt(context: TreeContext, span: Span): Expression | undefined {
  const written = context.textOf(span).replace(/;$/, '');
  try {
    const match = matchExpression(written);
    if (match) return readExpression(context, movedBy(match, span.start));
  } catch (error) {
    if (!(error instanceof NestingTooDeep || error instanceof RangeError)) throw error;
  }
  context.reject(
    span,
    /^shows\b/i.test(written)
      ? 'Write this as: expect shows "TEXT".'
      : `${excerpt(written)} is not an App Zone expression.`,
  );
  return undefined;
}
