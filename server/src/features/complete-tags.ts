import { CompletionItemKind, type CompletionItem } from 'vscode-languageserver-types';
import type { App } from '../app/app';
import type { Span } from '../text/span';
import { DEVICES } from '../watch/devices';
import { isTagName, TAGS } from '../watch/tags';
import { WATCH_VARIABLES } from '../watch/variables';

/** A comment gets tags and their values, and never code. */
export function completeInComment({ script, lines }: App, comment: Span, offset: number): CompletionItem[] {
  const start = Math.max(comment.start + 2, lines.lineSpan(lines.lineAt(offset)).start);
  const before = script.text.slice(start, offset);
  const [first] = before.split('@', 1);
  const isAfterFreeText = /@(?:name|description|author|tags)[^@]*@/.test(before.slice(0, 400));
  const startsWithTag =
    /^[\s#*/-]*$/.test(first) && !isAfterFreeText && !/[^\s#*/-]@[^@]{0,400}$/.test(before.slice(-400));
  const [, tag, gap, value] =
    (startsWithTag && /^@(\w*)(?!\w)(\s*)(?!\s)(.*)$/.exec(before.slice(before.lastIndexOf('@')))) || [];
  if (tag === undefined) return [];
  // The rest of the word, or of a name in several words, is replaced too.
  const after = script.text.slice(offset, Math.min(comment.end, offset + 80));
  const [rest] = (gap !== '' && (tag === 'activity' || tag === 'category') ? /^(?:[ /-]*\w)*/ : /^[\w-]*/).exec(after)!;
  const items = (
    typed: string,
    kind: CompletionItemKind,
    choices: [label: string, detail: string][],
  ): CompletionItem[] =>
    choices.map(([label, detail], index) => ({
      label,
      kind,
      detail,
      sortText: String(index).padStart(3, '0'),
      textEdit: { range: lines.rangeOf({ start: offset - typed.length, end: offset + rest.length }), newText: label },
    }));
  const values = (typed: string, choices: [string, string][]): CompletionItem[] =>
    items(typed, CompletionItemKind.EnumMember, choices);

  if (gap === '' && value === '') {
    return items(
      `@${tag}`,
      CompletionItemKind.Keyword,
      Object.entries(TAGS).map(([name, { summary }]) => [`@${name}`, summary.replaceAll('`', '')]),
    );
  }
  switch (tag) {
    case 'devices': {
      const words = value.split(/[\s,]+/);
      const typed = words.pop()!;
      return values(
        typed,
        DEVICES.filter(({ id }) => !words.includes(id)).map(({ id, name }) => [id, name]),
      );
    }
    case 'input': {
      const withoutId = WATCH_VARIABLES.filter(({ id, tail }) => id === undefined && !tail);
      return /\s/.test(value)
        ? []
        : values(
            value,
            withoutId.map(({ name, meaning }) => [name, meaning]),
          );
    }
    default:
      return values(value, (isTagName(tag) && TAGS[tag].choices) || []);
  }
}
