import { LIMITS } from '../../text/limits';
import { replace, spanOf, type Edit, type Span } from '../../text/span';
import { findWatchVariable } from '../../watch/variables';
import { partsOf, type Match } from '../match';
import type { Fix, SyntaxProblem } from '../problem';
import type { Identifier } from '../tree';

export class NestingTooDeep extends Error {}

/** What the tree builders share while they read one text. */
export class TreeContext {
  readonly comments: Span[] = [];
  readonly skipped: Span[] = [];
  readonly problems: SyntaxProblem[] = [];
  /** Where a comment closer stands outside any comment. */
  readonly strayClosers: Span[] = [];
  /** One lost brace upsets the rest of the file, so only the first such error is reported. */
  bracesUnbalanced = false;
  private statementFailed = false;
  private depth = 0;

  constructor(readonly text: string) {}

  parts(match: Match): Match[] {
    return partsOf(match, this.comments);
  }

  textOf({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  identifier({ start, end }: Span): Identifier {
    const text = this.text.slice(start, end);
    // The table's own string is compared by identity, and a long slice letter by letter.
    return { start, end, text: findWatchVariable(text)?.name ?? text };
  }

  /** Replaces a token, with a space where it would join a neighbour, as two minus signs do. */
  replaceToken(span: Span, text: string): Edit {
    const joins = (pair: string): boolean => /^(--|\+\+|\/\/|\/\*|\*\/|\*\*|[<>=!]=)$/.test(pair);
    const before = this.text[span.start - 1] ?? '';
    const after = this.text[span.end] ?? '';
    if (text === '') return replace(span, joins(before + after) ? ' ' : '');
    return replace(span, `${joins(before + text[0]) ? ' ' : ''}${text}${joins(text.at(-1) + after) ? ' ' : ''}`);
  }

  /** The part that is this literal token. */
  token(parts: Match[], character: string): Match | undefined {
    return parts.find((part) => part.rule === '' && this.text[part.start] === character);
  }

  startStatement(): void {
    this.statementFailed = false;
  }

  /** A construct that we understand, though the language lacks it. Each one is a mistake of its own. */
  reject(span: Span, message: string, ...fixes: Fix[]): void {
    this.problems.push({ code: 'syntax', span: spanOf(span), message, fixes });
  }

  /** A place where parsing lost its way. What follows in the statement would be a cascade, and is not reported. */
  fail(span: Span, message: string, ...fixes: Fix[]): void {
    if (!this.statementFailed) this.reject(span, message, ...fixes);
    this.statementFailed = true;
  }

  failBraces(span: Span, message: string, ...fixes: Fix[]): void {
    if (!this.bracesUnbalanced) this.reject(span, message, ...fixes);
    this.bracesUnbalanced = true;
  }

  doubt(span: Span, construct: string, ...fixes: Fix[]): void {
    const message = `${construct} is not known to work in Suunto's compiler.`;
    this.problems.push({ code: 'unconfirmed-syntax', span: spanOf(span), message, fixes });
  }

  doubtBraces(span: Span, construct: string, ...fixes: Fix[]): void {
    this.doubt(span, construct, ...fixes);
    this.problems.at(-1)!.isAboutBraces = true;
  }

  /** Passes over a match, keeping its comments. Returns its span without trailing space. */
  skip(match: Match): Span {
    this.findComments(match);
    const span = { start: match.start, end: match.start + this.textOf(match).trimEnd().length };
    this.skipped.push(span);
    return span;
  }

  enter(levels = 1): void {
    this.depth += levels;
    if (this.depth > LIMITS.nesting) throw new NestingTooDeep();
  }

  leave(levels = 1): void {
    this.depth -= levels;
  }

  private findComments(match: Match): void {
    const levels = match.rule.startsWith('balanced') ? 1 : 0;
    this.enter(levels);
    for (const part of this.parts(match)) {
      if (part.rule !== '') this.findComments(part);
    }
    this.leave(levels);
  }
}
