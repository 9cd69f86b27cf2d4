import { PRECEDENCE, precedenceOf } from '../../../syntax/operators';
import { assign, own, type Step, type Value, visitValues, withBlocks } from '../../code';
import { nameMaker } from '../../stand-ins/script-steps';
import { isHarmless, namesIn } from '../effects';
import type { Pass } from '../pass';
import { stepKey, valueKey } from '../values';
import { whileUnchanged } from '../while-unchanged';

export const shareValues: Pass = {
  rule: 'A value that is worked out several times is kept in a slot',
  rewrites(code) {
    const seen = new Map<string, { value: Value; count: number }>();
    visitValues(code.steps, (value) => {
      const isCheap = value.kind === 'number' || (value.kind === 'name' && (value.watch?.factor ?? 1) === 1);
      // The vendor's binaries never store the outcome of a comparison.
      const isTest =
        (value.kind === 'operation' && precedenceOf(value.operator)! <= PRECEDENCE.comparison) ||
        (value.kind === 'call' && value.callee.takesNames);
      if (!isCheap && !isTest) seen.set(valueKey(value), { value, count: (seen.get(valueKey(value))?.count ?? 0) + 1 });
    });
    const repeated = [...seen.values()].filter(({ value, count }) => count > 1 && isHarmless(value));
    return repeated
      .sort((a, b) => b.count - a.count)
      .map(({ value }) => () => ({ ...code, steps: sharing(code.steps, value, nameMaker(code)('value')) }));
  },
};

/** Works the value out before the first step that wants it, in the innermost block that holds several uses. */
function sharing(block: Step[], value: Value, name: string): Step[] {
  const key = valueKey(value);
  for (let index = 0; index < block.length; index++) {
    if (!stepKey(block[index]).includes(key)) continue;
    let uses = 0;
    const rest = whileUnchanged(block.slice(index), namesIn(value), (part) => {
      if (valueKey(part) !== key) return part;
      uses++;
      return own(name);
    });
    if (uses > 1) return [...block.slice(0, index), assign(name, value), ...rest];
  }
  return block.map((step) => withBlocks(step, (inner) => sharing(inner, value, name)));
}
