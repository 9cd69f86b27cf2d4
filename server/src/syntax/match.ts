import type { Span } from '../text/span';

/**
 * A matched rule, or a literal token of a capitalised rule, whose `rule` is empty. Rules that match one character
 * leave no part, and of the space between parts only the comments do.
 */
export interface Match extends Span {
  rule: string;
  parts: Match[];
}

/** The parts without the comments between them, which go to `comments`. */
export function partsOf({ parts }: Match, comments?: Span[]): Match[] {
  if (!parts.some(isComment)) return parts;
  for (const part of parts) if (isComment(part)) comments?.push({ start: part.start, end: part.end });
  return parts.filter((part) => !isComment(part));
}

/** The one alternative that a rule chose. */
export function choiceOf({ parts }: Match): Match {
  return parts[0];
}

/** A match of a piece of the text, placed where that piece starts. */
export function movedBy({ rule, start, end, parts }: Match, by: number): Match {
  return { rule, start: start + by, end: end + by, parts: parts.map((part) => movedBy(part, by)) };
}

function isComment({ rule }: Match): boolean {
  return rule === 'comment';
}

/** The outermost matches of these rules inside the match, in order. */
export function findAll({ parts }: Match, ...rules: string[]): Match[] {
  return parts.flatMap((part) => (rules.includes(part.rule) ? part : findAll(part, ...rules)));
}

export function findFirst(match: Match, ...rules: string[]): Match | undefined {
  return findAll(match, ...rules).at(0);
}
