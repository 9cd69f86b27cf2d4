import type { Plan } from '../syntax/read-plan';
import { clockText } from '../watch/display';
import { scenario } from '../workout/scenarios';
import { NEARLY_THERE } from './write-code';

export const PLAN_TEST_NAME = 'Beeps as each step of the plan ends';

const KMH = 12;
const ENDS_LISTED = 3;

/** The expected seconds come from the plan, not from running the code. `lengths` are set, so that changing one in the header does not fail it. */
export function writeTest(plan: Plan, lengths: [string, number][]): string {
  const ends = endsOf(plan);
  const lines = [
    ...(plan.blocks.some(({ steps }) => steps.some(({ length }) => length?.unit === 'metres'))
      ? [`set SUUNTO_SPEED = ${KMH}`]
      : []),
    ...lengths.map(([name, value]) => `set ${name} = ${value}`),
    ...ends
      .slice(0, ENDS_LISTED)
      .flatMap((end, index) => [
        `at ${clockText(end - 1)} expect beeps == ${index}`,
        `at ${clockText(end)} expect beeps == ${index + 1}`,
      ]),
    `expect beeps == ${ends.length}`,
  ];
  return `/* @test ${[PLAN_TEST_NAME, ...lines].join('\n     ')} */`;
}

/** On the default scenario, which has no pause. */
function endsOf({ blocks }: Plan): number[] {
  const { seconds, laps } = scenario('default');
  const ends: number[] = [];
  for (const { rounds = 1, steps } of blocks) {
    for (let index = 0; index < rounds * steps.length; index++) {
      const [{ length, endsAtLap }, start] = [steps[index % steps.length], ends.at(-1) ?? 0];
      const end = endsAtLap
        ? (laps.find(({ time }) => time > start)?.time ?? Infinity)
        : start +
          (length!.unit === 'seconds' ? length!.amount : Math.floor(((length!.amount - NEARLY_THERE) * 3.6) / KMH) + 1);
      if (end >= seconds) return ends;
      ends.push(end);
    }
  }
  return ends;
}
