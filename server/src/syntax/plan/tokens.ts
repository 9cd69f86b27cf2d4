import { LIMITS } from '../../text/limits';
import { spanning, spanOf, type Span } from '../../text/span';
import { counted } from '../../text/words';
import { choiceOf, findAll, type Match } from '../match';
import type { PlanBlock, PlanRepeat } from './plan';
import { rewriting, type PlanContext } from './plan-context';

// A token is what an `item` of the grammar matched, or a pair of brackets.

export function tokensOf({ parts }: Match): Match[] {
  return parts.flatMap((part) => {
    if (part.rule === 'remark' || part.rule === 'group') return part;
    return part.rule === 'item' && choiceOf(part).rule !== 'mark' ? choiceOf(part) : [];
  });
}

export const isLength = ({ rule }: Match): boolean =>
  ['duration', 'distance', 'lengthRange', 'ladder', 'bareMetres'].includes(rule);
export const isCount = ({ rule }: Match): boolean => rule === 'count' || rule === 'countRange';
export const isWord = ({ rule }: Match): boolean => rule === 'word' || rule === 'numbered' || rule === 'intensity';
export const isNumber = (token: Match): boolean => isLength(token) || token.rule === 'loneNumber';

/** As in `400m x 6`. */
export const countsWhatIsBefore = (count: Match): boolean => count.parts[0].rule === 'count_after';

export function spanOfAll(tokens: readonly Span[]): Span {
  return spanning(tokens[0], tokens[tokens.length - 1]);
}

export function wordOf(context: PlanContext, token: Match | undefined): string {
  if (token?.rule === 'intensity') return context.small(choiceOf(token));
  return token?.rule === 'word' ? context.small(token) : '';
}

export function hasWord(context: PlanContext, tokens: readonly Match[], words: ReadonlySet<string>): boolean {
  return tokens.some((token) => words.has(wordOf(context, token)));
}

export function numberOf(context: PlanContext, match: Match): number {
  return Number(context.small(match).replace(',', '.').replace(/\s/g, ''));
}

export function readRepeat(context: PlanContext, count: Match, blocks: PlanBlock[]): PlanRepeat {
  const numbers = findAll(count, 'whole').map((whole) => numberOf(context, whole));
  const [rounds] = numbers;
  if (numbers.length > 1)
    context.ask(
      count,
      `How many rounds is ${context.quoted(count)}?`,
      ...numbers.map((number) => rewriting(count, `${number}x`)),
    );
  else if (rounds === 0) context.reject(count, 'A repeat needs at least one round.');
  else if (rounds > LIMITS.planRounds)
    context.reject(count, `This is more than the limit of ${counted(LIMITS.planRounds, 'round')}.`);
  return { rounds, blocks, span: spanOf(count) };
}
