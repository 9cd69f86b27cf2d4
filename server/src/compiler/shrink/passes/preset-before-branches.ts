import { type Code, type Step, visitSteps } from '../../code';
import { livenessOf } from '../liveness';
import { blocksOf, type Pass } from '../pass';
import { stepKey } from '../values';

export const presetBeforeBranches: Pass = {
  rule: 'What several branches set is set once before them',
  rewrites(code) {
    const { before } = livenessOf(code);
    return blocksOf(code).flatMap(({ block, replaced }) =>
      block.flatMap((step, index) => {
        if (step.kind !== 'if' || !step.otherwise) return [];
        // Only a name that every way through sets before anything looks at it.
        const presets = new Map<string, { preset: Step; count: number }>();
        visitSteps([step], (inner) => {
          const isConstant = inner.kind === 'label' || (inner.kind === 'assign' && inner.value.kind === 'number');
          if (!isConstant || before.get(step)!.has(inner.name)) return;
          presets.set(stepKey(inner), { preset: inner, count: (presets.get(stepKey(inner))?.count ?? 0) + 1 });
        });
        const wholeElse =
          step.otherwise.length === 1 && 'name' in step.otherwise[0] ? stepKey(step.otherwise[0]) : undefined;
        return [...presets]
          .filter(([key, { count }]) => count > 1 || key === wholeElse)
          .map(
            ([, { preset }]) =>
              (): Code =>
                replaced(block.toSpliced(index, 0, { ...preset })),
          );
      }),
    );
  },
};
