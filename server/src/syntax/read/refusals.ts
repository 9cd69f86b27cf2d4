import { LIMITS } from '../../text/limits';
import type { SyntaxProblem } from '../problem';
import type { Span } from '../../text/span';

// `.app` is also the ending of these.
const OTHER_FILES: [RegExp, string][] = [
  [/^IAMRULE\0/, 'a compiled app. Import it, or run appzone decompile, to get its script'],
  [
    /^\s*(%[^\r\n]*[\r\n]\s*)*\{\s*application\s*,/,
    'an Erlang application file. Choose the Erlang language mode for it',
  ],
  [/^\s*<[?!a-zA-Z]/, 'markup, such as a Salesforce application. Choose the XML or HTML language mode for it'],
  [/^\s*(\[\s*)?\{\s*"/, 'JSON. If it holds Suunto apps, import it or run appzone decompile'],
  [/\0/, 'binary data'],
];

/** Why the text is not worth parsing, if so. */
export function refusalOf(text: string): SyntaxProblem | undefined {
  const span = { start: 0, end: Math.min(text.search(/[\r\n]|$/), 80) };
  const other = OTHER_FILES.find(([pattern]) => pattern.test(text));
  if (other) return { code: 'syntax', span, message: `This is not a Suunto app script. It looks like ${other[1]}.` };
  if (text.length <= LIMITS.sourceCharacters) return undefined;
  const message = `This file is larger than the limit of ${LIMITS.sourceCharacters / 1024} KB, so it is not checked.`;
  return { code: 'input-limit', span, message };
}

export function nestingRefusal(text: string): SyntaxProblem {
  const message = `The code nests deeper than the limit of ${LIMITS.nesting} levels, so it is not checked.`;
  return { code: 'input-limit', span: firstBracketPastLimit(text), message };
}

function firstBracketPastLimit(text: string): Span {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/\/\*[^]*?(?:\*\/|$)|"[^"\r\n]*"|[()[\]{}]/g)) {
    if (')]}'.includes(token)) depth--;
    else if ('([{'.includes(token) && ++depth > LIMITS.nesting) return { start: index, end: index + 1 };
  }
  return { start: 0, end: 1 };
}
