import { Lines } from '../../text/lines';
import { spanOf, textOf, type Edit } from '../../text/span';
import { safeFix, type SyntaxProblem } from '../problem';

const ENTITIES: Record<string, string> = {
  lt: '<',
  gt: '>',
  amp: '&',
  quot: '"',
  apos: "'",
  nbsp: ' ',
  ldquo: '"',
  rdquo: '"',
  minus: '-',
};
const ENTITY = /&(?:amp;){0,3}(?:(lt|gt|amp|quot|apos|nbsp|[lr]dquo|minus)|#(\d{2,3})|#x([\da-f]{2}));/gi;
const COMMENT_OR_TEXT = /\/\*[^]*?(?:\*\/|$)|"[^"\r\n]{0,80}"/g;
const LINE_NUMBER = /^[ \t]{0,8}(\d{1,5})(?:[.:)|](?!\d)| \|)?[ \t]?/;

/** Code from a web page brings the page's codes for < and &, or its line numbers. Every line would get a message that misses the cause. */
export function findPastedText(text: string): SyntaxProblem | undefined {
  const numbers = lineNumbersIn(text);
  const blanked = text.replace(COMMENT_OR_TEXT, (part) => ' '.repeat(part.length));
  const firstEntity = blanked.matchAll(ENTITY).next().value;
  if (numbers.length === 0 && !firstEntity) return undefined;

  const entities = firstEntity ? [...text.matchAll(ENTITY)].map(decoded) : [];
  const causes = [
    ...(firstEntity ? [`the page's codes, such as ${firstEntity[0]}, where it showed signs`] : []),
    ...(numbers.length > 0 ? ['a line number before each line'] : []),
  ];
  const message = `This code was copied from a web page, and has ${causes.join(', and ')}. Click the light bulb to clean it up.`;
  const span = spanOf(numbers.at(0) ?? decoded(firstEntity!));
  return { code: 'syntax', span, message, fixes: [safeFix('Clean up the whole file', ...numbers, ...entities)] };
}

function decoded({ 0: written, 1: name, 2: decimal, 3: hexadecimal, index }: RegExpExecArray): Edit {
  const character = name
    ? ENTITIES[name.toLowerCase()]
    : String.fromCharCode(decimal ? Number(decimal) : parseInt(hexadecimal, 16));
  return { start: index, end: index + written.length, text: character.replace('\u00A0', ' ') };
}

/** The numbers must count up, and stand before every line, or each alone on a line. */
function lineNumbersIn(text: string): Edit[] {
  if (!/^\s*\d/.test(text)) return [];
  const lines = new Lines(text);
  const removals: Edit[] = [];
  let expected: number | undefined;
  let unnumbered = 0;
  let alone = 0;
  for (let line = 0; line < lines.count; line++) {
    const span = lines.lineSpan(line);
    const written = textOf(text, span);
    const [prefix, number] = LINE_NUMBER.exec(written) ?? [];
    // Some pages number their empty lines, and copy them without the number.
    const follows = expected === undefined || (Number(number) >= expected && Number(number) <= expected + 3);
    if (prefix === undefined || !follows) {
      if (written.trim() !== '') unnumbered++;
      continue;
    }
    const isAlone = written.trim() === prefix.trim();
    const next = line + 1 < lines.count ? lines.lineSpan(line + 1).start : span.end;
    alone += Number(isAlone);
    removals.push({ start: span.start, end: isAlone ? next : span.start + prefix.length, text: '' });
    expected = Number(number) + 1;
  }
  const isPattern = unnumbered <= removals.length / 10 || alone === removals.length;
  return removals.length >= 2 && isPattern ? removals : [];
}
