import type { Script } from '../syntax/tree';
import { applyEdits, replace, textOf } from '../text/span';
import type { Finding } from './diagnostic';

/** The value of `@plan`: a mark of the plan, and one of the code that was written from it. */
export function planMarks({ text, plan, header, statements, comments }: Script): { plan: string; code: string } {
  const code = { start: statements.at(0)?.start ?? 0, end: statements.at(-1)?.end ?? 0 };
  const bare = applyEdits(
    text.slice(0, code.end),
    comments
      .filter(({ end }) => end <= code.end)
      .map((comment) => replace(comment, ' '.repeat(comment.end - comment.start))),
  );
  const meaning = plan!.blocks.map(({ rounds, steps }) => [
    rounds,
    steps.map(({ cue, length, endsAtLap, target }) => [cue, length, endsAtLap, target]),
  ]);
  return {
    plan: markOf(JSON.stringify(meaning)),
    code: markOf(((header ? textOf(text, header) : '') + textOf(bare, code)).replace(/\s/g, '')),
  };
}

export function planState(script: Script): { isEdited: boolean; isCodeChanged: boolean } {
  const [plan, code] = script.plan!.tag.value.split('-');
  const now = planMarks(script);
  return { isEdited: plan !== now.plan, isCodeChanged: code !== now.code && script.statements.length > 0 };
}

/** Why the code may not be what its plan asks for. No setting and no comment switches this off. */
export function planDisagreement(script: Script): Finding | undefined {
  return checkPlan(script).at(0);
}

export function checkPlan(script: Script): Finding[] {
  const { plan } = script;
  // Somebody else's comment may well have the word.
  if (!plan || (plan.blocks.length === 0 && !/^\w+-\w+$/.test(plan.tag.value))) return [];
  if (plan.problems.length > 0) return plan.problems;
  return planState(script).isEdited
    ? [
        {
          code: 'plan-edited',
          span: plan.tag.nameSpan,
          message: 'The plan has changed since the code was written from it.',
        },
      ]
    : [];
}

function markOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(36);
}
