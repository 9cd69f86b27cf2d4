import { stepsInOrder, type StepLength } from '../syntax/plan/plan';
import { clockText } from '../watch/display';
import { YARD_METRES } from '../watch/units';
import { scenario } from '../workout/scenarios';
import type { Workout } from '../workout/workout';
import { when, type CodeFacts } from './code-facts';
import { amountOf, NEARLY_THERE } from './write-code';

export const PLAN_TEST_NAME = 'Beeps as each step of the plan ends';

const KMH = 12;
const ENDS_LISTED = 3;

/** The expected seconds come from the plan, not from running the code. `lengths` are set, so that changing one in the header does not fail it. */
export function writeTest(facts: CodeFacts, lengths: [string, number][]): string {
  const ends = endsOf(facts);
  // Alerts beep too, but only the end of a step lights up.
  const signals = facts.hasAlerts ? 'lights' : 'beeps';
  const lines = [
    ...when(facts.hasDistances, `set SUUNTO_SPEED = ${KMH}`),
    ...lengths.map(([name, value]) => `set ${name} = ${value}`),
    ...ends
      .slice(0, ENDS_LISTED)
      .flatMap((end, index) => [
        `at ${clockText(end - 1)} expect ${signals} == ${index}`,
        `at ${clockText(end)} expect ${signals} == ${index + 1}`,
      ]),
    `expect ${signals} == ${ends.length}`,
  ];
  return `/* @test ${[PLAN_TEST_NAME, ...lines].join('\n     ')} */`;
}

let testWorkout: Workout | undefined;

/** On the default scenario, which has no pause. */
function endsOf({ plan, choices, distance }: CodeFacts): number[] {
  const { seconds, laps } = (testWorkout ??= scenario('default'));
  const presses = laps.filter(({ kind }) => kind === 'manual' || !choices.readsManualLaps);
  const slack = NEARLY_THERE * (distance === 'yards' ? YARD_METRES : 1);
  const secondsFor = (length: StepLength): number => {
    const metres = amountOf(length) * (length.isImperial ? YARD_METRES : 1);
    return length.unit === 'seconds' ? length.amount : Math.floor(((metres - slack) * 3.6) / KMH) + 1;
  };
  const ends: number[] = [];
  for (const { length, endsAtLap } of stepsInOrder(plan.blocks)) {
    const start = ends.at(-1) ?? 0;
    const end = endsAtLap ? (presses.find(({ time }) => time > start)?.time ?? Infinity) : start + secondsFor(length!);
    if (end >= seconds) break;
    ends.push(end);
  }
  return ends;
}
