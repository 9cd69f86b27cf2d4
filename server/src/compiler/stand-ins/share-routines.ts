import { assign, literal, operation, own, visitSteps, type Step, type Value } from '../code';

/**
 * The watch has no instruction to call a routine, so the code is cut into pieces at each call, and a loop runs them:
 *
 *     while (resume != 0) { the routine that was asked for; the piece that resume names }
 *
 * `calls` maps the step after each call to the routine's body.
 */
export function shareRoutines(steps: Step[], calls: Map<Step, Step[]>, resume: string): Step[] {
  if (calls.size === 0) return steps;
  const routines = [...new Set(calls.values())];
  const pieces = new Map<number, Step[]>();
  // A piece's number says which routine runs before it: none when it is negative.
  const range = 2 * countSteps(steps);
  const goTo = (piece: Step[], routine?: Step[]): Step => {
    const number = routine ? routines.indexOf(routine) * range + pieces.size + 1 : -pieces.size - 1;
    pieces.set(number, piece);
    return assign(resume, literal(number));
  };
  const hasCall = (step: Step): boolean => {
    let found = false;
    visitSteps([step], (inner) => (found ||= calls.has(inner)));
    return found;
  };
  const cut = (block: Step[], exit: Step): Step[] => {
    const index = block.findIndex(hasCall);
    if (index < 0) return [...block, exit];
    const head = block.slice(0, index);
    const step = block[index];
    const rest = block.slice(index + 1);
    if (step.kind !== 'if') return [...head, goTo([step, ...cut(rest, exit)], calls.get(step))];
    const join = rest.length > 0 ? goTo(cut(rest, exit)) : exit;
    return [...head, { ...step, body: cut(step.body, join), otherwise: cut(step.otherwise ?? [], join) }];
  };
  const end = steps.findLastIndex(hasCall) + 1;
  const start = cut(steps.slice(0, end), assign(resume, literal(0)));
  const ladder = (rungs: [Value, Step[]][], last?: Step[]): Step[] =>
    rungs.reduceRight<Step[] | undefined>(
      (otherwise, [value, body]) => [{ kind: 'if', value, body, otherwise }],
      last,
    )!;
  const test = (operator: string, number: number): Value => operation(own(resume), operator, literal(number));
  const choices = [...pieces].map(([number, piece]): [Value, Step[]] => [test('==', number), piece]);
  const body = [
    ...ladder(routines.map((routine, index): [Value, Step[]] => [test('>', index * range), routine]).reverse()),
    ...ladder(choices.slice(1), choices[0][1]),
  ];
  return [...start, { kind: 'while', value: test('!=', 0), body }, ...steps.slice(end)];
}

function countSteps(steps: Step[]): number {
  let count = 0;
  visitSteps(steps, () => count++);
  return count;
}
