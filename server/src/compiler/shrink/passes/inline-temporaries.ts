import type { Code } from '../../code';
import { acts, namesIn } from '../effects';
import { blocksOf, type Pass } from '../pass';
import { whileUnchanged } from '../while-unchanged';

export const inlineTemporaries: Pass = {
  rule: 'A value is put in the place of the variable that only carries it',
  rewrites: (code) =>
    blocksOf(code).flatMap(({ block, replaced }) =>
      block.flatMap((step, index) => {
        if (step.kind !== 'assign' || acts(step.value)) return [];
        const { name, value } = step;
        const ingredients = namesIn(value);
        if (ingredients.has(name)) return [];
        let uses = 0;
        const rest = whileUnchanged(block.slice(index + 1), ingredients.add(name), (part) => {
          if (part.kind !== 'name' || part.name !== name) return part;
          uses++;
          return value;
        });
        return uses === 0 ? [] : (): Code => replaced([...block.slice(0, index + 1), ...rest]);
      }),
    ),
};
