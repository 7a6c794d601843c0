import { NEGATIVE, POSITIVE, VANISHING } from '../../linalg/ldl/minimum-degree.ts';
import { type LdlLimits, SparseLdl } from '../../linalg/ldl/sparse-ldl.ts';
import { KKT_BLOCK_ROUNDING, KKT_REGULARISATIONS, KKT_REPLACED_PIVOT } from '../../numerics/tolerances/barrier.ts';
import type { BlockGroup } from './cones/cone-group.ts';
import type { PackedProgram } from './reduction.ts';
import { Refinement } from './refinement.ts';

/** Stands for the H of a row whose multiplier is held at zero. */
const RELEASED = 1e40;
/** A solution that misses what was asked by more than this factor is sought again, with more regularisation. */
const USELESS = 30;
const WIDE_MARGIN = 0.03;
const FASTEST_REBALANCING = 30;
const MOST_IMBALANCE = 1e8;

/**
 * Newton's equations with the multipliers of bounds eliminated, which leaves each variable a curvature D:
 * (P + D) dx + A'u = rhs on the columns, and A dx - H u = rhs on the rows, whose multipliers move by -u. H is 1 / D, or a cone's
 * scaling. The matrix is quasi-definite.
 */
export class KktSystem {
  readonly ldl: SparseLdl;
  /** By variable. Infinite for an equality, and for a row of a cone unless that is held at zero. */
  readonly curvature: Float64Array;
  /** By variable, and then by the cones' own unknowns, whose right side stays zero. */
  readonly rhs: Float64Array;
  readonly solution: Float64Array;
  /**
   * Stable factors need a large enough product of the regularisations of the columns and the rows. The first is raised by this factor
   * and the second lowered, so that neither spoils the solutions more than the other.
   */
  balance: number = 1;
  level: number = 0;
  /** The first variable after the rows of the cones. */
  private readonly firstLinear: number;
  private usedBalance: number = 1;
  private readonly shouldStop: (() => boolean) | undefined;
  private readonly kinds: Uint8Array;
  private readonly refinement: Refinement;

  constructor(
    private readonly program: PackedProgram,
    private readonly blocks: readonly BlockGroup[],
    limits: LdlLimits,
  ) {
    const { columnCount, rowCount, start, index, value, entry, lower, upper, cones } = program;
    const variableCount = columnCount + rowCount;
    const [ownKinds, left, right]: number[][] = [[], [], []];
    const fixedCount = entry.length + value.length;
    for (const block of blocks)
      block.declare({
        addUnknown: (sign) => rowCount + ownKinds.push(sign > 0 ? POSITIVE : NEGATIVE) - 1,
        addEntry: (one, other) => {
          left.push(columnCount + one);
          return fixedCount + right.push(columnCount + other) - 1;
        },
      });
    const [first, second] = [new Int32Array(fixedCount + left.length), new Int32Array(fixedCount + left.length)];
    first.set(program.second);
    second.set(program.first);
    first.set(index, entry.length);
    for (let i = 0; i < rowCount; i++)
      for (let k = start[i]; k < start[i + 1]; k++) second[entry.length + k] = columnCount + i;
    first.set(left, fixedCount);
    second.set(right, fixedCount);

    this.kinds = new Uint8Array(variableCount + ownKinds.length).fill(NEGATIVE).fill(POSITIVE, 0, columnCount);
    this.kinds.set(ownKinds, variableCount);
    this.firstLinear = cones.reduce((v, cone) => v + cone.size, columnCount);
    for (let v = this.firstLinear; v < variableCount; v++) if (lower[v] === upper[v]) this.kinds[v] = VANISHING;
    this.shouldStop = limits.shouldStop;
    this.ldl = new SparseLdl(this.kinds, first, second, { ...limits, pivoting: false });
    this.ldl.offDiagonal.set(value, entry.length);
    this.curvature = new Float64Array(variableCount);
    this.rhs = new Float64Array(this.kinds.length);
    this.solution = new Float64Array(this.kinds.length);
    this.refinement = new Refinement(this.ldl, columnCount);
  }

  /** For the present `curvature`, and the cones' present scaling. False on overflow or a stop. */
  factor(withHessian: boolean = true, balance: number = this.balance): boolean {
    this.usedBalance = balance;
    const { ldl, curvature, program } = this;
    const { columnCount, entry } = program;
    const { diagonal } = ldl;
    if (withHessian) ldl.offDiagonal.set(entry);
    else ldl.offDiagonal.fill(0, 0, entry.length);
    for (let j = 0; j < columnCount; j++) diagonal[j] = curvature[j] + (withHessian ? program.diagonal[j] : 0);
    for (let v = columnCount; v < curvature.length; v++) diagonal[v] = -1 / curvature[v];
    for (const block of this.blocks) block.write(diagonal.subarray(columnCount), ldl.offDiagonal);
    for (let v = columnCount; v < curvature.length; v++) if (curvature[v] === 0) diagonal[v] = -RELEASED;
    return this.factorFrom(this.level);
  }

  /** The last solution that was checked had a wide margin, without refinement. */
  get isAccurate(): boolean {
    return this.refinement.firstMiss <= WIDE_MARGIN;
  }

  /** Moves the regularisation away from the side on which it spoilt the last solution. */
  rebalance(): void {
    const change = Math.max(1 / FASTEST_REBALANCING, Math.min(FASTEST_REBALANCING, Math.sqrt(this.refinement.lean)));
    this.balance = Math.max(1 / MOST_IMBALANCE, Math.min(MOST_IMBALANCE, this.balance * change));
  }

  /** Solves for `rhs` to within these residuals if it can, and returns by what factor it misses them. */
  solve(onColumns: number, onRows: number): number {
    for (;;) {
      const miss = this.refinement.solve(this.rhs, this.solution, onColumns, onRows);
      if (miss <= USELESS || !this.refinement.isUnstable || this.level + 1 === KKT_REGULARISATIONS.length) return miss;
      if (!this.factorFrom(this.level + 1)) return Number.NaN;
    }
  }

  private factorFrom(least: number): boolean {
    const { ldl, usedBalance: balance } = this;
    const { columnCount } = this.program;
    for (this.level = least; ; this.level++) {
      const shift = KKT_REGULARISATIONS[this.level];
      ldl.regularisation
        .fill(shift * balance, 0, columnCount)
        .fill(-shift / balance, columnCount, this.curvature.length);
      for (let v = columnCount; v < this.firstLinear; v++)
        ldl.regularisation[v] += KKT_BLOCK_ROUNDING * ldl.diagonal[v];
      const replaced = ldl.factorQuasiDefinite(0, KKT_REPLACED_PIVOT);
      if (replaced === 0 || this.level + 1 === KKT_REGULARISATIONS.length || this.shouldStop?.())
        return !Number.isNaN(replaced);
    }
  }
}
