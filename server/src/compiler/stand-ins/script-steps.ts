import { readDetails } from '../../analysis/details';
import { parse } from '../../syntax/parser';
import {
  type Code,
  mapBlocks,
  mapValues,
  type Step,
  type Value,
  type Variable,
  visitSteps,
  visitValues,
} from '../code';
import { lowerStatements } from '../lower';

export const NO_DETAILS = readDetails(parse(''), []);
const read = new Map<string, Step[]>();

/** The steps of one of our own scripts, with its names replaced. They are no statements of the user's. */
export function stepsOf(script: string, replacement: (name: string) => Value): Step[] {
  if (!read.has(script)) read.set(script, lowerStatements(parse(script).statements, NO_DETAILS));
  const replace = (value: Value): Value => (value.kind === 'name' && !value.watch ? replacement(value.name) : value);
  return mapBlocks(mapValues(read.get(script)!, replace), (block) =>
    block.map((step) => ({
      ...step,
      ...(step.kind === 'assign' && { name: (replacement(step.name) as Variable).name }),
      origin: undefined,
      startsStatement: false,
    })),
  );
}

/** Makes names that the code does not have yet. */
export function nameMaker({ defaults, before, steps }: Code): (wanted: string) => string {
  const taken = new Set(defaults.map(({ name }) => name));
  visitSteps([...before, ...steps], (step) => step.kind === 'assign' && taken.add(step.name));
  visitValues([...before, ...steps], (value) => value.kind === 'name' && taken.add(value.name));
  return (wanted) => {
    let name = `_${wanted}`;
    for (let number = 2; taken.has(name); number++) name = `_${wanted}${number}`;
    taken.add(name);
    return name;
  };
}
