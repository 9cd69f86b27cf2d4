import { lineEndOf } from '../../text/lines';
import { insert, replace, spanning, spanOf, type Span } from '../../text/span';
import { choiceOf, type Match } from '../match';
import { guessedFix, safeFix } from '../problem';
import type { Declaration, Header } from '../tree';
import { commaMessage, numberFixes, startOfDigits } from './number-readings';
import type { TreeContext } from './tree-context';

export const HEADER_START = '/***HEADER***/';
export const HEADER_END = '/***ENDHEADER***/';

export function readHeader(context: TreeContext, match: Match): Header {
  const parts = context.parts(choiceOf(match));
  const header: Header = { start: match.start, end: match.end, declarations: [] };
  for (const part of parts) {
    if (part.rule === 'declaration') header.declarations.push(readDeclaration(context, part));
    if (part.rule === 'headerEnd') header.endMarker = part.start;
    if (part.rule === 'headerJunk') rejectLine(context, context.skip(part));
  }
  if (header.endMarker === undefined) {
    const fix = guessedFix('End the header', insert(match.end, lineEndOf(context.text) + HEADER_END));
    context.reject(parts[0], `This header has no ${HEADER_END} line.`, fix);
  }
  return header;
}

/** The value of a `constant`: numbers joined by `*`, `/` and `+`. */
export function constantValue(context: TreeContext, constant: Match): number {
  let sum = 0;
  let product = 1;
  let position = constant.start;
  for (const factor of constant.parts) {
    const operator = context.text.slice(position, factor.start).trim() || '*';
    const value = Number(context.textOf(factor).replace(',', '.').replace(/[−–—]/, '-'));
    position = factor.end;
    if (operator === '+') {
      sum = sum + product;
      product = value;
    } else product = operator === '*' ? product * value : product / value;
  }
  return sum === 0 ? product : sum + product;
}

function rejectLine(context: TreeContext, line: Span): void {
  const [head = '', keyword] =
    /^(?:((?:var|let|const|int|float|double)\s+)(?=[\p{L}_$]))?(?:[\p{L}\w$]+\s*=\s*)?/u.exec(context.textOf(line))!;
  const value = line.start + head.length;
  const fixes = keyword
    ? [safeFix(`Remove ${keyword.trim()}`, replace({ start: line.start, end: line.start + keyword.length }, ''))]
    : /[–—]/.test(context.text[value] ?? '')
      ? [safeFix('Write -', replace({ start: value, end: value + 1 }, '-'))]
      : head
        ? numberFixes(context.text, value)
        : [];
  context.reject(line, 'A header line has the form name = number', ...fixes);
}

function readDeclaration(context: TreeContext, match: Match): Declaration {
  const parts = context.parts(match);
  const value = parts.find(({ rule }) => rule === 'constant' || rule === 'quotedText')!;
  const declaration = { ...spanning(match, value), name: context.identifier(parts[0]), valueSpan: spanOf(value) };
  if (value.rule === 'quotedText') return declaration;
  const written = context.textOf(value);
  if (written.includes(',')) {
    const fixes = numberFixes(context.text, startOfDigits(context.text, value.start + written.indexOf(',')));
    context.reject(value, commaMessage(fixes), ...fixes);
  }
  return { ...declaration, value: constantValue(context, value) };
}
