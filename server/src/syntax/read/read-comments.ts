import { pointAt, replace, type Span } from '../../text/span';
import { withoutCloser } from '../comment-text';
import * as grammar from '../grammar/comments.ohm';
import { movedBy, type Match } from '../match';
import { safeFix } from '../problem';
import type { Declaration, Script, Tag } from '../tree';
import type { TreeContext } from './tree-context';
import { VariableList } from './variable-list';

type CommentFacts = Pick<Script, 'tags' | 'listed' | 'listedFormat'>;

/** Reads tags and variable lists. Comments that end before `codeStart` are the opening ones, which may list variables. */
export function readComments(context: TreeContext, codeStart: number): CommentFacts {
  const list = new VariableList(context);
  const facts: CommentFacts = { tags: [], listed: list.entries };
  let previous: Span | undefined;
  for (const comment of context.comments) {
    const written = context.textOf(comment);
    const opening = comment.end <= codeStart;
    if (!opening && !written.includes('@')) continue;
    // Some people write a list as one comment to a line.
    if (
      !previous ||
      /[\r\n]/.test(context.textOf(previous)) ||
      !/^[ \t]*(\r\n?|\n)[ \t]*$/.test(context.text.slice(previous.end, comment.start))
    )
      list.end();
    previous = comment;
    const body = withoutCloser(written.slice(2));
    for (const { 0: line, index } of body.matchAll(/[^\r\n]+/g)) {
      const offset = comment.start + 2 + index;
      const match = grammar.line(withoutFrame(line))?.parts[0];
      const found = match && movedBy(match, offset);
      if (found?.rule === 'tags') {
        const last = facts.tags.at(-1);
        if (last && last.start > comment.start) last.body.end = offset;
        const below = { start: offset + line.length, end: comment.start + 2 + body.length };
        facts.tags.push(
          ...found.parts.map((tag, place) =>
            readTag(context, tag, place === found.parts.length - 1 ? below : pointAt(below.start)),
          ),
        );
      }
      if (opening && found?.rule === 'formatHeading')
        facts.listedFormat ??= formatNamedIn(body.slice(index + match!.end));
      if (opening) list.read(line, offset, found);
    }
  }
  return facts;
}

/** Reads lines that hold nothing but a list. */
export function readBareList(context: TreeContext, span: Span): Declaration[] {
  const list = new VariableList(context);
  list.start(-1);
  for (const { 0: line, index } of context.textOf(span).matchAll(/[^\r\n]+/g)) {
    const match = grammar.line(line)?.parts[0];
    list.read(line, span.start + index, match && movedBy(match, span.start + index));
  }
  return list.entries;
}

/** The right edge of a comment that is drawn as a box is no part of a tag's value. */
function withoutFrame(line: string): string {
  const trimmed = line.trimEnd();
  let edge = trimmed.length;
  while (edge > 0 && '*#'.includes(trimmed[edge - 1])) edge--;
  if (trimmed[edge - 1] === '|') edge--;
  const inner = trimmed.slice(0, edge);
  const gap = inner.length - inner.trimEnd().length;
  const isFrame = (gap >= 2 && edge < trimmed.length) || (gap === 1 && /^[*#]{2}/.test(trimmed.slice(edge)));
  return isFrame && /^[\s*#]*@\w+\s+\S/.test(inner) ? inner.trimEnd() : line;
}

export function checkComments(context: TreeContext): void {
  for (const comment of context.comments) {
    const written = context.textOf(comment);
    if (written.startsWith('//')) {
      const fix = safeFix(
        'Write /* … */',
        replace(comment, `/* ${written.slice(2).trim().replaceAll('*/', '* /')} */`),
      );
      // In other languages, `a // b;` divides.
      fix.safe = !(
        /[\w)][ \t]*$/.test(context.text.slice(Math.max(0, comment.start - 8), comment.start)) && /;\s*$/.test(written)
      );
      context.reject(comment, '// comments are not supported. Write /* … */ instead.', fix);
    } else if (written.length < 4 || !written.endsWith('*/')) {
      context.reject({ start: comment.start, end: comment.start + 2 }, 'This comment is never closed with */');
      context.skipped.push(comment);
    }
  }
}

function readTag(context: TreeContext, match: Match, body: Span): Tag {
  const [name, rest] = match.parts;
  const written = context.textOf(rest);
  // `@format: 1` and `@prefix=HR` are read too, but a label may well be a colon.
  const [separator = ''] = /^[:=](?=\s*\S)|^\s+[:=](?=\s+\S)/.exec(written) ?? [];
  const value = written.slice(separator.length).trim();
  const isDoubtful =
    separator.length > 1 ||
    /^[:=]\s*$/.test(written) ||
    (value === '' && /^\s*\*\*+\//.test(context.text.slice(name.end, name.end + 12)));
  const start = value === '' ? rest.start : rest.start + written.lastIndexOf(value);
  const valueSpan = { start, end: start + value.length };
  const nameSpan = { start: match.start, end: name.end };
  return {
    start: match.start,
    end: valueSpan.end,
    name: context.textOf(name),
    nameSpan,
    value,
    valueSpan,
    isDoubtful,
    body,
  };
}

function formatNamedIn(text: string): string | undefined {
  const found = /^[\s#*-]*(?:(time)\b|([012])\s*decimal)/i.exec(text);
  return found?.[1] ? 'time' : found?.[2];
}
