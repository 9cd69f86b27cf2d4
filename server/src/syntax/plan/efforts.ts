import { insert } from '../../text/span';
import { minutesText } from '../../watch/display';
import { choiceOf, type Match } from '../match';
import { guessedFix } from '../problem';
import { rewriting, type PlanContext } from './plan-context';
import { continuesTime, roughLength } from './read-length';
import { hasWord, isLength, isWord, wordOf } from './tokens';
import { EASY_WORDS, FILLER_WORDS, REST_WORDS, WITHIN_WORDS } from './words';

/** One length, with the words and targets around it. */
export interface Effort {
  tokens: Match[];
  /** Absent in a step that only the lap button ends. */
  length?: Match;
  /** The "with" or the slash before it. */
  link?: Match;
}

export const endsAStep = (token: Match): boolean => isLength(token) || token.rule === 'pressLap';

/** Cuts a phrase at its lengths. The tokens hold no count, and no brackets. */
export function splitEfforts(context: PlanContext, written: Match[], isRepeated: boolean): Effort[] {
  const tokens = withLengthsSettled(context, written, isRepeated);
  const places = tokens.flatMap((token, index) => (isLength(token) ? index : []));
  if (places.length === 0) return [{ tokens }];
  const afterLast = tokens.slice(places[places.length - 1] + 1);
  // "Run 3 min walk 1 min" names each step first, and "3 min on 2 min off" last.
  const endsInWords = afterLast.some(isWord);
  const namesFirst = !endsInWords && tokens.slice(0, places[0]).some(isWord);

  const starts = places.map((place, index) => {
    if (index === 0) return 0;
    const earliest = places[index - 1] + 1;
    const link = tokens.slice(earliest, place).findLastIndex(({ rule }) => rule === 'link');
    if (link >= 0) return earliest + link;
    let start = place;
    const belongsToNext = (token: Match): boolean =>
      (namesFirst && isWord(token)) ||
      WITHIN_WORDS.has(wordOf(context, token)) ||
      (!endsInWords && isEasyOrRest(context, [token]));
    while (start > earliest && belongsToNext(tokens[start - 1])) start--;
    return start;
  });
  return starts.map((start, index) => {
    const own = tokens.slice(start, starts[index + 1]);
    return {
      tokens: own,
      length: tokens[places[index]],
      link: index > 0 && own[0].rule === 'link' ? own[0] : undefined,
    };
  });
}

export function isEasyOrRest(context: PlanContext, tokens: Match[]): boolean {
  return hasWord(context, tokens, REST_WORDS) || hasWord(context, tokens, EASY_WORDS);
}

export function wordsOf(context: PlanContext, tokens: Match[]): string {
  const words = tokens.filter((token) => isWord(token) && !FILLER_WORDS.has(wordOf(context, token)));
  return words.map((token) => context.written(token.rule === 'intensity' ? choiceOf(token) : token)).join(' ');
}

/** Joins `1h 30min`, and marks what looks like a length but is none: `5k pace`, and the time in `400m in 90s`. */
function withLengthsSettled(context: PlanContext, written: Match[], isRepeated: boolean): Match[] {
  const tokens: Match[] = [];
  const lengths = written.filter(isLength).length;
  written.forEach((token, index) => {
    const previous = tokens.at(-1);
    const following = written.slice(index + 1, index + 3).map((next) => wordOf(context, next));
    const earlier = tokens.findLast(isLength);
    const isRest = REST_WORDS.has(following[0]) || EASY_WORDS.has(following[0]);
    if (previous && continuesTime(context, previous, token)) {
      const joined = { ...previous, end: token.end, parts: [...previous.parts, ...token.parts] };
      if (context.form === 'diary' && isRepeated && lengths === 2 && isRest) askWhetherOneTime(context, joined, token);
      tokens[tokens.length - 1] = joined;
    } else if (token.rule === 'distance' && lengths > 1 && /^(?:race )?(?:pace|effort)\b/.test(following.join(' '))) {
      tokens.push({ ...token, rule: 'racePace' });
    } else if (token.rule === 'duration' && earlier && !isRest && roughLength(context, earlier).unit === 'metres') {
      tokens.push(timeAfterDistance(context, token, previous!));
    } else tokens.push(token);
  });
  return tokens;
}

function askWhetherOneTime(context: PlanContext, whole: Match, second: Match): void {
  const asOne = rewriting(whole, minutesText(roughLength(context, whole).amount), 'One step');
  const asTwo = guessedFix('An effort and its rest: write "with" between them', insert(second.start, 'with '));
  context.ask(whole, `Is ${context.quoted(whole)} one time, or an effort and its rest?`, asOne, asTwo);
}

function timeAfterDistance(context: PlanContext, time: Match, previous: Match): Match {
  if (roughLength(context, time).unit !== 'seconds') return time;
  const word = wordOf(context, previous);
  if (word === 'in') return { ...time, rule: 'stepTime' };
  const isAt = context.small({ start: previous.end, end: time.start }).includes('@');
  if (context.form === 'list' && isLength(previous) && /^\d+:\d\d$/.test(context.small(time))) {
    const nested = (...rules: string[]): Match => ({
      ...time,
      rule: rules[0],
      parts: rules.length > 1 ? [nested(...rules.slice(1))] : [],
    });
    return nested('target', 'barePace', 'paceClock');
  }
  if (!isAt && word !== 'at' && word !== 'on') return time;
  const span = { start: isAt ? context.text.lastIndexOf('@', time.start) : previous.start, end: time.end };
  const written = context.written(time);
  const answers = [
    rewriting(span, `in ${written}`, 'The time for the distance'),
    rewriting(span, `with ${written} rest`, 'A rest'),
  ];
  context.ask(
    span,
    `Is ${written} the time for the distance, or a rest? The app cannot start a step at a fixed time.`,
    ...answers,
  );
  return { ...time, rule: 'stepTime' };
}
