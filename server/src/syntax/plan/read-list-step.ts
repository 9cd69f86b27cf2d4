import { lineEndOf } from '../../text/lines';
import { insert, replace, spanning, type Span } from '../../text/span';
import { findFirst, type Match } from '../match';
import { guessedFix, type Fix } from '../problem';
import { endsAStep, isEasyOrRest, splitEfforts, type Effort } from './efforts';
import type { PlanBlock } from './plan';
import { rewriting, type PlanContext } from './plan-context';
import { LENGTH_ADVICE, roughLength } from './read-length';
import { readSteps } from './read-step';
import { countsWhatIsBefore, hasWord, isCount, isLength, isWord, readRepeat, spanOfAll, tokensOf } from './tokens';
import { WITHIN_WORDS } from './words';

// A dash before this many words, and no length, is a line of advice.
const FEWEST_WORDS_OF_A_REMARK = 3;
// After more words than this, a length is part of a sentence about the step.
const MOST_WORDS_BETWEEN_STEPS = 2;

/** A line that starts with a dash: a step, an effort with its rest, either with a count, or only a remark. */
export function readListStep(context: PlanContext, line: Match, isRepeated: boolean, heading: string): PlanBlock[] {
  const prompts = findFirst(line, 'prompts');
  if (prompts) context.noteRemark(prompts);
  const written = withoutRemarks(context, tokensOf(line));
  if (!written.some(endsAStep)) {
    const isAdvice = written.filter(isWord).length >= FEWEST_WORDS_OF_A_REMARK;
    if (isAdvice)
      context.note(line, `${context.quoted(line)} has no length, so it is taken as a remark and not as a step.`);
    else if (written.length > 0) context.reject(line, `This step has no length. ${LENGTH_ADVICE}`);
    return [];
  }
  const { counts, tokens } = takeCounts(context, written);
  const repeats = isRepeated || counts.length > 0;
  const efforts = stepsAmong(context, splitEfforts(context, tokens, repeats));
  const steps = efforts.flatMap((effort) => readSteps(context, effort, repeats, heading));
  return counts.reduceRight<PlanBlock[]>((blocks, count) => [readRepeat(context, count, blocks)], steps);
}

/** Brackets hold a remark, unless they hold the only length of the line. */
function withoutRemarks(context: PlanContext, tokens: Match[]): Match[] {
  const hasLength = tokens.some(endsAStep);
  return tokens.flatMap((token) => {
    if (token.rule !== 'remark') return token;
    const inner = tokensOf(token);
    if (!hasLength && inner.some(endsAStep)) return inner;
    const mayBeRest = tokens.some(isCount) && inner.filter(isLength).length === 1 && isEasyOrRest(context, inner);
    const mayBeCount = inner.length === 1 && isCount(inner[0]);
    if (mayBeRest || mayBeCount) {
      const bare = context.written(spanOfAll(inner));
      const asPart = rewriting(token, mayBeRest ? `with ${bare}` : bare, mayBeRest ? 'A rest' : 'A count');
      const question = `Is ${context.quoted(token)} ${mayBeRest ? 'a rest after each round' : 'a count'}, or only a remark?`;
      context.ask(token, question, asPart, guessedFix('Only a remark: take it out', replace(token, '')));
    } else if (/\d/.test(context.small(token))) context.noteRemark(token);
    return [];
  });
}

/** A count repeats the line, unless it is part of a title such as `2x20`, or of a remark after the step. */
function takeCounts(context: PlanContext, written: Match[]): { counts: Match[]; tokens: Match[] } {
  const counts: Match[] = [];
  const tokens: Match[] = [];
  for (let index = 0; index < written.length; index++) {
    const token = written[index];
    const next = written.at(index + 1);
    if (!isCount(token)) tokens.push(token);
    else if (!countsWhatIsBefore(token) && next?.rule === 'loneNumber' && written.some(isLength)) {
      context.noteRemark(spanning(token, next));
      index++;
    } else if (tokens.some(isLength) && !countsWhatIsBefore(token) && written.slice(index).some(isLength)) {
      doubtLaterCount(context, spanOfAll(written.slice(index)), written[index - 1]);
      break;
    } else if (
      tokens.some(isLength) &&
      tokens.slice(tokens.findLastIndex(isLength)).filter(isWord).length > MOST_WORDS_BETWEEN_STEPS
    ) {
      context.noteRemark(token);
    } else counts.push(token);
  }
  return { counts, tokens };
}

function doubtLaterCount(context: PlanContext, rest: Span, before: Match): void {
  if (isWord(before) || before.rule === 'link') context.noteRemark(rest);
  else askWhetherAStep(context, rest);
}

function stepsAmong(context: PlanContext, [first, ...others]: Effort[]): Effort[] {
  const steps = [first];
  const hasTarget = ({ tokens }: Effort): boolean => tokens.some(({ rule }) => rule === 'target');
  for (const [index, effort] of others.entries()) {
    const last = steps[steps.length - 1];
    const place = effort.tokens.indexOf(effort.length!);
    const between = [...last.tokens.slice(last.tokens.indexOf(last.length!) + 1), ...effort.tokens.slice(0, place)];
    const isInSentence =
      between.filter(isWord).length > MOST_WORDS_BETWEEN_STEPS || hasWord(context, between, WITHIN_WORDS);
    const isRest = isEasyOrRest(context, effort.tokens.slice(0, place + 2));
    const isJoined = /[/+]|then/.test(
      context.small({ start: last.length!.end, end: effort.length!.start }).replace(/\/\d*[kmy]/g, ''),
    );
    const isSame =
      JSON.stringify(roughLength(context, last.length!)) === JSON.stringify(roughLength(context, effort.length!));

    if (
      !isInSentence &&
      (isJoined || (hasTarget(last) && hasTarget(effort)) || (isRest && (hasTarget(last) || !hasTarget(effort))))
    ) {
      steps.push(effort);
    } else if (isSame && !hasTarget(last)) {
      // As in "30s sprint 30s 150%", where the name says the length again.
      context.note(effort.length!, `${context.quoted(effort.length!)} is written twice, and is one step.`);
      last.tokens.push(...effort.tokens.filter((token) => token !== effort.length));
    } else {
      const rest = spanOfAll(others.slice(index).flatMap(({ tokens }) => tokens));
      const isRemark = isInSentence ? hasTarget(last) || !hasTarget(effort) : hasTarget(last) && between.some(isWord);
      if (isRemark) context.noteRemark(rest);
      else askWhetherAStep(context, rest, last.length);
      break;
    }
  }
  return steps;
}

function askWhetherAStep(context: PlanContext, rest: Span, firstLength?: Span): void {
  const bracketed = (span: Span): Fix => rewriting(span, `(${context.written(span)})`, 'Only a remark');
  const asStep = guessedFix('A step of its own: start a new line', insert(rest.start, `${lineEndOf(context.text)}- `));
  const question = `A step has only one length. Is ${context.quoted(rest)} a step of its own, or a remark?`;
  context.ask(rest, question, asStep, bracketed(rest), ...(firstLength ? [bracketed(firstLength)] : []));
}
