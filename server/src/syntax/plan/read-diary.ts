import { insert, replace, type Span } from '../../text/span';
import { findAll, findFirst, movedBy, type Match } from '../match';
import { guessedFix } from '../problem';
import { endsAStep, isEasyOrRest, splitEfforts, wordsOf, type Effort } from './efforts';
import { isRepeat, stepsIn, type PlanBlock, type PlanRepeat, type PlanStep } from './plan';
import { rewriting, type PlanContext } from './plan-context';
import { diary } from '../grammar/plan-diary.ohm';
import { LENGTH_ADVICE, roughLength } from './read-length';
import { readSteps } from './read-step';
import { readTarget } from './read-target';
import {
  countsWhatIsBefore,
  hasWord,
  isCount,
  isLength,
  isWord,
  numberOf,
  readRepeat,
  spanOfAll,
  tokensOf,
  wordOf,
} from './tokens';
import { BETWEEN_WORDS, EASY_WORDS, REST_WORDS, roleInWords, WITHIN_WORDS } from './words';

const EXAMPLE = 'Write it like this: 10 min warm up, 6 x 400m at 4:00/km with 90 s rest, 10 min cool down.';
// An easy part that is longer than these may as well stand on its own.
const LONGEST_RECOVERY = { seconds: 240, metres: 800 };

interface Part {
  tokens: Match[];
  /** What stands between it and the part before. */
  joiner?: Match;
  isLast: boolean;
}

/** Reads the diary form: parts with commas or the like between them. */
export function readDiary(context: PlanContext): PlanBlock[] {
  const whole = movedBy(diary(context.plain)!, context.offset);
  const [session, afterBracket] = findAll(whole, 'session');
  if (afterBracket)
    context.reject({ start: session.end, end: session.end + 1 }, 'This bracket closes nothing. Take it out.');
  return readSession(context, session, false);
}

function readSession(context: PlanContext, session: Match, isRepeated: boolean): PlanBlock[] {
  const blocks: PlanBlock[] = [];
  let waitingCounts: Match[] = [];
  for (const part of partsIn(context, session)) {
    const tokens = [...waitingCounts, ...part.tokens];
    waitingCounts = [];
    if (tokens.some(holdsAStep)) {
      if (!takeAsRecovery(context, { ...part, tokens }, blocks.at(-1)))
        for (const run of runsOf(tokens)) blocks.push(...readRun(context, run, isRepeated));
    } else if (!part.isLast && announcesARepeat(context, tokens)) waitingCounts = tokens.filter(isCount);
    else readPartWithoutLength(context, part, blocks);
  }
  return blocks;
}

function partsIn(context: PlanContext, session: Match): Part[] {
  const parts: Part[] = [];
  let joiner: Match | undefined;
  for (const match of session.parts) {
    const tokens = match.rule === 'part' ? withBareMetres(context, tokensOf(match)) : [];
    // Of ", then", the word says more.
    if (match.rule === 'joiner' && (!joiner || findFirst(match, 'joiner_word'))) joiner = match;
    if (tokens.length === 0) continue;
    parts.push({ tokens, joiner, isLast: false });
    joiner = undefined;
  }
  return parts.map((part, index) => ({ ...part, isLast: index === parts.length - 1 }));
}

/** Runners leave out the unit of `6x400` and of `200 jog`. */
function withBareMetres(context: PlanContext, tokens: Match[]): Match[] {
  return tokens.map((token, index) => {
    const number = token.rule === 'loneNumber' ? numberOf(context, token) : 0;
    if (number < 100 || number % 50 !== 0) return token;
    const beside = [tokens[index - 1], tokens[index + 1]].filter(Boolean);
    const isALength =
      beside.some(isCount) || isEasyOrRest(context, tokens.slice(index + 1, index + 2)) || !tokens.some(isLength);
    return isALength ? { ...token, rule: 'bareMetres' } : token;
  });
}

function holdsAStep(token: Match): boolean {
  if (token.rule !== 'group') return endsAStep(token);
  const hasRoundNumber = findAll(token, 'loneNumber').some(({ start, end }) => end - start >= 3);
  return hasRoundNumber || findFirst(token, 'duration', 'distance', 'pressLap', 'ladder', 'lengthRange') !== undefined;
}

/** As "Main set 4x:" on a line of its own. */
function announcesARepeat(context: PlanContext, tokens: Match[]): boolean {
  const last = tokens[tokens.length - 1];
  return isCount(last) && /^[ :]*[\r\n]/.test(context.small({ start: last.end, end: last.end + 8 }));
}

function readPartWithoutLength(context: PlanContext, { tokens, joiner }: Part, blocks: PlanBlock[]): void {
  const span = spanOfAll(tokens);
  const role = roleInWords(wordsOf(context, tokens));
  const isHeading = /^\s*:/.test(context.small({ start: span.end, end: span.end + 2 }));
  const before = blocks.at(-1);
  const isAboutTheStep = before !== undefined && joiner !== undefined && context.small(joiner) === ',';
  const targets = tokens.filter(({ rule }) => rule === 'target');
  const hasNumber = tokens.some((token) => isCount(token) || token.rule === 'loneNumber');

  if (isAboutTheStep && targets.length > 0 && !hasNumber && !role) {
    context.drafts.get(stepsIn([before])[0])?.targets.push(...targets.map((token) => readTarget(context, token)));
  } else if (!isHeading && before && hasNumber) {
    context.reject(
      span,
      `${context.quoted(span)} is not understood. Put what is repeated after its count, as in 8 x (30 s hard, 90 s easy).`,
    );
  } else if (
    !isHeading &&
    (tokens.some(isCount) || role === 'warm' || role === 'cool' || (role === 'rest' && before))
  ) {
    const answers = [' press lap', ' 10 min'].map((length) =>
      guessedFix(`Add "${length.trim()}"`, insert(span.end, length)),
    );
    context.reject(span, `${context.quoted(span)} has no length. ${LENGTH_ADVICE}`, ...(hasNumber ? [] : answers));
  } else if (!isHeading || hasNumber || targets.length > 0) context.noteRemark(span);
}

/** In "6 x 400m, 90 s rest", the second part belongs to the repeat. True if it has been put there. */
function takeAsRecovery(
  context: PlanContext,
  { tokens, joiner, isLast }: Part,
  before: PlanBlock | undefined,
): boolean {
  const lengths = tokens.filter(isLength);
  if (
    !before ||
    !isRepeat(before) ||
    !joiner ||
    lengths.length !== 1 ||
    tokens.some((token) => isCount(token) || token.rule === 'group')
  )
    return false;
  if (roleInWords(wordsOf(context, tokens)) === 'cool') return false;
  const span = spanOfAll(tokens);
  const saysBetween = hasWord(context, tokens, BETWEEN_WORDS);
  const repeat = repeatThatLacksRecovery(
    before,
    tokens.some((token) => /^sets?$/.test(wordOf(context, token))),
  );
  if (!repeat && !saysBetween) return false;

  const { unit, amount } = roughLength(context, lengths[0]);
  const gap = { start: joiner.start, end: span.start };
  const asRecovery = guessedFix('A rest in each round: write "with" before it', replace(gap, ' with '));
  const asOwnStep = guessedFix('Once, after the last round: write "then" before it', replace(gap, ', then '));
  const saysThen = findFirst(joiner, 'joiner_word') !== undefined;
  const isRest = hasWord(context, tokens, REST_WORDS);
  const isShort = amount <= LONGEST_RECOVERY[unit];
  const isEasy = hasWord(context, tokens, EASY_WORDS);
  if (!saysBetween && (saysThen || (!isRest && !(isEasy && isShort)))) {
    const mayBeEither = !saysThen && (isEasy ? !isLast : isShort);
    if (mayBeEither)
      context.ask(
        span,
        `Is ${context.quoted(span)} a part of each round, or does it come once?`,
        asRecovery,
        asOwnStep,
      );
    else if (isRest || isEasy)
      context.note(span, `${context.quoted(span)} comes once, after the last round.`, asRecovery);
    return false;
  }
  if (!saysBetween) context.note(span, `${context.quoted(span)} is read as the rest in each round.`, asOwnStep);
  const [effort] = splitEfforts(context, tokens, false);
  (repeat ?? before).blocks.push(...readRest(context, effort));
  return true;
}

function repeatThatLacksRecovery(outer: PlanRepeat, isBetweenSets: boolean): PlanRepeat | undefined {
  if (outer.blocks.length !== 1) return undefined;
  const [only] = outer.blocks;
  return (isRepeat(only) && !isBetweenSets && repeatThatLacksRecovery(only, false)) || outer;
}

function readRest(context: PlanContext, effort: Effort): PlanStep[] {
  return readSteps(context, effort, true).map((step) => Object.assign(step, { role: 'rest' }));
}

/** A count after a finished step starts something new, even with no comma before it. */
function runsOf(tokens: Match[]): Match[][] {
  const runs: Match[][] = [[]];
  tokens.forEach((token, index) => {
    const startsAnew = isCount(token) && !countsWhatIsBefore(token) && runs[runs.length - 1].some(holdsAStep);
    if (startsAnew && tokens.slice(index).some(holdsAStep)) runs.push([]);
    runs[runs.length - 1].push(token);
  });
  return runs;
}

function readRun(context: PlanContext, run: Match[], isInRepeat: boolean): PlanBlock[] {
  const counts = run.filter(isCount);
  const isRepeated = isInRepeat || counts.length > 0;
  const uncounted = run.filter((token) => !isCount(token));
  const last = run[run.length - 1];
  if (WITHIN_WORDS.has(wordOf(context, last)) || (last.rule === 'link' && context.small(last).startsWith('w')))
    rejectOverlap(context, last);

  const body = uncounted.find(holdsAStep);
  const group = body?.rule === 'group' ? body : undefined;
  const inner = group ? readGroup(context, group, isRepeated) : [];
  const tokens = withBracketsOpened(
    context,
    uncounted.filter((token) => token !== group),
    counts.length > 0,
  );
  const efforts = tokens.some(endsAStep) ? splitEfforts(context, tokens, isRepeated) : [];
  if (efforts.length === 0) giveTargets(context, tokens, inner);

  const repeats: PlanRepeat[] = [];
  for (const count of counts.toReversed())
    repeats.push(readRepeat(context, count, repeats.length > 0 ? [repeats[repeats.length - 1]] : inner));
  const outermost = repeats.at(-1);
  const after: PlanBlock[] = [];
  efforts.forEach((effort, index) => {
    const within = effort.tokens.find(
      (token, place) => WITHIN_WORDS.has(wordOf(context, token)) && place < effort.tokens.indexOf(effort.length!),
    );
    if (within && (index > 0 || /^(?:last|final|total)$/.test(wordOf(context, within)))) rejectOverlap(context, within);
    const isFirst = index === 0 && !group;
    const isCool = roleInWords(wordsOf(context, effort.tokens)) === 'cool';
    const isBetweenSets = effort.tokens.some((token) => /^sets?$/.test(wordOf(context, token)));
    const belongs = isFirst || (!isCool && (effort.link !== undefined || isBetweenSets || index <= (group ? 0 : 1)));
    if (outermost && (!belongs || after.length > 0)) {
      if (!isCool)
        context.note(effort.length!, `${context.quoted(spanOfAll(effort.tokens))} comes once, after the last round.`);
      after.push(...readSteps(context, effort, isInRepeat));
    } else if (outermost && !isFirst) {
      addRecovery(isBetweenSets || group ? outermost.blocks : inner, efforts[0], () => readRest(context, effort));
    } else if (!isFirst && efforts[0].length?.rule === 'ladder') {
      addRecovery(inner, efforts[0], () => readRest(context, effort));
    } else inner.push(...readSteps(context, effort, isRepeated));
  });
  return [...(outermost ? [outermost] : inner), ...after];
}

/** After each rung of a ladder, and otherwise once. */
function addRecovery(blocks: PlanBlock[], first: Effort, read: () => PlanStep[]): void {
  if (first.length?.rule !== 'ladder' || blocks.some(isRepeat)) blocks.push(...read());
  else blocks.push(...blocks.splice(0).flatMap((rung) => [rung, ...read()]));
}

function readGroup(context: PlanContext, group: Match, isRepeated: boolean): PlanBlock[] {
  if (!/[)\]}]$/.test(context.small(group)))
    context.reject({ start: group.start, end: group.start + 1 }, 'This bracket is not closed.');
  return readSession(context, findFirst(group, 'session')!, isRepeated);
}

/** After a step, brackets hold its recovery or its target. Anything else in them is a remark. */
function withBracketsOpened(context: PlanContext, tokens: Match[], hasCount: boolean): Match[] {
  return tokens.flatMap((token) => {
    if (token.rule !== 'group') return token;
    const inner = withBareMetres(context, findAll(token, 'part').flatMap(tokensOf));
    const isPlain = !inner.some(
      (part) => isCount(part) || part.rule === 'group' || WITHIN_WORDS.has(wordOf(context, part)),
    );
    const lengths = inner.filter(isLength);
    if (isPlain && lengths.length === 0 && inner.some(({ rule }) => rule === 'target'))
      return inner.filter((part) => !isWord(part));
    const isRest = isEasyOrRest(context, inner);
    if (isPlain && lengths.length === 1 && (isRest || (hasCount && inner.length === 1))) {
      if (!isRest)
        context.note(
          token,
          `${context.quoted(token)} is read as the rest in each round.`,
          rewriting(token, `in ${context.written(lengths[0])}`, 'The time for the step'),
        );
      return [{ rule: 'link', start: token.start, end: token.start + 1, parts: [] }, ...inner];
    }
    if (/\d/.test(context.small(token))) context.noteRemark(token);
    return [];
  });
}

/** What stands beside brackets, as in "3 x (1k, 500m) at 4:00/km". */
function giveTargets(context: PlanContext, tokens: Match[], blocks: PlanBlock[]): void {
  for (const token of tokens) {
    if (token.rule === 'loneNumber') context.noteRemark(token);
    if (token.rule !== 'target') continue;
    const target = readTarget(context, token);
    for (const step of stepsIn(blocks)) {
      const { words, targets } = context.drafts.get(step)!;
      if (step.role !== 'rest' && roleInWords(words) !== 'rest') targets.push(target);
    }
  }
}

function rejectOverlap(context: PlanContext, word: Span): void {
  context.reject(
    word,
    `${context.quoted(word)} puts one step inside another. Give each step its own length, one after the other. ${EXAMPLE}`,
  );
}
