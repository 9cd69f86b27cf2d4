import { type Code, type Step, withBlocks } from '../../code';
import { livenessOf } from '../liveness';
import { type Pass, withSteps } from '../pass';

export const dropDeadStores: Pass = {
  rule: 'Assignments and defaults that nothing reads go',
  rewrites: (code) => [() => withoutDeadStores(code)],
};

function withoutDeadStores(code: Code): Code {
  const { atStart, after } = livenessOf(code);
  const keep = (block: Step[]): Step[] =>
    block.filter((step) => !('name' in step) || after.has(step)).map((step) => withBlocks(step, keep));
  return { ...withSteps(code, keep), defaults: code.defaults.filter(({ name }) => atStart.has(name)) };
}
