import { isLabel } from '../watch/display';
import { isTagName, TAGS } from '../watch/tags';

// The one place where text from elsewhere is made fit for a script's comment. Nothing may change it afterwards.

/** It cannot end its comment, and holds no control code. Line breaks and tabs stay. */
export function commentText(text: string): string {
  return text.replace(/(?![\t\n\r])\p{Cc}/gu, ' ').replaceAll('*/', '* /');
}

/** One line, which sets this tag and no other. */
export function tagLine(tag: string, value: string): string {
  const line = ` ${value.replace(/[\p{Cc}\u2028\u2029]/gu, ' ')}`;
  const isQuotedLabel = isLabel(tag) && /^ "[^"\\]*"$/.test(line);
  const endsAtATag = !(isTagName(tag) && TAGS[tag].isFreeText) && !isQuotedLabel;
  return `@${tag}${commentText(endsAtATag ? line.replace(/(?<![!-~])@|(?<=")@/g, '(at)') : line)}`;
}

/** Without the stars and the slash at its end. */
export function withoutCloser(comment: string): string {
  if (!comment.endsWith('*/')) return comment;
  let end = comment.length - 1;
  while (comment[end - 1] === '*') end--;
  return comment.slice(0, end);
}
