import { RESULT } from '../../../watch/display';
import { type Code, own, visitSteps } from '../../code';
import { livenessOf } from '../liveness';
import { allSteps, type Pass, testedNames, withEachBlock } from '../pass';
import { rewriteAll, valueKey } from '../values';

export const shareSlots: Pass = {
  rule: 'Variables whose values are never wanted at the same time share a slot',
  rewrites(code) {
    const { atStart, after } = livenessOf(code);
    const tested = testedNames(code);
    const clashes = new Set<string>();
    const names = new Set([RESULT]);
    visitSteps(allSteps(code), (step) => {
      if (step.kind !== 'assign') return;
      // An assignment that nothing wants would become one that something does.
      if (!after.has(step)) tested.add(step.name);
      names.add(step.name);
      for (const other of after.get(step) ?? [])
        if (other !== valueKey(step.value)) clashes.add(`${step.name} ${other}`).add(`${other} ${step.name}`);
    });
    for (const { name } of code.defaults) if (!atStart.has(name)) tested.add(name);
    const free = [...names].filter((name) => !tested.has(name));
    return free.flatMap((name, index) => {
      const host = free
        .slice(0, index)
        .find((other) => !clashes.has(`${name} ${other}`) && !(atStart.has(name) && atStart.has(other)));
      return host ? (): Code => renamed(code, name, host) : [];
    });
  },
};

function renamed(code: Code, from: string, to: string): Code {
  const reading = rewriteAll(code, (value) => (value.kind === 'name' && value.name === from ? own(to) : value));
  const writing = withEachBlock(reading, (block) =>
    block.map((step) => (step.kind === 'assign' && step.name === from ? { ...step, name: to } : step)),
  );
  return { ...writing, defaults: code.defaults.map((entry) => (entry.name === from ? { ...entry, name: to } : entry)) };
}
