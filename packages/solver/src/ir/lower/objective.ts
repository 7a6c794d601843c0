import type { Objective } from '@tightbound/schema';
import type { IndexedModel } from '../../model/indexed-model.ts';
import { CompensatedSum, productError } from '../../numerics/compensated.ts';
import { FELT_ROUNDING } from '../../numerics/tolerances/forms.ts';
import { type Affine, columnOf, constantOf, sumOf } from '../affine.ts';
import { times } from '../algebra.ts';
import { roundingOfSums } from '../cancellation.ts';
import { type Levels, lightened } from '../levels.ts';
import { lowerSummands, type Summands } from './expression.ts';
import type { Lowering } from './lowering.ts';
import { lowerPiecewise } from './piecewise.ts';

function summandsOf(lowering: Lowering, objective: Objective, indexed: IndexedModel): Summands {
  const { builder } = lowering;
  const { index, value, first, second, weight, formula } = indexed.objective.body;
  const parts: Affine[] = [{ index, value, constant: 0 }, constantOf(objective.constant ?? 0)];
  const weights = [1, 1].concat(weight);
  for (let k = 0; k < weight.length; k++) parts.push(times(builder, columnOf(first[k]), columnOf(second[k])));
  for (const part of objective.piecewise ?? []) {
    parts.push(lowerPiecewise(builder, part.points, lowering.variable(part.var)));
    weights.push(1);
  }
  const more = formula ? lowerSummands(builder, indexed.tape, formula) : { parts: [], weights: [] };
  const { sign } = indexed.objective;
  return { parts: parts.concat(more.parts), weights: weights.concat(more.weights).map((each) => sign * each) };
}

/** Every term by itself, as adding them up may round the small ones away. `slip` is what their own products may be off by. */
function termsOf({ parts, weights }: Summands): { terms: Affine; constants: number[]; slip: number } {
  const [index, value, constants]: number[][] = [[], [], []];
  let slip = 0;
  const weighed = (number: number, weight: number): number => {
    slip += Math.abs(productError(number, weight, number * weight));
    return number * weight;
  };
  parts.forEach((part, at) => {
    for (let k = 0; k < part.index.length; k++) {
      index.push(part.index[k]);
      value.push(weighed(part.value[k], weights[at]));
    }
    if (part.constant !== 0) constants.push(weighed(part.constant, weights[at]));
  });
  const constant = constants.reduce((sum, each) => sum.add(each), new CompensatedSum()).value;
  return { terms: { index, value, constant }, constants, slip };
}

/** The objective as one to minimise. With `onLevels`, a penalty that dwarfs the rest may be made lighter, and then that is called. */
export function lowerObjective(
  lowering: Lowering,
  objective: Objective = {},
  indexed: IndexedModel,
  onLevels?: (levels: Levels) => void,
): Affine {
  const { builder } = lowering;
  const summands = summandsOf(lowering, objective, indexed);
  const { terms, constants, slip } = termsOf(summands);
  const light = onLevels && slip <= FELT_ROUNDING ? lightened(terms, constants, builder) : undefined;
  builder.allowForCostError(roundingOfSums(light?.objective ?? terms, builder.box));
  if (!light) return sumOf(summands.parts, summands.weights);
  onLevels?.(light.levels);
  return light.objective;
}
