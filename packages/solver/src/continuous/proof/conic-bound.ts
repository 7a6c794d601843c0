import { CompensatedSum, productError, sumError } from '../../numerics/compensated.ts';
import { DUAL_CONE_MARGIN, HIDDEN_SLOPE, HIDDEN_SLOPE_SHARE } from '../../numerics/tolerances/safe-bound.ts';
import { largestOf } from '../../numerics/vectors.ts';
import type { ConeRows, ConicProgram } from '../conic-program.ts';
import { boundOnGain, type DualBound, farkasProof } from './certificates.ts';
import { type Tangent, tangentAt } from './tangent.ts';

/** The least value of the first multiplier that puts them all in the dual cone, rounded up. Infinite if none does. */
export function leastHead({ kind, first, size, exponent }: ConeRows, y: Float64Array): number {
  if (kind === 'second-order') {
    let [largest, squares] = [0, 0];
    for (let i = first + 1; i < first + size; i++) largest = Math.max(largest, Math.abs(y[i]));
    if (largest === 0) return 0;
    for (let i = first + 1; i < first + size; i++) squares += (y[i] / largest) ** 2;
    return largest * Math.sqrt(squares) * (1 + (size + 2) * Number.EPSILON);
  }
  const [middle, last] = [y[first + 1], y[first + 2]];
  if (last === 0) return middle >= 0 ? 0 : Infinity;
  if (kind === 'exponential' ? last > 0 : !(middle > 0)) return Infinity;
  const parts =
    kind === 'exponential'
      ? [Math.log(-last), middle / last - 1]
      : [
          Math.log(Math.abs(last)) / exponent,
          Math.log(exponent) + (1 - 1 / exponent) * Math.log(middle / (1 - exponent)),
        ];
  const margin = DUAL_CONE_MARGIN * (Math.abs(parts[0]) + Math.abs(parts[1]) + (kind === 'power' ? 1 / exponent : 1));
  return Math.max(Number.MIN_VALUE, Math.exp(parts[0] + parts[1] + margin));
}

/** Multipliers in the dual cone turn a cone's rows into one true inequality, just as if the rows were equalities. */
function liesInDualCones({ cones }: ConicProgram, y: Float64Array): boolean {
  return cones.every((cone) => y[cone.first] >= leastHead(cone, y));
}

export function objectiveAt({ constant, cost, quadratic }: ConicProgram, x: Float64Array): number {
  const { first, second, weight } = quadratic;
  const sum = new CompensatedSum().reset(constant);
  for (let j = 0; j < x.length; j++) if (cost[j] !== 0) sum.addProduct(cost[j], x[j]);
  for (let k = 0; k < weight.length; k++) sum.addTripleProduct(weight[k], x[first[k]], x[second[k]]);
  return sum.value;
}

/** The safe bound of any multipliers y, on the objective's tangent plane at any point x. */
export function conicBound(program: ConicProgram, x: Float64Array, y: Float64Array): DualBound {
  return boundOnTangent(program, x, y, program.quadratic.weight.length > 0 ? tangentAt(program, x) : undefined);
}

/** A linear objective needs no `tangent`. */
function boundOnTangent(program: ConicProgram, x: Float64Array, y: Float64Array, tangent?: Tangent): DualBound {
  const { cost, lower, upper, rows } = program;
  const gain = boundOnGain({ cost: tangent?.slopes ?? cost, lower, upper, rows }, y, x, tangent);
  const isProof = gain.bound > -Infinity && liesInDualCones(program, gain.multipliers);
  return { ...gain, bound: isProof ? objectiveAt(program, x) + gain.bound : -Infinity };
}

/**
 * The same for a point that need not be a vertex. The multipliers of opposite rows, or the point itself, can run away until the rounding of a
 * reduced cost's terms hides a true slope. So one that counted as zero must also be small beside the objective's own slopes.
 */
export function interiorBound(program: ConicProgram, x: Float64Array, y: Float64Array): DualBound {
  const tangent = tangentAt(program, x);
  const proof = boundOnTangent(program, x, y, program.quadratic.weight.length > 0 ? tangent : undefined);
  if (proof.bound === -Infinity) return proof;
  const { start, index, value, count } = program.rows;
  const { slopes, least } = tangent;
  const steepest = Math.max(largestOf(slopes), largestOf(program.cost));
  const [lost, widest] = [new Float64Array(x.length), new Float64Array(x.length).fill(1)];
  for (let i = 0; i < count; i++) {
    const price = -proof.multipliers[i];
    for (let k = start[i]; price !== 0 && k < start[i + 1]; k++) {
      const j = index[k];
      const term = price * value[k];
      const sum = slopes[j] + term;
      lost[j] += productError(price, value[k], term) + sumError(slopes[j], term, sum);
      slopes[j] = sum;
      if (Math.abs(value[k]) > widest[j]) widest[j] = Math.abs(value[k]);
    }
  }
  let { bound } = proof;
  for (let j = 0; j < x.length; j++) {
    const slope = slopes[j] + lost[j];
    const harmless = widest[j] * Math.max(HIDDEN_SLOPE, HIDDEN_SLOPE_SHARE * steepest);
    if (proof.reducedCosts[j] !== 0 || Math.abs(slope) <= harmless) continue;
    const range = slope > 0 ? x[j] - program.lower[j] : program.upper[j] - x[j];
    bound -= Math.abs(slope) * Math.max(0, least[j] > 0 ? Math.min(range, Math.abs(slope) / (2 * least[j])) : range);
  }
  return { ...proof, bound };
}

/** True if the ray shows that no point meets the rows and cones, even if each row gives way by `tolerance`. */
export function provesInfeasible(
  program: ConicProgram,
  ray: ArrayLike<number>,
  tolerance: number,
  onNearMiss?: () => void,
): boolean {
  const proof = farkasProof(program, ray, tolerance, onNearMiss);
  return proof !== undefined && liesInDualCones(program, proof.multipliers);
}
