import {
  assign,
  type Code,
  type Literal,
  literal,
  mapBlocks,
  mapValue,
  mapValues,
  operation,
  own,
  type Step,
  visitSteps,
  withBlocks,
} from '../../code';
import { nameMaker } from '../../stand-ins/script-steps';
import { mayFault } from '../effects';
import { blocksOf, type Pass } from '../pass';
import { stepKey, valueKey } from '../values';

const LONGEST_ENDING = 12;

export const shareEndings: Pass = {
  rule: 'Branches that end alike, but for their numbers, share one ending',
  rewrites: (code) =>
    blocksOf(code).flatMap(({ block, replaced }) =>
      block.flatMap((step, index) => {
        const isLinkOfChain = block.length === 1 && block !== code.steps;
        if (step.kind !== 'if' || isLinkOfChain) return [];
        const sorted = mapBlocks([step], labelsFirst)[0];
        return groupsOf(sorted).map(
          ({ blocks, length }) =>
            (): Code =>
              replaced(block.toSpliced(index, 1, ...withSharedEnding(sorted, blocks, length, nameMaker(code)))),
        );
      }),
    ),
};

/** A text cannot be kept in a slot, so labels are brought out of the way where nothing could notice. */
function labelsFirst(block: Step[]): Step[] {
  let count = block.findIndex((step) => !isQuiet(step));
  if (count < 0) count = block.length;
  const start = block.slice(0, count);
  return [
    ...start.filter(({ kind }) => kind === 'label'),
    ...start.filter(({ kind }) => kind !== 'label'),
    ...block.slice(count),
  ];
}

function isQuiet(step: Step): boolean {
  let quiet = true;
  visitSteps(
    [step],
    (inner) => (quiet &&= inner.kind === 'label' ? inner === step : inner.kind !== 'while' && !mayFault(inner.value)),
  );
  return quiet;
}

/** The blocks after which the `if` has nothing more to do, by the shape of their last steps. The largest gain is first. */
function groupsOf(step: Step): { blocks: Step[][]; length: number }[] {
  const groups = new Map<string, { blocks: Step[][]; length: number }>();
  const visit = (last: Step | undefined): void => {
    for (const block of last?.kind === 'if' ? [last.body, last.otherwise ?? []] : []) {
      let shape = '';
      for (let length = 1; length <= Math.min(block.length, LONGEST_ENDING); length++) {
        const part = block[block.length - length];
        // A whole ladder of else-ifs is like no other.
        if (part.kind === 'if' && part.otherwise?.length === 1 && part.otherwise[0].kind === 'if') break;
        shape += stepKey(part, (value) =>
          valueKey(mapValue(value, (inner) => (inner.kind === 'number' ? own('#') : inner))),
        );
        groups.set(shape, { blocks: [...(groups.get(shape)?.blocks ?? []), block], length });
      }
      visit(block.at(-1));
    }
  };
  visit(step);
  const gain = ([shape, { blocks }]: [string, { blocks: Step[][] }]): number => shape.length * (blocks.length - 1);
  return [...groups]
    .filter((group) => gain(group) > 0)
    .sort((a, b) => gain(b) - gain(a))
    .map(([, group]) => group);
}

function withSharedEnding(step: Step, blocks: Step[][], length: number, newName: (wanted: string) => string): Step[] {
  const numbersOf = (block: Step[]): Literal[] => {
    const numbers: Literal[] = [];
    mapValues(block.slice(-length), (value) => (value.kind === 'number' && numbers.push(value), value));
    return numbers;
  };
  // Numbers that differ from branch to branch travel in slots. Those that differ in the same way share one.
  const table = blocks.map(numbersOf);
  const columns = table[0].map((_, column) => table.map((row) => valueKey(row[column])));
  const slots = new Map<string, { name: string; column: number }>();
  columns.forEach((keys, column) => {
    if (new Set(keys).size > 1 && !slots.has(keys.join())) slots.set(keys.join(), { name: newName('given'), column });
  });
  let column = 0;
  const ending = mapValues(blocks[0].slice(-length), (value) => {
    const slot = value.kind === 'number' && slots.get(columns[column++].join());
    return slot ? own(slot.name) : value;
  });

  const wanted = newName('wanted');
  let isAlwaysWanted = true;
  const handOver = (block: Step[], withFlag: boolean): Step[] => {
    const row = table[blocks.indexOf(block)] as Literal[] | undefined;
    const last = block.at(-1);
    if (row)
      return [
        ...block.slice(0, -length),
        ...[...slots.values()].map((slot) => assign(slot.name, row[slot.column])),
        ...(withFlag ? [assign(wanted, literal(1))] : []),
      ];
    if (last?.kind !== 'if' || !last.otherwise) isAlwaysWanted = false;
    return last?.kind === 'if'
      ? [...block.slice(0, -1), withBlocks(last, (inner) => handOver(inner, withFlag))]
      : block;
  };
  const unflagged = handOver([step], false);
  if (isAlwaysWanted) return [...unflagged, ...ending];
  return [
    assign(wanted, literal(0)),
    ...handOver([step], true),
    { kind: 'if', value: operation(own(wanted), '==', literal(1)), body: ending },
  ];
}
