import { isRepeat, stepsIn, type PlanBlock } from '../syntax/plan/plan';
import type { CodeFacts } from './code-facts';

/** A repeat, by the numbers of its steps. */
interface Loop {
  first: number;
  /** The step that follows it. */
  after: number;
  rounds: number;
  /** The variable that counts its rounds. Repeats of the same depth share one. */
  counter: string;
}

const SECONDS_OF_THE_ROUND = 3;

/** The inner ones come before those around them. */
export function loopsIn(blocks: PlanBlock[], first = 1, depth = 1): Loop[] {
  const loops: Loop[] = [];
  let next = first;
  for (const block of blocks) {
    const after = next + stepsIn([block]).length;
    const counter = depth === 1 ? 'roundsDone' : `roundsDone${depth}`;
    if (isRepeat(block))
      loops.push(...loopsIn(block.blocks, next, depth + 1), { first: next, after, rounds: block.rounds, counter });
    next = after;
  }
  return loops;
}

/** Goes back to a repeat's first step while it has rounds left. It runs just after the step has moved on. */
export function repeatLines(facts: CodeFacts): string[] {
  const loops = loopsIn(facts.plan.blocks);
  const lastOuter = loops.at(-1);
  const roundOver = ([loop, ...outer]: Loop[]): string[] => {
    // The display gives the number of rounds as fixed text.
    const rounds = facts.showsRounds ? loop.rounds : facts.setting('rounds', '', loop.rounds);
    return [
      `${loop.counter} = ${loop.counter} + 1;`,
      `if (${loop.counter} < ${rounds}) {`,
      `step = ${loop.first};`,
      ...(loop === lastOuter
        ? []
        : ['} else {', `${loop.counter} = 0;`, ...(outer.length > 0 ? roundOver(outer) : [])]),
      '}',
    ];
  };
  const ends = [...new Set(loops.map(({ after }) => after))];
  return ladder(ends.map((end) => [`step == ${end}`, roundOver(loops.filter(({ after }) => after === end))]));
}

export function roundLines(facts: CodeFacts): string[] {
  const loops = loopsIn(facts.plan.blocks);
  const innermost = loops.filter((loop) => loops.find(({ first }) => first === loop.first) === loop);
  return [
    '/* As a round starts, it is shown for a moment. */',
    `if (SUUNTO_DURATION < startSeconds + ${SECONDS_OF_THE_ROUND}) {`,
    ...ladder(
      innermost.map(({ first, rounds, counter }) => [
        `step == ${first}`,
        [`RESULT = ${counter} + 1;`, `postfix = "/${rounds}";`],
      ]),
    ),
    '}',
  ];
}

/** `if`, `else if` and so on. With `endsInElse`, the last rung takes every case that is left. */
export function ladder(rungs: [condition: string, body: string[]][], endsInElse = false): string[] {
  if (rungs.length === 0 || (rungs.length === 1 && endsInElse)) return rungs.flatMap(([, body]) => body);
  const lines = rungs.flatMap(([condition, body], index) => {
    const isElse = endsInElse && index === rungs.length - 1;
    return [isElse ? '} else {' : `${index > 0 ? '} else ' : ''}if (${condition}) {`, ...body];
  });
  return [...lines, '}'];
}
