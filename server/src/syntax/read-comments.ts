import { replace, spanOf } from '../text/span';
import * as grammar from './comments.ohm';
import { movedBy } from './match';
import type { Match } from './match';
import { safeFix } from './problem';
import { constantValue } from './read-header';
import type { Declaration, Script, Tag } from './tree';
import type { TreeContext } from './tree-context';

type CommentFacts = Pick<Script, 'tags' | 'listed' | 'listedFormat'>;

/** Reads tags and variable lists. Comments that end before `codeStart` are the opening ones, which may list variables. */
export function readComments(context: TreeContext, codeStart: number): CommentFacts {
  const facts: CommentFacts = { tags: [], listed: [] };
  for (const comment of context.comments) {
    const written = context.textOf(comment);
    const opening = comment.end <= codeStart;
    if (!opening && !written.includes('@')) continue;
    const body = written.slice(2, written.length > 3 && written.endsWith('*/') ? -2 : undefined);
    let listing = false;
    for (const { 0: line, index } of body.matchAll(/[^\r\n]+/g)) {
      const match = grammar.line(line)?.parts[0];
      if (!match) continue;
      const found = movedBy(match, comment.start + 2 + index);
      if (found.rule === 'tags') facts.tags.push(...found.parts.map((tag) => readTag(context, tag)));
      if (!opening) continue;
      if (found.rule === 'formatHeading') facts.listedFormat ??= formatNamedIn(body.slice(index + match.end));
      listing ||= found.rule === 'listHeading';
      const entries = found.rule === 'listHeading' ? found.parts.at(-1) : found;
      if (!listing || entries?.rule !== 'listEntries') continue;
      for (const entry of entries.parts) facts.listed.push(readListEntry(context, entry));
    }
  }
  return facts;
}

export function checkComments(context: TreeContext): void {
  for (const comment of context.comments) {
    const written = context.textOf(comment);
    if (written.startsWith('//')) {
      const fix = safeFix(
        'Write /* … */',
        replace(comment, `/* ${written.slice(2).trim().replaceAll('*/', '* /')} */`),
      );
      context.reject(comment, '// comments are not supported. Write /* … */ instead.', fix);
    } else if (written.length < 4 || !written.endsWith('*/')) {
      context.reject({ start: comment.start, end: comment.start + 2 }, 'This comment is never closed with */');
      context.skipped.push(comment);
    }
  }
}

function readTag(context: TreeContext, match: Match): Tag {
  const [name, rest] = match.parts;
  const written = context.textOf(rest);
  // `@format: 1` is read too, but a label may well be a colon.
  const value = (/^:\s/.test(written) ? written.slice(1) : written).trim();
  const start = value === '' ? rest.start : rest.start + written.lastIndexOf(value);
  const valueSpan = { start, end: start + value.length };
  const nameSpan = { start: match.start, end: name.end };
  return { start: match.start, end: valueSpan.end, name: context.textOf(name), nameSpan, value, valueSpan };
}

function readListEntry(context: TreeContext, match: Match): Declaration {
  const { parts } = match;
  const constant = parts[parts.length - 1];
  const name = context.identifier(parts[0]);
  const value = constantValue(context, constant);
  // Free text follows a value, so `4:30`, `60 - 5` and `1,5` could each mean several things.
  const isDoubtful =
    context.textOf(constant).includes(',') ||
    /^(:| *[-^] *)\d/.test(context.text.slice(constant.end, constant.end + 8));
  return { start: match.start, end: constant.end, name, value, valueSpan: spanOf(constant), isDoubtful };
}

function formatNamedIn(text: string): string | undefined {
  const found = /^[\s#*-]*(?:(time)\b|([012])\s*decimal)/i.exec(text);
  return found?.[1] ? 'time' : found?.[2];
}
