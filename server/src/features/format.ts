import type { App } from '../app/app';
import { tokenize } from '../syntax/parser';
import type { Header, Script } from '../syntax/tree';
import { lineEndOf } from '../text/lines';
import { type Edit, type Span, textOf } from '../text/span';

interface Token extends Span {
  text: string;
  kind: 'code' | 'comment' | 'header';
}

export function canFormat({ script, findings }: App): boolean {
  return !script.refused && findings.every(({ code }) => code !== 'syntax' && code !== 'misplaced-list');
}

/**
 * Changes only the space between tokens, so comments and compiled bytes stay as they are. With `within`, it changes
 * only the space inside those lines. A file with a syntax error gets no edits.
 */
export function format(app: App, indent: string, within?: Span): Edit[] {
  if (!canFormat(app)) return [];
  const { text, header } = app.script;
  const layout = new Layout(indent, lineEndOf(text));
  const edits = header ? headerEdits(app, header) : [];
  let position = 0;
  for (const token of tokensOf(app.script)) {
    edits.push({
      start: position,
      end: token.start,
      text: layout.spaceBefore(token, text.slice(position, token.start)),
    });
    position = token.end;
  }
  edits.push({ start: position, end: text.length, text: position === 0 ? '' : lineEndOf(text) });

  const changed = edits.filter((edit) => edit.text !== textOf(text, edit)).sort((a, b) => a.start - b.start);
  if (!within) return changed;
  const from = app.lines.lineSpan(app.lines.lineAt(within.start)).start;
  const to = app.lines.lineSpan(app.lines.lineAt(Math.max(within.end - 1, within.start))).end;
  return changed.flatMap((edit) => {
    if (edit.end < from || (edit.end > to && within.end < text.length)) return [];
    // The space before the first line is only that line's indentation, as far as the range goes.
    return edit.start >= from
      ? edit
      : { start: from, end: edit.end, text: /[\r\n]([ \t]*)$/.exec(edit.text)?.[1] ?? '' };
  });
}

/** The header is read line by line, so its line breaks stay where they are. */
function headerEdits({ script, lines }: App, { declarations, endMarker }: Header): Edit[] {
  const indents = [...declarations.map(({ start }) => start), endMarker!]
    .map((end) => ({ start: lines.lineSpan(lines.lineAt(end)).start, end, text: '' }))
    .filter((indent) => textOf(script.text, indent).trim() === '');
  return [
    ...indents,
    ...declarations.map(({ name, valueSpan }) => ({ start: name.end, end: valueSpan.start, text: ' = ' })),
  ];
}

function tokensOf({ text, header }: Script): Token[] {
  return tokenize(text).flatMap((span): Token[] => {
    if (header && span.start >= header.start && span.start < header.end) {
      return span.start === header.start ? [{ start: header.start, end: header.end, text: '', kind: 'header' }] : [];
    }
    const written = textOf(text, span);
    return [{ start: span.start, end: span.end, text: written, kind: written.startsWith('/*') ? 'comment' : 'code' }];
  });
}

class Layout {
  private depth = 0;
  private previous?: Token;
  private lastCode = ';';
  private lastWasSign = false;
  /** A statement has ended, and no line break has followed it yet. */
  private owesBreak = false;

  constructor(
    private readonly indent: string,
    private readonly lineEnd: string,
  ) {}

  spaceBefore(token: Token, original: string): string {
    if (token.text === '}') this.depth--;
    const breaks = this.previous ? this.breaksBefore(token, original.match(/\r\n?|\n/g)?.length ?? 0) : 0;
    const continues = !';{}'.includes(this.lastCode) && token.text !== '{' && token.text !== '}';
    const space =
      breaks > 0
        ? this.lineEnd.repeat(breaks) + this.indent.repeat(this.depth + Number(continues))
        : this.needsSpace(token)
          ? ' '
          : '';
    if (breaks > 0) this.owesBreak = false;
    this.advance(token);
    return space;
  }

  private breaksBefore({ text, kind }: Token, written: number): number {
    const previous = this.previous!;
    const kept = Math.min(written, previous.text === '{' || text === '}' ? 1 : 2);
    if (kind === 'comment') return previous.kind === 'header' ? Math.max(kept, 1) : kept;
    if (kind === 'header' || text === '}') return Math.max(kept, 1);
    const joins =
      (text === 'else' && this.lastCode === '}') ||
      (text === 'if' && this.lastCode === 'else') ||
      (text === '{' && !';{}'.includes(this.lastCode)) ||
      (text === ';' && previous.kind !== 'header');
    if (joins) return previous.kind === 'comment' ? kept : 0;
    // Inside a statement, the author's own line breaks stay.
    return this.owesBreak ? Math.max(kept, 1) : kept;
  }

  private needsSpace({ text, kind }: Token): boolean {
    const { previous } = this;
    if (!previous) return false;
    if (kind === 'comment' || previous.kind === 'comment') return !/^[,;)]$/.test(text);
    if (this.lastWasSign) return text === previous.text;
    if (/^[)\][,;.]$/.test(text) || /^[([.]$/.test(previous.text)) return false;
    return text !== '(' || /^(if|else|while)$/.test(previous.text) || !/^[\p{L}_$]/u.test(previous.text);
  }

  private advance(token: Token): void {
    this.previous = token;
    if (token.kind === 'comment') return;
    const text = token.kind === 'header' ? ';' : token.text;
    this.lastWasSign = (text === '-' || text === '+') && /^[-+*/=!<>&|([,;{}]+$/.test(this.lastCode);
    this.lastCode = text;
    this.owesBreak = ';{}'.includes(text);
    if (text === '{') this.depth++;
  }
}
