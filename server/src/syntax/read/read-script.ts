import { LIMITS } from '../../text/limits';
import type { Span } from '../../text/span';
import type { Stages } from '../../text/stages';
import * as grammar from '../grammar/recovery.ohm';
import { planAmong } from '../plan/plan-tag';
import type { Script } from '../tree';
import { checkComments, readComments } from './read-comments';
import { readHeader } from './read-header';
import { readStatement, reportStray } from './read-statement';
import { readTest } from './read-test';
import type { TreeContext } from './tree-context';

export type TopLevel = Pick<Script, 'statements' | 'header'>;

/** Adds the items that start in the span, one match at a time so that none is kept. Gives where the next one starts. */
export function* readItems(context: TreeContext, { start, end }: Span, into: TopLevel): Stages<number> {
  const { text } = context;
  let next = start;
  while (next < end) {
    // Where no item is left, the script still has the last comments.
    const match = grammar.Item(text, next) ?? grammar.Script(text, next)!;
    const [item] = context.parts(match);
    next = match.next;
    if (item?.rule === 'stray') reportStray(context, item);
    const statement = item?.rule === 'Statement' && readStatement(context, item);
    if (statement) into.statements.push(statement);
    const header = item?.rule === 'header' && readHeader(context, item);
    if (header && into.header) {
      context.reject(header, 'A script has one header. Move these lines into the first.');
      context.skipped.push(header);
    } else if (header) into.header = header;
    yield;
  }
  return next;
}

/** The script, with what its comments say. The context must hold all of them. */
export function scriptOf(context: TreeContext, { statements, header }: TopLevel): Script {
  const { text, comments, skipped, bracesUnbalanced, strayClosers } = context;
  comments.sort((a, b) => a.start - b.start);
  checkComments(context);
  const problems = bracesUnbalanced ? context.problems.filter((problem) => !problem.isAboutBraces) : context.problems;
  const code = { statements, problems };
  // Each looks back over the whole script, and no more than these are ever shown.
  for (const closer of strayClosers.slice(0, LIMITS.diagnostics)) reportStrayCloser(context, code, closer);

  const facts = readComments(context, code.statements.at(0)?.start ?? text.length);
  const tests = facts.tags.filter(({ name }) => name === 'test').map((tag) => readTest(text, tag));
  const plan = planAmong(text, facts.tags);
  const problemsAreLocal = !bracesUnbalanced && strayClosers.length === 0;
  return { text, header, ...code, ...facts, tests, plan, comments, skipped, problemsAreLocal };
}

/** The text between an inner comment's end and the outer closer was meant as comment, so its errors are dropped. */
function reportStrayCloser(context: TreeContext, script: Pick<Script, 'statements' | 'problems'>, closer: Span): void {
  const { comments, text } = context;
  const outer = comments.findLast(({ start, end }) => end <= closer.start && text.slice(start + 2, end).includes('/*'));
  if (!outer) {
    script.problems.push({ code: 'syntax', span: closer, message: 'This */ closes no comment.' });
    return;
  }
  const isOutside = ({ start }: Span): boolean => start < outer.end || start >= closer.start;
  script.problems = script.problems.filter(({ span }) => isOutside(span));
  script.statements = script.statements.filter(isOutside);
  context.skipped.push({
    start: Math.max(outer.end, context.strayClosers.findLast(({ end }) => end <= closer.start)?.end ?? 0),
    end: closer.start,
  });
  script.problems.push({
    code: 'syntax',
    span: closer,
    message: 'Comments do not nest: this comment already ended at the first */ inside it.',
    related: [{ span: { start: outer.end - 2, end: outer.end }, message: 'The comment ends here.' }],
  });
}
