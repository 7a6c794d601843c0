import { type Int, withBytes, withDoubles } from '../../linalg/arrays.ts';
import { AT_LOWER, BASIC } from '../../linalg/basis.ts';
import type { Journal } from '../../linalg/journal.ts';
import type { LinearRow } from '../../linalg/row.ts';
import type { LpColumns, LpSolver, LpStatus, LpTolerances } from './lp-solver.ts';
import { DEFAULT_LP_TOLERANCES } from './lp-solver.ts';
import { type BasicSolution, joined, type PackedLp } from './packed-lp.ts';
import { decodeStatus, decodeWeight, encodeWeight, FIRST_WEIGHT_CODE } from './simplex/basis-code.ts';
import { Crossover } from './simplex/crossover.ts';
import { SimplexDriver } from './simplex/driver.ts';
import { recover, troubles } from './simplex/recovery.ts';
import { SavedVertex } from './simplex/saved-vertex.ts';
import { ScaledLp } from './simplex/scaled-lp.ts';
import { LpSolution } from './simplex/solution.ts';
import { Vertex } from './simplex/vertex.ts';

/** A step of compiled code takes this share of the time of a unit of work elsewhere. */
const WORK_A_STEP = 0.6;

/**
 * Our own simplex code behind `LpSolver`. A change only records what it makes stale; the next solve brings that up to date.
 * `CompiledLp` runs the marked methods, with all that they call, as WebAssembly, and gives the same bits.
 */
export class SimplexLp implements LpSolver {
  readonly columnCount: Int;
  readonly ray: Float64Array;
  interrupted: () => boolean = neverInterrupted;

  private readonly program: ScaledLp;
  private readonly vertex: Vertex;
  private readonly driver: SimplexDriver;
  private readonly crossover: Crossover;
  private readonly solution: LpSolution;
  private readonly saved: SavedVertex;
  private isSaved: boolean = false;
  /** Compiled methods see only fields, so arrays pass to and from them through these. */
  private bytes: Uint8Array = new Uint8Array(0);
  private multipliers: Float64Array = new Float64Array(0);
  private costsChanged: boolean = false;
  /** How many changes the last solve published, or -1 for all. */
  private published: Int = -1;
  /** The scales are chosen anew once there are more rows than this. */
  private rowsScaledFor: number = -1;

  constructor(columns: LpColumns) {
    this.program = new ScaledLp(columns);
    this.columnCount = this.program.columnCount;
    this.vertex = new Vertex(this.program);
    this.driver = new SimplexDriver(this.vertex);
    this.crossover = new Crossover(this.vertex, this.driver.budget);
    this.solution = new LpSolution(this.columnCount);
    this.saved = new SavedVertex(this.vertex);
    this.ray = new Float64Array(this.columnCount);
  }

  get rowCount(): number {
    return this.program.matrix.rowCount;
  }

  get objective(): number {
    return this.solution.objective;
  }

  get bound(): number {
    return this.solution.bound;
  }

  get primal(): Float64Array {
    return this.solution.primal;
  }

  get rowActivity(): Float64Array {
    return this.solution.rowActivity;
  }

  get rowDual(): Float64Array {
    return this.solution.rowDual;
  }

  get reducedCost(): Float64Array {
    return this.solution.reducedCost;
  }

  get iterations(): number {
    return this.driver.budget.iterations;
  }

  get work(): number {
    return Math.round(WORK_A_STEP * this.driver.budget.work);
  }

  get changedVariables(): Int32Array | undefined {
    return this.published < 0 ? undefined : this.vertex.changes.places.subarray(0, this.published);
  }

  forgiveRows(tolerance: number): void {
    this.driver.easing.lenientRows = this.rowCount;
    this.driver.easing.lenientTolerance = tolerance;
  }

  setColumnBounds(column: number, lower: number, upper: number): void {
    const program = this.program;
    const inverse = 1 / program.scale[column];
    program.lower[column] = lower * inverse;
    program.upper[column] = upper * inverse;
    this.vertex.changes.note(column);
  }

  setRowSides(row: number, lower: number, upper: number): void {
    this.vertex.changes.isWhole = true;
    this.setColumnBounds(this.columnCount + row, lower, upper);
  }

  setBox(lower: Float64Array, upper: Float64Array, farthest: number, moved?: Journal): void {
    if (moved && !moved.isWhole) {
      for (let k = 0; k < moved.count; k++) {
        const j = moved.places[k];
        this.setColumnBounds(j, loosened(lower[j], farthest), -loosened(-upper[j], farthest));
      }
      return;
    }
    this.vertex.changes.isWhole = true;
    this.program.lower.set(lower);
    this.program.upper.set(upper);
    this.scaleBox(farthest);
  }

  /** @compiled */
  protected scaleBox(farthest: number): void {
    const { lower, upper, scale, columnCount } = this.program;
    for (let j = 0; j < columnCount; j++) {
      const inverse = 1 / scale[j];
      lower[j] = loosened(lower[j], farthest) * inverse;
      upper[j] = -loosened(-upper[j], farthest) * inverse;
    }
    this.vertex.work += columnCount;
  }

  setCost(column: number, cost: number): void {
    if (this.program.givenCost[column] === cost) return;
    this.program.givenCost[column] = cost;
    this.program.costChanges++;
    this.vertex.changes.isWhole = true;
    this.costsChanged = true;
  }

  /** Makes room for that many rows and entries in all, which spares the copies of growing by steps. */
  reserve(rowCount: number, entryCount: number): void {
    this.program.reserve(this.columnCount + rowCount);
    this.program.matrix.rows.reserve(rowCount, entryCount);
    this.vertex.reserve(this.columnCount + rowCount);
    this.solution.reserveRows(rowCount);
  }

  addRow(row: LinearRow): void {
    this.program.addRow(row);
    this.vertex.addSlack();
    this.solution.reserveRows(this.rowCount);
    this.vertex.work += 4 * row.index.length + 20;
  }

  /** Gives an LP without rows those of `packed`. Its solves then end only at a basis that is optimal. */
  loadRows(packed: PackedLp): void {
    this.driver.needsOptimalBasis = true;
    this.program.loadRows(packed);
    this.vertex.resetToSlackBasis();
    this.vertex.factor.reserveRows(this.rowCount);
    this.vertex.work += 4 * packed.index.length;
  }

  /** That of the last solve. */
  basicSolution(): BasicSolution {
    const { columnCount, rowCount } = this;
    return {
      values: joined(this.primal, this.rowActivity.subarray(0, rowCount)),
      prices: joined(this.reducedCost, this.rowDual.subarray(0, rowCount)),
      statuses: this.vertex.status.slice(0, columnCount + rowCount),
    };
  }

  replaceRow(position: number, row: LinearRow): void {
    const { vertex, program } = this;
    program.replaceRow(position, row);
    vertex.doubtTolerance(this.columnCount + position);
    vertex.work += 6 * row.index.length + 20;
    if (vertex.factorStale || vertex.factor.slotOfRow[position] >= 0) vertex.invalidate();
    else vertex.x[this.columnCount + position] = program.matrix.rowTimes(position, vertex.x);
  }

  deleteRows(doomed: Uint8Array): void {
    this.passBytes(doomed);
    this.deleteMarkedRows();
  }

  /** @compiled */
  protected deleteMarkedRows(): void {
    const { vertex, program, columnCount, rowCount, bytes: doomed } = this;
    let first = 0;
    while (first < rowCount && doomed[first] !== 1) first++;
    if (first === rowCount) return;
    vertex.changes.isWhole = true;
    let kept = first;
    for (let i = first; i < rowCount; i++) {
      if (doomed[i] !== 1) {
        program.moveSlack(columnCount + i, columnCount + kept);
        vertex.moveSlack(columnCount + i, columnCount + kept++);
      } else if (vertex.status[columnCount + i] !== BASIC) {
        vertex.invalidate();
      } else if (vertex.factor.slotOfRow[i] >= 0) {
        vertex.factorStale = true;
      }
    }
    vertex.work += 3 * (program.matrix.entryCount - program.matrix.rows.start[first]);
    program.matrix.deleteRows(doomed, first);
  }

  solve(
    cutoff: number = Infinity,
    iterationLimit: number = Infinity,
    tolerances: LpTolerances = DEFAULT_LP_TOLERANCES,
  ): LpStatus {
    const { program, vertex, driver } = this;
    const costsChanged = this.costsChanged && !vertex.primalStale;
    this.refreshScales();
    if (this.hasEmptyRange(tolerances.primal)) {
      driver.safeBound.fromNothing();
      driver.safeBound.reducedCost.fill(0);
      this.publish(true, false);
      return 'infeasible';
    }
    driver.primalTolerance = tolerances.primal;
    driver.dualTolerance = tolerances.dual;
    driver.budget.interrupted = this.interrupted;
    driver.budget.limit = driver.budget.iterations + iterationLimit;
    let status = this.attempt(cutoff, costsChanged);
    if (status === 'failed') status = recover(vertex, driver, (): LpStatus => this.attempt(cutoff, false));
    if (status === 'optimal' && !driver.tight) troubles.looseBounds++;
    if (status === 'unbounded') {
      for (let j = 0; j < this.columnCount; j++) this.ray[j] = driver.primal.ray[j] * program.scale[j];
    }
    this.publish(status === 'infeasible', status === 'optimal');
    return status;
  }

  /** @compiled */
  protected attempt(cutoff: number, costsChanged: boolean): LpStatus {
    return this.driver.attempt(cutoff / this.program.costUnit, costsChanged);
  }

  /** @compiled */
  protected publish(infeasible: boolean, optimal: boolean): void {
    const { vertex } = this;
    const { changes } = vertex;
    const { safeBound } = this.driver;
    this.solution.publish(vertex, safeBound, infeasible);
    this.published = changes.isWhole ? -1 : changes.count;
    vertex.work += 4 * changes.sizeWithin(this.program.variableCount) + 200;
    if (!optimal || safeBound.value === -Infinity) return;
    this.saved.differences.noteAllOf(changes);
    vertex.forgetChanges();
  }

  /** @compiled */
  publishInterim(): boolean {
    const { vertex, driver } = this;
    if (vertex.factorStale || vertex.primalStale || vertex.dualStale) return false;
    driver.safeBound.fromVertex();
    this.publish(false, false);
    return true;
  }

  /** A copy of the LP as the simplex method has scaled it. */
  scaledCopy(): PackedLp {
    this.refreshScales();
    const { columnCount, variableCount, matrix, cost, lower, upper } = this.program;
    const { rowCount, entryCount, rows } = matrix;
    return {
      columnCount,
      rowCount,
      cost: cost.slice(),
      start: rows.start.slice(0, rowCount + 1),
      index: rows.index.slice(0, entryCount),
      value: rows.value.slice(0, entryCount),
      lower: lower.slice(0, variableCount),
      upper: upper.slice(0, variableCount),
    };
  }

  /** A point of that copy in true figures. */
  unscaled({ values, prices, statuses }: BasicSolution): BasicSolution {
    const { scale, costUnit } = this.program;
    return {
      values: values.map((value, v) => value * scale[v]),
      prices: prices.map((price, v) => (price * costUnit) / scale[v]),
      statuses,
    };
  }

  /** Goes from a nearly optimal point of the scaled copy to a basis, from which `solve` has little left to do, unless it is interrupted. */
  crossOver({ values, prices, statuses }: BasicSolution): void {
    const { vertex, driver } = this;
    vertex.invalidate();
    vertex.x.set(values);
    vertex.d.set(prices);
    vertex.status.set(statuses);
    driver.budget.interrupted = this.interrupted;
    this.push();
  }

  /** @compiled */
  protected push(): void {
    this.crossover.run();
  }

  /** About how many variables lie outside their bounds, or in the primal simplex method, have a reduced cost of the wrong sign. */
  get violations(): number {
    return this.driver.primal.candidates || this.vertex.suspectCount;
  }

  /** The work of one pass over it. */
  get size(): number {
    return this.program.variableCount + this.program.matrix.entryCount;
  }

  /** Ties are broken otherwise. */
  set seed(seed: number) {
    this.driver.budget.seed = seed % 2 ** 30;
  }

  /** Has `interrupted` asked at least so often. */
  pollEvery(work: number): void {
    const { budget } = this.driver;
    budget.pollWork = Math.min(budget.pollWork, work / WORK_A_STEP);
    budget.nextPoll = budget.pollWork;
  }

  /** Counts work that was done for it elsewhere. */
  charge(work: number): void {
    this.vertex.work += work / WORK_A_STEP;
  }

  getBasis(): Uint8Array {
    this.encodeBasis();
    return this.bytes.slice(0, this.program.variableCount);
  }

  /** @compiled */
  protected encodeBasis(): void {
    const { status, weight } = this.vertex;
    const count = this.program.variableCount;
    this.bytes = withBytes(this.bytes, count);
    const basis = this.bytes;
    for (let v = 0; v < count; v++) basis[v] = status[v] === BASIC ? encodeWeight(weight[v]) : status[v];
  }

  setBasis(basis: Uint8Array): void {
    this.passBytes(basis);
    this.decodeBasis(basis.length);
  }

  /** @compiled */
  protected decodeBasis(length: Int): void {
    const { vertex, columnCount, bytes: basis } = this;
    const { status, weight } = vertex;
    vertex.changes.isWhole = true;
    let same = true;
    for (let v = 0, count = this.program.variableCount; v < count; v++) {
      const wanted = v < length ? decodeStatus(basis[v]) : v < columnCount ? AT_LOWER : BASIC;
      if ((wanted === BASIC) !== (status[v] === BASIC)) {
        same = false;
        weight[v] = 1;
      }
      status[v] = wanted;
    }
    if (same) return;
    for (let v = 0, count = Math.min(length, this.program.variableCount); v < count; v++) {
      if (basis[v] >= FIRST_WEIGHT_CODE) weight[v] = decodeWeight(basis[v]);
    }
    vertex.invalidate();
  }

  columnStatus(column: number): number {
    return this.vertex.status[column];
  }

  rowStatus(row: number): number {
    return this.vertex.status[this.columnCount + row];
  }

  checkpoint(): void {
    this.refreshScales();
    this.save();
    this.isSaved = true;
  }

  /** @compiled */
  protected save(): void {
    this.saved.save(this.solution);
  }

  rollBack(): void {
    if (!this.isSaved) throw new Error('rollBack needs a checkpoint.');
    this.refreshScales();
    if (this.saved.restoreCosts()) {
      this.program.scaleCosts();
      this.vertex.changes.isWhole = true;
    }
    this.restore();
  }

  /** @compiled */
  protected restore(): void {
    this.saved.restore(this.solution);
  }

  tableauMultipliers(column: number, multipliers: Float64Array): boolean {
    if (!this.findMultipliers(column)) return false;
    multipliers.set(this.multipliers.subarray(0, this.rowCount));
    return true;
  }

  /** @compiled */
  protected findMultipliers(column: Int): boolean {
    this.multipliers = withDoubles(this.multipliers, this.rowCount);
    const { vertex, columnCount, multipliers } = this;
    if (vertex.factorStale) vertex.refactor();
    if (vertex.status[column] !== BASIC) return false;
    vertex.computeInverseRow(column);
    const { index, value, count } = vertex.inverseRow;
    const scale = this.program.scale;
    multipliers.fill(0, 0, this.rowCount);
    for (let k = 0; k < count; k++) {
      const row = index[k];
      if (vertex.status[columnCount + row] === BASIC) continue;
      multipliers[row] = (value[row] * scale[column]) / scale[columnCount + row];
    }
    return true;
  }

  private passBytes(bytes: Uint8Array): void {
    this.bytes = withBytes(this.bytes, bytes.length);
    this.bytes.set(bytes);
  }

  private refreshScales(): void {
    const { program, vertex } = this;
    if (this.rowCount > this.rowsScaledFor) {
      this.rowsScaledFor = 2 * this.rowCount + 4;
      program.rescale();
      vertex.invalidate();
      vertex.work += 30 * program.matrix.entryCount;
      this.costsChanged = true;
    }
    if (!this.costsChanged) return;
    program.scaleCosts();
    vertex.dualStale = true;
    vertex.changes.isWhole = true;
    this.costsChanged = false;
  }

  /** Whether some column or row has bounds that no value can meet. @compiled */
  protected hasEmptyRange(tolerance: number): boolean {
    const { lower, upper, scale, variableCount } = this.program;
    const { changes } = this.vertex;
    const { isWhole, places } = changes;
    for (let k = 0, count = changes.sizeWithin(variableCount); k < count; k++) {
      const v = isWhole ? k : places[k];
      // Not a number for equal infinities.
      if (upper[v] - lower[v] >= 0) continue;
      if ((lower[v] - upper[v]) * scale[v] > tolerance || Math.abs(lower[v]) === Infinity) return true;
    }
    return false;
  }
}

function loosened(lowerBound: number, farthest: number): number {
  return Math.abs(lowerBound) <= farthest ? lowerBound : lowerBound > 0 ? farthest : -Infinity;
}

function neverInterrupted(): boolean {
  return false;
}
