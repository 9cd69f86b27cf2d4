/** UTF-16 offsets into the source, as LSP counts them. The end is exclusive. */
export interface Span {
  start: number;
  end: number;
}

export interface Edit extends Span {
  text: string;
}

export const spanOf = ({ start, end }: Span): Span => ({ start, end });
export const spanning = (first: Span, last: Span): Span => ({ start: first.start, end: last.end });
export const pointAt = (offset: number): Span => ({ start: offset, end: offset });
export const replace = ({ start, end }: Span, text: string): Edit => ({ start, end, text });
export const insert = (offset: number, text: string): Edit => ({ start: offset, end: offset, text });
export const textOf = (source: string, { start, end }: Span): string => source.slice(start, end);

/** A cursor just after the span touches it too. */
export function touches({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

/** The edits must not overlap. Insertions at one offset keep their order. */
export function applyEdits(source: string, edits: readonly Edit[]): string {
  let result = '';
  let position = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += source.slice(position, edit.start) + edit.text;
    position = edit.end;
  }
  return result + source.slice(position);
}

/** How many characters two texts share at their start, and how many more at their end. */
export function sharedEnds(a: string, b: string): { head: number; tail: number } {
  const shorter = Math.min(a.length, b.length);
  const head = longestRun(shorter, (from, to) => a.slice(from, to) === b.slice(from, to));
  const fromEnd = (text: string, from: number, to: number): string => text.slice(text.length - to, text.length - from);
  return { head, tail: longestRun(shorter - head, (from, to) => fromEnd(a, from, to) === fromEnd(b, from, to)) };
}

/** By halving, because comparing whole pieces is far quicker than a loop over characters. */
function longestRun(most: number, isAlike: (from: number, to: number) => boolean): number {
  let known = 0;
  while (known < most) {
    const middle = (known + most + 1) >> 1;
    if (isAlike(known, middle)) known = middle;
    else most = middle - 1;
  }
  return known;
}
