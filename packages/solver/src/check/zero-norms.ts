import type { Warning } from '@tightbound/schema';
import type { Checker } from './checker.ts';

/** Each try checks the whole model; `Checker.check` has tried resetting all at once already. */
const MAX_TRIES = 100;

/** Resets each 0-norm of a feasible point to its count where that breaks and costs nothing, and warns of the others. */
export function settleZeroNorms(checker: Checker, x: Float64Array): Warning[] {
  const { model, measure } = checker;
  const warnings: Warning[] = [];
  let tries = 0;
  for (const relation of model.relations) {
    if (relation.kind !== 'norm0') continue;
    const { result, constraint } = relation;
    const stated = x[result];
    const count = measure.resultOf(relation, x);
    if (stated === count) continue;
    if (tries++ < MAX_TRIES && checker.nearestAllowed(result, count) === count) {
      const objective = measure.objective(x);
      x[result] = count;
      if (measure.objective(x) === objective && checker.satisfiesConstraints(x)) continue;
      x[result] = stated;
    }
    warnings.push({
      code: 'ZERO_NORM_OVERCOUNTS',
      message:
        `The 0-norm ${JSON.stringify(model.names[result])} is ${stated}, but ${count} of its operands are non-zero: the model ` +
        'rewards a larger count, which values too small to tell from zero can earn. Give the operands a least size, as ' +
        'semi-continuous variables have.',
      pointer: `/model/constraints/${constraint}`,
    });
  }
  return warnings;
}
