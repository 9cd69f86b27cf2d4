import { mapBlocks, visitSteps, visitValues, withBlocks, type Code, type Step, type Variable } from '../code';

/** One way to make code smaller. Every rewrite shows the same in every second, bit for bit. */
export interface Pass {
  /** Its rule, as Show Shrunk Script states it. */
  rule: string;
  /** Each is tried in turn, and kept only if the file gets smaller. */
  rewrites(this: void, code: Code): (() => Code)[];
}

export function allSteps({ before, steps }: Code): Step[] {
  return [...before, ...steps];
}

export function withSteps(code: Code, change: (steps: Step[]) => Step[]): Code {
  return { ...code, before: change(code.before), steps: change(code.steps) };
}

export function withEachBlock(code: Code, change: (block: Step[]) => Step[]): Code {
  return withSteps(code, (steps) => mapBlocks(steps, change));
}

/** Every block, with a way to put another in its place. */
export function blocksOf(code: Code): { block: Step[]; replaced: (by: Step[]) => Code }[] {
  const blocks = [code.before, code.steps];
  visitSteps(allSteps(code), (step) => {
    if ('body' in step) blocks.push(step.body);
    if (step.kind === 'if' && step.otherwise) blocks.push(step.otherwise);
  });
  return blocks
    .filter((block) => block.length > 0)
    .map((block) => ({
      block,
      replaced: (by) => {
        const swap = (steps: Step[]): Step[] => (steps === block ? by : steps.map((step) => withBlocks(step, swap)));
        return withSteps(code, swap);
      },
    }));
}

/** Names that are tested for having a value. They must stay the names that they are. */
export function testedNames(code: Code): Set<string> {
  const names = new Set(code.needs?.map(({ name }) => name));
  visitValues(
    allSteps(code),
    (value) => value.kind === 'call' && value.callee.takesNames && names.add((value.values[0] as Variable).name),
  );
  return names;
}
