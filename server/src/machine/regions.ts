import { jumps, MachineStep, STEP_SIZE } from './load';

/** Steps that a jump leaves at its end, or in a loop goes back to the start of. */
export interface Region {
  from: number;
  to: number;
  isLoop: boolean;
}

/** Outermost first, or nothing if the jumps do not nest. */
export function regionsOf(steps: Int32Array): Region[] | undefined {
  const byTarget = new Map<number, Region>();
  for (let at = 0; at < steps.length; at += STEP_SIZE) {
    const [step, target]: [MachineStep, number] = [steps[at], steps[at + 1]];
    if (!jumps(step) || step === MachineStep.setHandler) continue;
    if (target <= at) byTarget.set(-target - 1, { from: target, to: at + STEP_SIZE, isLoop: true });
    else if (!byTarget.has(target)) byTarget.set(target, { from: at, to: target, isLoop: false });
  }
  const regions = [...byTarget.values()].sort((x, y) => x.to - y.to);
  for (const [index, region] of regions.entries()) {
    for (const inner of regions.slice(0, index).reverse()) {
      if (inner.from >= region.from || inner.to <= region.from || inner.to === region.to) continue;
      if (region.isLoop) return undefined;
      region.from = inner.from;
    }
  }
  return regions.sort((x, y) => x.from - y.from || y.to - x.to || Number(y.isLoop) - Number(x.isLoop));
}
