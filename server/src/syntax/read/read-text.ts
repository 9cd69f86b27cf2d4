import { replace } from '../../text/span';
import { choiceOf, type Match } from '../match';
import { safeFix } from '../problem';
import type { TextLiteral } from '../tree';
import type { TreeContext } from './tree-context';

export function readQuotedText(context: TreeContext, match: Match): TextLiteral {
  const written = context.textOf(match);
  const chosen = choiceOf(match);
  const form = (chosen.rule === 'quotedText' ? choiceOf(chosen) : chosen).rule;
  const body = form === 'string_open' ? written.slice(1).trimEnd() : written.slice(1, -1);
  const value = body.replace(/\\(.)/g, '$1');
  const straight = safeFix('Use straight double quotes', replace(match, quoted(value)));
  // If the statement goes on, an apostrophe may have been taken for the closing quote.
  straight.safe =
    /^[ \t]*([;}\r\n]|\/[*/]|$)/.test(context.text.slice(match.end, match.end + 80)) && !value.includes(';');
  if (form === 'quotedText_single') context.doubt(match, 'Text in single quotes', straight);
  if (form === 'string_mixed' || form === 'string_curly') {
    const kind = /^["'].*["']$/.test(written) ? 'These quotes do not match' : 'Typographic quotes are not supported';
    context.reject(match, `${kind}. Write text between straight double quotes.`, straight);
  }
  if (form === 'string_open') {
    context.fail(match, 'This text has no closing quote.', { ...straight, title: 'Close the text', safe: false });
  }
  return { kind: 'text', start: match.start, end: match.end, value };
}

export function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}
