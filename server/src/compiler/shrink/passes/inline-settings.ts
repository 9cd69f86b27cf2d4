import { literal, visitSteps } from '../../code';
import { allSteps, type Pass, testedNames } from '../pass';
import { rewriteAll, valueKey } from '../values';

export const inlineSettings: Pass = {
  rule: 'Defaults that never change become numbers',
  rewrites(code) {
    const changing = testedNames(code);
    const initial = new Map(code.defaults.map(({ name, value }) => [name, valueKey(literal(value))]));
    visitSteps(
      allSteps(code),
      (step) => step.kind === 'assign' && valueKey(step.value) !== initial.get(step.name) && changing.add(step.name),
    );
    return code.defaults
      .filter(({ name }) => !changing.has(name))
      .map(
        ({ name, value }) =>
          () =>
            rewriteAll(code, (part) => (part.kind === 'name' && part.name === name ? literal(value) : part)),
      );
  },
};
