import { isRepeat, stepsIn, type Plan, type PlanBlock, type PlanStep } from '../../syntax/plan/plan';
import type { TaggedPlan } from '../../syntax/plan/plan-tag';
import type { Script } from '../../syntax/tree';
import { applyEdits, replace, textOf } from '../../text/span';
import type { Finding } from '../diagnostic';
import type { Rules } from '../rule';

export const PLAN_RULES = {
  'invalid-plan': {
    level: 'warning',
    explanation:
      'A part of an interval plan cannot be understood, or can be read in two ways. The message says what to write, and the light bulb has both answers.',
    bad: '/* @plan\n   - Fast 400m */\nRESULT = 0;',
    good: '/* - Fast 400mtr */\nRESULT = 0;',
  },
  'plan-edited': {
    level: 'info',
    explanation:
      'The interval plan and the code no longer agree. The app is not built until **Write the app from this plan** has brought the code up to date.',
    bad: '/* @plan\n   - Fast 400mtr */\nRESULT = 0;',
    good: 'RESULT = 0;',
  },
} satisfies Rules;

/** The value of `@plan`: a mark of the plan, and one of the code that was written from it. */
function planMarks({ text, plan, header, statements, comments }: Script): { plan: string; code: string } {
  const code = { start: statements.at(0)?.start ?? 0, end: statements.at(-1)?.end ?? 0 };
  const blanks = comments
    .filter(({ end }) => end <= code.end)
    .map((comment) => replace(comment, ' '.repeat(comment.end - comment.start)));
  const bare = applyEdits(text.slice(0, code.end), blanks);
  return { plan: markOfPlan(plan!), code: markOfCode((header ? textOf(text, header) : '') + textOf(bare, code)) };
}

export function markOfPlan({ blocks, alertSeconds, showsRounds }: Plan): string {
  return markOf(JSON.stringify([blocks.map(meaningOf), alertSeconds, showsRounds]));
}

/** Of the header and the code, which must have no comments in it. */
export function markOfCode(text: string): string {
  return markOf(text.replace(/\s/g, ''));
}

export function planState(script: Script): { isEdited: boolean; isCodeChanged: boolean } {
  const { marks } = script.plan!;
  const now = planMarks(script);
  return {
    isEdited: marks?.plan !== now.plan && !isAsVersion2WroteIt(script.plan!),
    isCodeChanged: marks?.code !== now.code && script.statements.length > 0,
  };
}

/** Why the code may not be what its plan asks for. No setting and no comment switches this off. */
export function planDisagreement(script: Script): Finding | undefined {
  return checkPlan(script).at(0);
}

export function checkPlan(script: Script): Finding[] {
  const { plan } = script;
  if (!plan || !isMeantAsPlan(script)) return [];
  // Version 2 did not ask some of our questions, and its code has the answer that the owner has lived with.
  const problems = isAsVersion2WroteIt(plan) ? plan.problems.filter(({ isQuestion }) => !isQuestion) : plan.problems;
  if (problems.length > 0) return problems;
  const message = 'The plan has changed since the code was written from it.';
  return planState(script).isEdited ? [{ code: 'plan-edited', span: plan.tag.nameSpan, message }] : [];
}

/** A comment above somebody's own code may well have the word, and a sentence after it. */
export function isMeantAsPlan({ plan, statements }: Script): boolean {
  return (
    plan !== undefined &&
    (plan.marks !== undefined ||
      statements.length === 0 ||
      (plan.form === 'list' && plan.blocks.length + plan.problems.length > 0))
  );
}

function meaningOf(block: PlanBlock): unknown {
  if (isRepeat(block)) return [block.rounds, block.blocks.map(meaningOf)];
  const { cue, length, endsAtLap, target } = block;
  const { kind, low, high, rampFrom } = target ?? {};
  return [cue, length?.unit, length?.amount, length?.isImperial, endsAtLap, kind, low, high, rampFrom];
}

/** Format version 2 marked a simpler reading. Where ours is the same, the mark still holds. */
function isAsVersion2WroteIt({ marks, blocks, alertSeconds, showsRounds, wantedFigures }: TaggedPlan): boolean {
  const isSimple = ({ version2Cue, target }: PlanStep): boolean => version2Cue !== undefined && !target?.rampFrom;
  const isNested = blocks.some((block) => isRepeat(block) && block.blocks.some(isRepeat));
  if (alertSeconds || showsRounds || wantedFigures.length > 0 || isNested || !stepsIn(blocks).every(isSimple))
    return false;
  const meaning = blocks.map((block) => [
    isRepeat(block) ? block.rounds : undefined,
    stepsIn([block]).map(({ version2Cue, length, endsAtLap, target }) => [
      version2Cue,
      length && { unit: length.unit, amount: length.amount },
      endsAtLap,
      target && { kind: target.kind, low: target.low, high: target.high },
    ]),
  ]);
  return marks?.plan === markOf(JSON.stringify(meaning));
}

function markOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(36);
}
