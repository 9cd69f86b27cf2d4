import { CompletionItemKind } from 'vscode-languageserver';
import type { CompletionItem } from 'vscode-languageserver';
import type { App } from '../app/app';
import { ACTIVITIES } from '../watch/activities';
import { DEVICES } from '../watch/devices';
import { DISPLAY_FORMATS, displayText } from '../watch/display';
import { TAGS } from '../watch/tags';
import { WATCH_VARIABLES } from '../watch/variables';
import type { Span } from '../text/span';

/** A comment gets tags and their values, and never code. */
export function completeInComment({ script, lines }: App, comment: Span, offset: number): CompletionItem[] {
  const start = Math.max(comment.start + 2, lines.lineSpan(lines.lineAt(offset)).start);
  const before = script.text.slice(start, offset);
  const [, tag, gap, value] =
    /^[\s#*/-]*(?:@(?!name|description)\w+\s[^@]*\s)*@(\w*)(\s*)([^@]*)$/.exec(before.slice(0, 400)) ?? [];
  if (tag === undefined) return [];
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
      textEdit: { range: lines.rangeOf({ start: offset - typed.length, end: offset }), newText: label },
    }));
  const values = (typed: string, choices: [string, string][]): CompletionItem[] =>
    items(typed, CompletionItemKind.EnumMember, choices);

  if (gap === '' && value === '') {
    return items(
      `@${tag}`,
      CompletionItemKind.Keyword,
      Object.entries(TAGS).map(([name, summary]) => [`@${name}`, summary.replaceAll('`', '')]),
    );
  }
  switch (tag) {
    case 'format':
      return values(
        value,
        DISPLAY_FORMATS.map((format) => [format, `100 shows as ${displayText(100, format)}`]),
      );
    case 'activity':
      return values(
        value,
        [...ACTIVITIES].map(([id, name]) => [name, `Activity ${id}`]),
      );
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
      return [];
  }
}
