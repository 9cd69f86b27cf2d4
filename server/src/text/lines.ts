import type { Span } from './span';

export interface Position {
  line: number;
  character: number;
}

/** Converts between offsets and zero-based positions. LF, CRLF and a lone CR each end a line. */
export class Lines {
  private readonly starts = [0];

  constructor(private readonly text: string) {
    const lineBreak = /\r\n?|\n/g;
    while (lineBreak.test(text)) this.starts.push(lineBreak.lastIndex);
  }

  get count(): number {
    return this.starts.length;
  }

  lineAt(offset: number): number {
    let low = 0;
    let high = this.starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  positionAt(offset: number): Position {
    const line = this.lineAt(offset);
    return { line, character: offset - this.starts[line] };
  }

  offsetAt({ line, character }: Position): number {
    if (line >= this.count) return this.text.length;
    const { start, end } = this.lineSpan(Math.max(line, 0));
    return Math.min(start + Math.max(character, 0), end);
  }

  rangeOf({ start, end }: Span): { start: Position; end: Position } {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  /** The line without its line end. */
  lineSpan(line: number): Span {
    const start = this.starts[line];
    if (line + 1 === this.count) return { start, end: this.text.length };
    const next = this.starts[line + 1];
    return { start, end: next - (next - 2 >= start && this.text.startsWith('\r\n', next - 2) ? 2 : 1) };
  }
}

export function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}
