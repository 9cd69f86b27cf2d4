import { spanOf } from '../../text/span';
import type { Match } from '../match';
import { endsAStep, wordsOf, type Effort } from './efforts';
import type { PlanStep, StepLength } from './plan';
import type { PlanContext } from './plan-context';
import { LENGTH_ADVICE, readLength, roughLength, rungsOf } from './read-length';
import { readTarget, type WrittenTarget } from './read-target';
import { spanOfAll, wordOf } from './tokens';
import { roleInWords } from './words';

// More words after the length are a sentence about the step.
const MOST_WORDS_OF_A_CUE = 4;

/** One step, or one for each rung of a ladder. Its target and its cue are settled when the whole plan has been read. */
export function readSteps(context: PlanContext, effort: Effort, isRepeated: boolean, heading = ''): PlanStep[] {
  const { tokens, length: written } = effort;
  const span = spanOfAll(tokens.filter((token) => token !== effort.link));
  const endsAtLap = tokens.some(({ rule }) => rule === 'pressLap');
  const isRamp = tokens.some((token) => /^ramp(?:ing)?$/.test(wordOf(context, token)));
  const targets = tokens.filter(({ rule }) => rule === 'target').map((token) => readTarget(context, token));
  if (isRamp && targets.length > 0) targets[0].isRamp = true;
  noteWhatIsLeftOut(context, tokens);
  if (!written && !endsAtLap) context.reject(span, `This step has no length. ${LENGTH_ADVICE}`);

  const hasPace = targets.some(
    ({ measure }) => measure === 'pace' || measure === 'speed' || measure === 'thresholdPace',
  );
  const stepTime = tokens.find(({ rule }) => rule === 'stepTime');
  const version2Cue = version2CueOf(context, effort);
  const words = cueWordsOf(context, effort);
  const rungs = written?.rule === 'ladder' ? rungsOf(written) : [written];
  return rungs.map((rung) => {
    const length = rung && readLength(context, rung, { isRepeated, hasPace: hasPace || stepTime !== undefined });
    const step: PlanStep = {
      span,
      cue: '',
      role: 'work',
      length,
      endsAtLap,
      version2Cue,
    };
    const timed = stepTime && length ? [paceFor(context, stepTime, length)] : [];
    context.drafts.set(step, { words, heading, targets: [...timed, ...targets] });
    return step;
  });
}

function paceFor(context: PlanContext, time: Match, { amount: metres }: StepLength): WrittenTarget {
  return { span: spanOf(time), measure: 'pace', levels: [(roughLength(context, time).amount * 1000) / metres] };
}

/** Every number is accounted for: one that is no length, count or target gets a note. */
function noteWhatIsLeftOut(context: PlanContext, tokens: Match[]): void {
  for (const token of tokens) {
    const hasHiddenNumber =
      token.rule === 'word' && /\d/.test(context.small(token)) && !/^v?o2/.test(context.small(token));
    if (token.rule === 'racePace')
      context.note(
        token,
        `We do not know your pace for ${context.quoted(token)}, so it is no target. Write a pace such as 4:30/km.`,
      );
    else if (token.rule === 'loneNumber' || token.rule === 'attribute' || hasHiddenNumber) context.noteRemark(token);
  }
}

/** A list names a step first, and a sentence last, unless the other side says what kind of step it is. */
function cueWordsOf(context: PlanContext, { tokens, length }: Effort): string {
  const first = length ? tokens.indexOf(length) : tokens.findIndex(({ rule }) => rule === 'pressLap');
  const [before, after] = [tokens.slice(0, first), tokens.slice(first + 1)].map((side) => wordsOf(context, side));
  const namesAKind = (words: string): boolean => ['warm', 'cool'].includes(roleInWords(words) ?? '');
  if (context.form === 'list') return before || (after.split(' ').length > MOST_WORDS_OF_A_CUE ? '' : after);
  return namesAKind(before) ? before : after || before;
}

/** Version 2 read words, and then at most a length, the lap button and a target. */
function version2CueOf(context: PlanContext, { tokens }: Effort): string | undefined {
  const first = tokens.findIndex((token) => endsAStep(token) || token.rule === 'target');
  const rest = tokens.slice(first);
  const isPlain = rest.every((token) => endsAStep(token) || token.rule === 'target');
  if (context.form !== 'list' || first < 0 || !isPlain) return undefined;
  if (tokens[0].rule === 'link') return undefined;
  const lineStart = context.plain.lastIndexOf('\n', tokens[0].start - context.offset) + 1 + context.offset;
  const lead = context.written({ start: lineStart, end: rest[0].start });
  return lead
    .replace(/^[\s*]*[-–—•]/, '')
    .trim()
    .replace(/\s+/g, ' ');
}
