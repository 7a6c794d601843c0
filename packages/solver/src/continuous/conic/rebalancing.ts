import { powerOfTwoBelow } from '../../linalg/scaling.ts';
import type { ConeRows, ConicProgram } from '../conic-program.ts';
import type { PackedRows } from '../linear-program.ts';
import type { ConicSolver } from './conic-solver.ts';

/** A cone whose two heights are this far apart loses too many digits in their sum and difference. */
const LOPSIDED = 1e4;
const MOST_RESTARTS = 4;

/** Whether the cone's first rows are y + z and y - z, for two heights y and z. */
function isRotated({ kind, first, size }: ConeRows, { start, index, value, lower }: PackedRows): boolean {
  const length = start[first + 1] - start[first];
  if (kind !== 'second-order' || size < 2 || start[first + 2] - start[first + 1] !== length) return false;
  for (let k = start[first]; k < start[first + 1]; k++)
    if (index[k] !== index[k + length] || Math.abs(value[k]) !== Math.abs(value[k + length])) return false;
  return Math.abs(lower[first]) === Math.abs(lower[first + 1]);
}

/** |z / y| of a rotated cone at x; 1 if either is zero. */
function ratioOfHeights({ first }: ConeRows, { start, index, value, lower }: PackedRows, x: Float64Array): number {
  const length = start[first + 1] - start[first];
  let y = lower[first] === lower[first + 1] ? -lower[first] : 0;
  let z = -lower[first] - y;
  for (let k = start[first]; k < start[first + 1]; k++) {
    if (value[k] === value[k + length]) y += value[k] * x[index[k]];
    else z += value[k] * x[index[k]];
  }
  return y !== 0 && z !== 0 ? Math.abs(z / y) : 1;
}

/** The same program, exactly, with the two heights of each rotated cone alike at x. Undefined if none is lopsided. */
function rebalanced(program: ConicProgram, x: Float64Array): ConicProgram | undefined {
  const { rows, cones } = program;
  const ratios = cones.map((cone) => (isRotated(cone, rows) ? ratioOfHeights(cone, rows, x) : 1));
  if (!ratios.some((ratio) => Math.max(ratio, 1 / ratio) > LOPSIDED)) return undefined;
  const [value, lower, upper] = [rows.value.slice(), rows.lower.slice(), rows.upper.slice()];
  cones.forEach(({ first }, cone) => {
    const factor = powerOfTwoBelow(Math.sqrt(ratios[cone]));
    const scale = (numbers: number[], inSum: number, inDifference: number): void => {
      const own = numbers[inSum] === numbers[inDifference] ? factor : 1 / factor;
      numbers[inSum] *= own;
      numbers[inDifference] *= own;
    };
    const [from, to] = [rows.start[first], rows.start[first + 1]];
    if (factor === 1) return;
    for (let k = from; k < to; k++) scale(value, k, k + to - from);
    for (const sides of [lower, upper]) scale(sides, first, first + 1);
  });
  return { ...program, rows: { ...rows, value, lower, upper } };
}

/**
 * How large a rotated cone's heights are shows only during the solve. If they part so far that the method is in trouble, it begins
 * again on a program that has them alike. `attemptOn` solves that, and is to ask `goesOn` before each iteration.
 */
export function solveWithRebalancing(
  first: ConicProgram,
  solverOf: (program: ConicProgram) => ConicSolver,
  attemptOn: (program: ConicProgram, solver: ConicSolver, goesOn: () => boolean) => boolean,
): boolean {
  const hasRotated = first.cones.some((cone) => isRotated(cone, first.rows));
  let next: ConicProgram | undefined = first;
  for (let restarts = 0; next; restarts++) {
    const program: ConicProgram = next;
    const solver = solverOf(program);
    const better = (): ConicProgram | undefined =>
      hasRotated && restarts < MOST_RESTARTS && solver.hasIterated
        ? rebalanced(program, solver.presentPoint())
        : undefined;
    if (attemptOn(program, solver, () => !(solver.isTroubled && better()))) return true;
    next = better();
  }
  return false;
}
