import { assign, literal, own, visitValues } from '../../code';
import { nameMaker } from '../../stand-ins/script-steps';
import { allSteps, type Pass } from '../pass';
import { rewriteAll, valueKey } from '../values';

// A load is 2 bytes shorter than a literal, and a slot with its default takes 20.
const FEWEST_USES = 11;

export const shareLiterals: Pass = {
  rule: 'A number that is used often gets a slot',
  rewrites(code) {
    const uses = new Map<string, number>();
    visitValues(
      allSteps(code),
      (value) => value.kind === 'number' && uses.set(valueKey(value), (uses.get(valueKey(value)) ?? 0) + 1),
    );
    return [...uses]
      .filter(([, count]) => count >= FEWEST_USES)
      .map(([key]) => () => {
        const name = nameMaker(code)('constant');
        const shared = rewriteAll(code, (value) =>
          value.kind === 'number' && valueKey(value) === key ? own(name) : value,
        );
        // A default would cost the same, but would pass for a setting that an owner may change.
        const first = assign(name, literal(Number(key)));
        return shared.before.length > 0
          ? { ...shared, before: [first, ...shared.before] }
          : { ...shared, steps: [first, ...shared.steps] };
      });
  },
};
