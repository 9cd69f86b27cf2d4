import { insert, replace, type Span, spanning } from '../../text/span';
import { safeFix, type SyntaxProblem } from '../problem';
import { HEADER_END, HEADER_START } from './read-header';
import type { Script } from '../tree';

const MARKER = /\/\*+\s*(end[\s_-]*)?header\s*\*+\//gi;
const ENTRY_LINE = /^\s*([\p{L}_$][\p{L}\w$]*\s*=\s*[-+−–]?[\d.].*|\/\*.*\*\/\s*)?$/u;
const BARE_LIST =
  /^variables\b[^\r\n=;]*[\r\n]+(?:[ \t]*[\p{L}_$][\p{L}\w$]*[ \t]*=[ \t]*[-+−–]?[\d.][^\r\n;]*(?:\r\n?|\n|$))+/iu;

export interface MisplacedList {
  span: Span;
  problem: SyntaxProblem;
}

/** Own variables that are listed where they would be taken for code. Every line would get a message that misses the cause. */
export function findMisplacedList(script: Script): MisplacedList | undefined {
  return misspelledHeader(script) ?? bareList(script);
}

function misspelledHeader({ text, comments, header }: Script): MisplacedList | undefined {
  if (
    header?.endMarker !== undefined ||
    !comments.some(({ start, end }) => end - start < 60 && /header/i.test(text.slice(start, end)))
  )
    return undefined;
  const [open, close] = text.matchAll(MARKER);
  // Plain comments that say "header" may mark a part of a sound script.
  if (!close?.[1] || open[1] || !/\*\*/.test(open[0] + close[0])) return undefined;
  const markers = [open, close].map(({ index, 0: written }) => ({ start: index, end: index + written.length }));
  if (
    !text
      .slice(markers[0].end, markers[1].start)
      .split(/[\r\n]+/)
      .every((line) => ENTRY_LINE.test(line))
  )
    return undefined;
  const fix = safeFix('Correct the markers', replace(markers[0], HEADER_START), replace(markers[1], HEADER_END));
  const message = `A header's markers are written exactly so: ${HEADER_START} and ${HEADER_END}. This one is only a comment.`;
  return {
    span: spanning(markers[0], markers[1]),
    problem: { code: 'misplaced-list', span: markers[open[0] === HEADER_START ? 1 : 0], message, fixes: [fix] },
  };
}

function bareList({ text, statements, header, problems }: Script): MisplacedList | undefined {
  const start = statements.at(0)?.start;
  const [list] = (problems.length > 0 && !header && start !== undefined && BARE_LIST.exec(text.slice(start))) || [];
  if (!list) return undefined;
  const span = { start: start!, end: start! + list.trimEnd().length };
  const fix = safeFix('Put the list in a comment', insert(span.start, '/* '), insert(span.end, ' */'));
  const message = 'This list of variables stands outside a comment, so it would be read as code.';
  const heading = { start: span.start, end: span.start + list.search(/[\r\n]/) };
  return { span, problem: { code: 'misplaced-list', span: heading, message, fixes: /\*\//.test(list) ? [] : [fix] } };
}
