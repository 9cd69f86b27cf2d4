import { spanOf } from '../../text/span';
import type { Match } from '../match';
import { constantValue } from './read-header';
import type { Declaration } from '../tree';
import type { TreeContext } from './tree-context';

// After a value comes free text, but these read on as part of the number: 4:30, 10 000, 1h30, 10k, 60 - 5, 2 * (…).
const READS_ON =
  /^(?:[:'’′´`"_.]\d|\s\d{3}(?!\d)|\s\d+\/\d|[a-z]+\d|e[–—−]\d|k\b|\s*(?:h|m|min)\s\d+\s*(?:s|sec|m|min)\b|\s*[-–−^x×]\s*\d|\s*[*/+]\s*\(\s*[\d-]|\s*[*/]\s*\w+\s*(?:;\s*)?$)/i;
const HEADING = /^\p{L}[\p{L}\s'’()/-]*:/u;
const MARGIN = /^[\s#*/•-]*/;

/** Follows the opening comments line by line, and collects the entries under a `Variables` heading. */
export class VariableList {
  readonly entries: Declaration[] = [];
  private open?: { column: number; isIndented: boolean };

  constructor(private readonly context: TreeContext) {}

  start(column: number): void {
    this.open = { column, isIndented: false };
  }

  end(): void {
    this.open = undefined;
  }

  /** `found` is what the comment grammar made of the line, which starts at `offset`. */
  read(line: string, offset: number, found: Match | undefined): void {
    if (found?.rule === 'listHeading') this.start(this.columnOf(line, offset));
    if (!this.open) return;
    const entries = found?.rule === 'listHeading' ? found.parts.at(-1) : found;
    if (entries?.rule === 'listEntries') {
      this.open.isIndented ||= this.columnOf(line, offset) > this.open.column;
      for (const entry of entries.parts) this.entries.push(this.readEntry(entry, offset + line.length));
    } else if (
      found?.rule !== 'listHeading' &&
      this.isHeading(line) &&
      this.columnOf(line, offset) <= this.open.column
    ) {
      this.end();
    }
  }

  /** With text after its colon it may be a remark among the entries, unless those are indented further. */
  private isHeading(line: string): boolean {
    const words = line.replace(MARGIN, '');
    return HEADING.test(words) && (this.open!.isIndented || /^[\s#*]*$/.test(words.replace(HEADING, '')));
  }

  private columnOf(line: string, offset: number): number {
    const before = this.context.text
      .slice(Math.max(0, offset - 80), offset)
      .split(/[\r\n]/)
      .at(-1)!;
    return (before + MARGIN.exec(line)![0]).replaceAll('\t', '    ').length;
  }

  private readEntry(match: Match, lineEnd: number): Declaration {
    const { context } = this;
    const constant = match.parts[match.parts.length - 1];
    const isDoubtful =
      /,|^[1-9]\d{0,2}\.000$/.test(context.textOf(constant)) ||
      READS_ON.test(context.text.slice(constant.end, Math.min(lineEnd, constant.end + 40)));
    const name = context.identifier(match.parts[0]);
    return {
      start: match.start,
      end: constant.end,
      name,
      value: constantValue(context, constant),
      valueSpan: spanOf(constant),
      isDoubtful,
    };
  }
}
