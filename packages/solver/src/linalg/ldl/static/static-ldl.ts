import { LDL_ZERO_PIVOT } from '../../../numerics/tolerances/linear-algebra.ts';
import type { Int } from '../../arrays.ts';
import { PASSED_ENTRY_COST, VECTOR_COST } from '../assembly-tree.ts';
import type { Factors, SymmetricValues } from '../factors.ts';
import type { Pairs } from '../pattern.ts';
import { LightColumns } from './light-columns.ts';
import { PanelSolves } from './panel-solves.ts';
import { Panels } from './panels.ts';
import { PivotRule } from './pivot-rule.ts';
import type { Plan } from './plan.ts';
import { Storage } from './storage.ts';

/** The time that a solve takes for an entry of L, in scalar multiply-adds. */
const SOLVE_COST = 1;

/** L D L' of a quasi-definite matrix. With no pivoting the place of every entry is known beforehand. It is meant to run compiled. */
export class StaticLdl implements Factors {
  private ownWork: number = 0;
  private readonly storage: Storage;
  private readonly rule: PivotRule;
  private readonly light: LightColumns;
  private readonly panels: Panels;
  private readonly solves: PanelSolves;
  private readonly x: Float64Array;

  constructor(
    private readonly plan: Plan,
    pairs: Pairs,
    signs: Int8Array,
    shouldStop: () => boolean,
  ) {
    this.storage = new Storage(plan, pairs);
    this.rule = new PivotRule(signs);
    this.light = new LightColumns(this.storage, this.rule);
    this.panels = new Panels(this.storage, this.rule, shouldStop);
    this.solves = new PanelSolves(this.storage);
    this.x = new Float64Array(signs.length + 1);
  }

  get work(): number {
    return this.ownWork + VECTOR_COST * this.panels.operations + (PASSED_ENTRY_COST / 2) * this.panels.scattered;
  }

  /** Takes every pivot as it comes, so the caller must check that the factors are accurate. */
  factorIndefinite(values: SymmetricValues, expected: number): number {
    const replaced = this.factorQuasiDefinite(values, -Infinity, LDL_ZERO_PIVOT);
    return Number.isNaN(replaced) ? replaced : this.rule.negative - expected;
  }

  factorQuasiDefinite(
    { diagonal, regularisation, offDiagonal }: SymmetricValues,
    least: number,
    replacement: number,
  ): number {
    const { rule, plan } = this;
    this.clear(plan.targets);
    const { value, diagonalAt, entryAt } = this.storage;
    for (let k = 0; k < diagonalAt.length; k++) value[diagonalAt[k]] = diagonal[k] + regularisation[k];
    for (let e = 0; e < entryAt.length; e++) value[entryAt[e]] = offDiagonal[e];
    rule.least = least;
    rule.replacement = replacement;
    rule.replaced = rule.negative = 0;
    rule.hasOverflowed = false;
    this.ownWork += plan.targets + 4 * diagonalAt.length + entryAt.length;
    return this.eliminate() && !rule.hasOverflowed ? rule.replaced : Number.NaN;
  }

  solve(rhs: Float64Array, out: Float64Array): void {
    const { size } = this.storage;
    this.x.set(rhs);
    this.x[size] = 0;
    this.substitute();
    out.set(this.x.subarray(0, size));
    this.ownWork += SOLVE_COST * (this.plan.values + 2 * this.plan.rows);
  }

  /** @compiled */
  protected clear(targets: Int): void {
    if (this.storage.value.length === 0) this.storage.lay(targets);
    else this.storage.value.fill(0);
  }

  /** False after a stop. @compiled */
  protected eliminate(): boolean {
    this.light.eliminate();
    return this.panels.eliminate();
  }

  /** @compiled */
  protected substitute(): void {
    this.light.forward(this.x);
    this.solves.forward(this.x, this.panels.inverse);
    this.solves.backward(this.x);
    this.light.backward(this.x);
  }
}
