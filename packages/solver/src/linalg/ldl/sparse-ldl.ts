import { LDL_FIRST_THRESHOLD, LDL_LAST_THRESHOLD } from '../../numerics/tolerances/linear-algebra.ts';
import { largestOf } from '../../numerics/vectors.ts';
import { MOST_WORKSPACE_DOUBLES } from '../dense/workspace.ts';
import { compiledOrPlain } from '../heap.ts';
import { assemblyTree } from './assembly-tree.ts';
import { CompiledDegree } from './compiled-degree.ts';
import { dissect } from './dissection.ts';
import { type EliminationTree, eliminationTree } from './elimination-tree.ts';
import type { Factors, SymmetricValues } from './factors.ts';
import { MinimumDegree, POSITIVE } from './minimum-degree.ts';
import { footprintOf, Multifrontal } from './multifrontal.ts';
import { adjacencyOf, lowerTriangleOf, type Pairs } from './pattern.ts';
import { CompiledLdl } from './static/compiled-ldl.ts';
import { planOf } from './static/plan.ts';
import { UpLooking } from './up-looking.ts';

/** Dense fronts pay from this many multiply-adds for each entry of L. */
const SUPERNODAL_DENSITY = 12;
/** With fewer entries or multiply-adds, compiled code does not repay its setting up. */
const WORTH_COMPILED = 5000;
/** Well within what 32-bit addresses reach. */
const MOST_COMPILED_BYTES = 3e9;
/** The work of reading one entry while ordering. */
const ORDERING_COST = 6;
/** A second order is tried if a factorisation takes this many multiply-adds for each such entry. */
const FILL_RATING_PAYS = 30;
/** The work of nested dissection for each entry. It is tried where that is less than a few factorisations with the other order. */
const DISSECTION_COST = 600;
const DISSECTION_PAYS = 2;
/** With more entries, setting up the matrix has taken long enough to ask whether to stop. */
const LARGE_PATTERN = 1e5;

export interface LdlLimits {
  readonly mostOperations?: number;
  /** What the factors and their workspace may take. */
  readonly mostBytes?: number;
  /** Asked every few milliseconds. After a stop in the constructor the factor is not affordable. */
  readonly shouldStop?: () => boolean;
}

export interface LdlOptions extends LdlLimits {
  /**
   * By default `factor` pivots if the matrix is heavy. True makes it pivot however light that is. False is for a caller that uses only
   * `factorQuasiDefinite`, which is then faster.
   */
  readonly pivoting?: boolean;
}

/** L D L' of a symmetric matrix with a fixed pattern, which is analysed once. By Sylvester's law, D has the matrix's inertia. */
export class SparseLdl implements SymmetricValues, Pairs {
  /** The matrix, for the caller to fill. Entry e of `offDiagonal` is at (first[e], second[e]) and its mirror image. */
  readonly diagonal: Float64Array;
  readonly offDiagonal: Float64Array;
  /** Added to the diagonal in the factors, but not in `residual`, so that refinement takes it out again. */
  readonly regularisation: Float64Array;
  /** Multiply-adds of one factorisation, and entries of L below the diagonal, if no pivot is delayed. */
  readonly operations: number;
  readonly fill: number;
  /** False if the factor is beyond a limit; nothing else may then be used. */
  readonly affordable: boolean;
  /** The order and the pattern that it leads to. */
  readonly tree: EliminationTree | undefined;
  private readonly signs: Int8Array;
  private readonly negativeCount: number;
  private readonly build: (() => Factors) | undefined;
  private built: Factors | undefined;
  /** In its place while pivots are skipped. */
  private unpivoted: Factors | undefined;
  private skips: boolean = false;
  private threshold: number = LDL_FIRST_THRESHOLD;
  private ownWork: number = 0;
  private refinement: [Float64Array, Float64Array] | undefined;

  /** `kinds` tells of each diagonal entry whether it is POSITIVE, NEGATIVE or VANISHING. No pair may repeat. */
  constructor(
    kinds: Uint8Array,
    readonly first: Int32Array,
    readonly second: Int32Array,
    private readonly options: LdlOptions = {},
  ) {
    this.diagonal = new Float64Array(kinds.length);
    this.regularisation = new Float64Array(kinds.length);
    this.offDiagonal = new Float64Array(first.length);
    this.signs = new Int8Array(kinds.length);
    this.negativeCount = 0;
    for (let k = 0; k < kinds.length; k++) {
      this.signs[k] = kinds[k] === POSITIVE ? 1 : -1;
      if (kinds[k] !== POSITIVE) this.negativeCount++;
    }
    const tree = this.analyse(kinds, options);
    this.tree = tree;
    this.operations = tree?.operations ?? Infinity;
    this.fill = tree?.fill ?? 0;
    this.build = tree && this.chooseMethod(tree, options);
    this.affordable = this.build !== undefined;
  }

  /** Counted so far, in the time of a scalar multiply-add. */
  get work(): number {
    return this.ownWork + (this.built?.work ?? 0) + (this.unpivoted?.work ?? 0);
  }

  /**
   * Factorises a matrix that may be indefinite. Returns the number of negative pivots less the number expected, and the factors may be
   * used only if that is 0. A singular matrix may count as one short. NaN on overflow, or after a stop.
   */
  factor(): number {
    return this.factors().factorIndefinite(this, this.negativeCount, this.threshold);
  }

  /**
   * Factorises without pivoting. A pivot that times its expected sign is no more than `least` becomes `replacement` times that sign.
   * Returns how many did; NaN on overflow, or after a stop.
   */
  factorQuasiDefinite(least: number, replacement: number): number {
    return this.factors().factorQuasiDefinite(this, least, replacement);
  }

  /** Under `pivoting`: has later calls of `factor` do without, which is several times faster and may be inaccurate. Tells if they will. */
  skipPivots(skips: boolean): boolean {
    const { tree, options } = this;
    if (skips && tree && tree.operations >= WORTH_COMPILED)
      this.unpivoted ??= this.chooseMethod(tree, { ...options, pivoting: false })?.();
    this.skips = skips && this.unpivoted !== undefined;
    return this.skips;
  }

  /** Makes later calls of `factor` more accurate, and slower. False if they can be no more so. */
  pivotMoreStrictly(): boolean {
    if (!(this.built instanceof Multifrontal) || this.threshold >= LDL_LAST_THRESHOLD) return false;
    this.threshold = Math.min(LDL_LAST_THRESHOLD, 100 * this.threshold);
    return true;
  }

  /** `out` may be `rhs`. */
  solve(rhs: Float64Array, out: Float64Array): void {
    this.factors().solve(rhs, out);
  }

  /** Solves, and refines until no residual is above `enough` or the largest no longer halves. Returns that one. `out` is not `rhs`. */
  solveRefined(rhs: Float64Array, out: Float64Array, enough: number, mostRounds: number = 10): number {
    this.refinement ??= [new Float64Array(rhs.length), new Float64Array(rhs.length)];
    const [residual, trial] = this.refinement;
    this.solve(rhs, out);
    this.residual(rhs, out, residual);
    let error = largestOf(residual);
    for (let round = 0; round < mostRounds && error > enough; round++) {
      this.solve(residual, trial);
      for (let k = 0; k < trial.length; k++) trial[k] += out[k];
      this.residual(rhs, trial, residual);
      const [before, after] = [error, largestOf(residual)];
      if (after < before) {
        out.set(trial);
        error = after;
      }
      if (!(after < 0.5 * before)) break;
    }
    return error;
  }

  /** out = rhs - matrix x. */
  residual(rhs: Float64Array, x: Float64Array, out: Float64Array): void {
    const { first, second, diagonal, offDiagonal } = this;
    for (let k = 0; k < diagonal.length; k++) out[k] = rhs[k] - diagonal[k] * x[k];
    // Entries mostly come row by row, and a row's sum then stays in a register.
    for (let e = 0; e < first.length; ) {
      const row = second[e];
      const at = x[row];
      let sum = 0;
      do {
        const column = first[e];
        const entry = offDiagonal[e];
        sum += entry * x[column];
        out[column] -= entry * at;
      } while (++e < first.length && second[e] === row);
      out[row] -= sum;
    }
    this.ownWork += 2 * (first.length + diagonal.length);
  }

  private factors(): Factors {
    if (this.build === undefined) throw new Error('The factor is not affordable.');
    if (this.skips && this.unpivoted) return this.unpivoted;
    this.built ??= this.build();
    return this.built;
  }

  private analyse(kinds: Uint8Array, limits: LdlLimits): EliminationTree | undefined {
    const { shouldStop } = limits;
    if (this.first.length > LARGE_PATTERN && shouldStop?.()) return undefined;
    const graph = adjacencyOf(kinds.length, this);
    let reads = 0;
    const treeWithin = (mostOperations?: number, byFill = false, stage?: Uint8Array): EliminationTree | undefined => {
      const plain = (): MinimumDegree => new MinimumDegree(graph, kinds, byFill, stage);
      const compiled = (): MinimumDegree => new CompiledDegree(graph, kinds, byFill, stage);
      const search = this.first.length < WORTH_COMPILED ? plain() : compiledOrPlain(this.first.length, compiled, plain);
      const tree = treeOf(search, this, { ...limits, mostOperations });
      reads = search.work + graph.index.length;
      this.ownWork += ORDERING_COST * reads + 2 * (tree?.fill ?? 0);
      return tree;
    };
    let best = treeWithin(limits.mostOperations);
    if (best === undefined) return undefined;
    if (best.operations > FILL_RATING_PAYS * reads) best = treeWithin(best.operations, true) ?? best;
    const effort = DISSECTION_COST * (graph.index.length + kinds.length);
    if (best.operations >= DISSECTION_PAYS * effort) {
      const stage = dissect(graph, best.operations, shouldStop);
      this.ownWork += stage ? effort : effort / 4;
      best = (stage && treeWithin(best.operations, false, stage)) ?? best;
    }
    return shouldStop?.() ? undefined : best;
  }

  /** The numbers' memory is not taken before the first factorisation. Undefined if there is too little. */
  private chooseMethod(tree: EliminationTree, options: LdlOptions): (() => Factors) | undefined {
    const { mostBytes = Infinity, pivoting, shouldStop } = options;
    const { signs } = this;
    const byRows = (): Factors => new UpLooking(tree, signs, shouldStop);
    if (pivoting === false && tree.operations >= WORTH_COMPILED) {
      const plan = planOf(tree);
      const bytes = 8 * plan.values + 4 * (plan.rows + plan.targets) + 12 * this.first.length + 100 * signs.length;
      const compiled = (): Factors => new CompiledLdl(plan, this, signs, shouldStop ?? ((): boolean => false));
      if (bytes <= Math.min(mostBytes, MOST_COMPILED_BYTES)) return () => compiledOrPlain(0, compiled, byRows);
    }
    if (!pivoting && tree.operations <= SUPERNODAL_DENSITY * (tree.fill + signs.length))
      return 16 * tree.fill > mostBytes ? undefined : byRows;
    return inFronts(tree, this, signs, options);
  }
}

function treeOf(search: MinimumDegree, pairs: Pairs, limits: LdlLimits): EliminationTree | undefined {
  const { mostOperations = Infinity, mostBytes = Infinity, shouldStop } = limits;
  const order = search.run(mostOperations, shouldStop);
  return (
    order && eliminationTree(lowerTriangleOf(pairs, order), { mostOperations, mostFill: mostBytes / 8, shouldStop })
  );
}

function inFronts(
  tree: EliminationTree,
  pairs: Pairs,
  signs: Int8Array,
  limits: LdlLimits,
): (() => Factors) | undefined {
  const { mostBytes = Infinity, shouldStop } = limits;
  if (shouldStop?.()) return undefined;
  const fronts = assemblyTree(tree, pairs);
  const footprint = footprintOf(fronts);
  const doubles = footprint.values + footprint.workspace + footprint.nodes / 2;
  if (footprint.workspace > MOST_WORKSPACE_DOUBLES || 8 * doubles > mostBytes) return undefined;
  return () => new Multifrontal(fronts, pairs, signs, footprint, mostBytes / 8, shouldStop);
}
