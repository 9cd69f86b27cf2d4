import { lineEndOf } from '../../text/lines';
import { insert, replace, spanning, spanOf, type Span } from '../../text/span';
import { counted } from '../../text/words';
import { choiceOf, findFirst, movedBy, type Match } from '../match';
import { guessedFix } from '../problem';
import { endsAStep, wordsOf } from './efforts';
import { isRepeat, type PlanBlock, type PlanRepeat } from './plan';
import { rewriting, type PlanContext } from './plan-context';
import { listLine } from '../grammar/plan-list.ohm';
import { readListStep } from './read-list-step';
import { countsWhatIsBefore, isCount, isLength, isNumber, isWord, readRepeat, tokensOf, wordOf } from './tokens';

interface Line {
  span: Span;
  indent: number;
  /** Absent for an empty line. */
  match?: Match;
  tokens: Match[];
  isStep: boolean;
}

interface OpenRepeat {
  repeat: PlanRepeat;
  indent: number;
}

// A line with more words than this describes the workout, and is no heading of steps.
const MOST_WORDS_OF_A_HEADING = 6;

/** Reads the list form: steps that start with a dash, under headings that may repeat them. */
export function readList(context: PlanContext, spans: Span[]): PlanBlock[] {
  const lines = spans.map((span) => lineAt(context, span));
  const top: PlanBlock[] = [];
  let open: OpenRepeat[] = [];
  let heading = '';
  const blocks = (): PlanBlock[] => open.at(-1)?.repeat.blocks ?? top;

  lines.forEach((line, index) => {
    if (!line.match) {
      open = [];
      if (lines[index - 1]?.isStep) heading = '';
      return;
    }
    // A repeat inside another ends where the lines move back to the left.
    while (
      open.length > 1 &&
      open[open.length - 1].repeat.blocks.length > 0 &&
      isLeftOf(line, lines[index - 1], open[open.length - 1])
    )
      open.pop();
    if (line.isStep) {
      blocks().push(...readListStep(context, line.match, open.length > 0, heading));
      return;
    }
    const counts = countsIn(context, line, lines.slice(index + 1, index + 4));
    heading = headingWordsOf(context, line) || (open.length > 0 ? heading : '');
    if (open.length > 0) noteHeadingInRepeat(context, line, open[open.length - 1].repeat);
    for (const count of counts) {
      const repeat = readRepeat(context, count, []);
      blocks().push(repeat);
      open.push({ repeat, indent: line.indent });
    }
  });
  return withoutEmptyRepeats(context, top);
}

function lineAt(context: PlanContext, span: Span): Line {
  const text = context.small(span);
  const indent = text.length - text.trimStart().length;
  // A line of dashes or stars is only a ruler.
  if (!/[\p{L}\d]/u.test(text)) return { span, indent, tokens: [], isStep: false };
  const match = choiceOf(movedBy(listLine(text)!, span.start));
  const tokens = tokensOf(match);
  const isOnlyACount =
    tokens.some(isCount) &&
    !findFirst(match, 'duration', 'distance', 'pressLap', 'ladder', 'lengthRange', 'loneNumber');
  const startsRepeat =
    isOnlyACount &&
    tokens.length <= MOST_WORDS_OF_A_HEADING &&
    (isCount(tokens[0]) ? tokens.length === 1 : isCount(tokens[tokens.length - 1]));
  return { span: spanOf(match), indent, match, tokens, isStep: match.rule === 'step' && !startsRepeat };
}

function isLeftOf(line: Line, previous: Line, inner: OpenRepeat): boolean {
  return line.indent < inner.indent || (line.indent === inner.indent && previous.indent > inner.indent);
}

function headingWordsOf(context: PlanContext, { tokens }: Line): string {
  const words = tokens.filter((token) => isWord(token) && !/^repeats?$/.test(wordOf(context, token)));
  return words.length > MOST_WORDS_OF_A_HEADING ? '' : wordsOf(context, words);
}

/** The counts that repeat the steps below. Every other number of the heading gets a note. */
function countsIn(context: PlanContext, line: Line, below: Line[]): Match[] {
  const { tokens, span } = line;
  const counts = tokens.filter(
    (token, index) => isCount(token) && isOwnCount(context, token, tokens.at(index + 1), line, below[0]),
  );
  if (counts.length > 1) {
    const answers = counts.map((kept) =>
      guessedFix(
        `Keep only ${context.written(kept)}`,
        ...counts.filter((count) => count !== kept).map((count) => replace(count, '')),
      ),
    );
    context.ask(span, 'This heading has more than one count. Which one repeats the steps?', ...answers);
  }
  if (counts.length > 0 && !below[0]?.match) return doubtCountAboveNothing(context, line, below);

  const others = tokens.filter((token) => !counts.includes(token) && !isWord(token) && token.rule !== 'link');
  if (others.length === 0) return counts;
  const quoted = context.quoted(span);
  if (counts.length > 0)
    context.note(span, `In ${quoted}, ${context.written(counts[0])} repeats the steps below. The rest is a title.`);
  else if (/^repeat:? \d+:?$/.test(context.small(span).trim()))
    askWhetherACount(context, line, others[0], `${context.written(others[0])}x`);
  else if (others.some(endsAStep) && !others.some(isCount))
    context.note(
      span,
      `${quoted} is taken as a heading. If it is a step, start it with -.`,
      guessedFix('A step: start it with -', insert(span.start, '- ')),
    );
  else context.note(span, `${quoted} is taken as a title. It repeats nothing, and is no step.`);
  return counts;
}

/** `5x600` is a title, and `5x` a count. With spaces, as in `5 x 600`, the step below may leave a doubt. */
function isOwnCount(
  context: PlanContext,
  count: Match,
  next: Match | undefined,
  line: Line,
  below: Line | undefined,
): boolean {
  const between = next ? context.small({ start: count.end, end: next.start }) : '';
  if (countsWhatIsBefore(count) || !next || !isNumber(next) || between.trim() !== '') return true;
  if (between === '' || !below?.isStep) return false;
  const firstLength = below.tokens.find(isLength);
  const numberIn = (match: Match): number => parseFloat(context.small(match));
  const describesTheStep = firstLength !== undefined && numberIn(firstLength) === numberIn(next);
  const isAWord = !/\s/.test(context.small(count));
  if (isAWord && describesTheStep) return true;
  if (isAWord || describesTheStep) askWhetherACount(context, line, spanning(count, next), `${numberIn(count)}x`);
  return false;
}

function askWhetherACount(context: PlanContext, line: Line, span: Span, count: string): void {
  const written = context.written(span);
  const asTitle = rewriting(
    span,
    /^\d+$/.test(written) ? `#${written}` : `${count}${written.replace(/^\d+\D+/, '')}`,
    'A title',
  );
  context.ask(
    line.span,
    `Does ${context.quoted(line.span)} repeat the steps below, or is it a title?`,
    rewriting(span, count, 'A count'),
    asTitle,
  );
}

function doubtCountAboveNothing(context: PlanContext, line: Line, below: Line[]): Match[] {
  const next = below.find(({ match }) => match);
  if (next?.isStep && line.tokens.length <= MOST_WORDS_OF_A_HEADING) {
    const count = line.tokens.find(isCount)!;
    const closeUp = guessedFix(
      'Repeat the steps below: take out the empty line',
      replace({ start: line.span.end, end: next.span.start }, lineEndOf(context.text)),
    );
    const question = 'This repeats nothing, because an empty line follows it. Should it repeat the steps below?';
    context.ask(count, question, closeUp, guessedFix('It is a title: take out the count', replace(count, '')));
  } else
    context.note(
      line.span,
      `${context.quoted(line.span)} is taken as a title. It repeats nothing, because no step follows it.`,
    );
  return [];
}

function noteHeadingInRepeat(context: PlanContext, { span }: Line, { rounds, blocks }: PlanRepeat): void {
  const message = `The steps under ${context.quoted(span)} are repeated too, ${counted(rounds, 'time')}, because there is no empty line above it.`;
  const fixes =
    blocks.length > 0
      ? [guessedFix('End the repeat here: add an empty line', insert(span.start, lineEndOf(context.text)))]
      : [];
  context.note(span, message, ...fixes);
}

function withoutEmptyRepeats(context: PlanContext, blocks: PlanBlock[]): PlanBlock[] {
  return blocks.filter((block) => {
    if (!isRepeat(block)) return true;
    block.blocks = withoutEmptyRepeats(context, block.blocks);
    if (block.blocks.length === 0)
      context.note(block.span, `${context.quoted(block.span)} repeats nothing, because no step follows it.`);
    return block.blocks.length > 0;
  });
}
