import { type Int, withBytes, withDoubles, withIntegers } from '../../../linalg/arrays.ts';
import { AT_LOWER, AT_UPPER, AT_ZERO, BASIC } from '../../../linalg/basis.ts';
import { Journal } from '../../../linalg/journal.ts';
import { BasisFactor } from '../../../linalg/lu/factor.ts';
import type { Matrix } from '../../../linalg/matrix.ts';
import { SparseVector } from '../../../linalg/sparse-vector.ts';
import { DUAL_SLACK, SHIFT_MARGIN } from '../../../numerics/tolerances/simplex.ts';
import { RowProduct } from './row-product.ts';
import type { ScaledLp } from './scaled-lp.ts';

/** A move to a bound farther off than this would wipe out the digits of the other values. */
export const FAR: number = 1e9;

/** Iterative refinement magnifies its residual by this, since FTRAN and BTRAN drop tiny entries. */
export const REFINEMENT_MAGNIFIER: number = 2 ** 60;

/** A basis of a program, with its factors and its primal and dual values. Arrays are by variable, and scaled. */
export class Vertex {
  readonly program: ScaledLp;
  readonly matrix: Matrix;
  readonly factor: BasisFactor;
  readonly rowProduct: RowProduct;
  status: Uint8Array = new Uint8Array(0);
  x: Float64Array = new Float64Array(0);
  /** Reduced costs under the shifted costs. A slack's is its row's dual. */
  d: Float64Array = new Float64Array(0);
  /** What has been added to each cost, to keep dual feasibility or to break ties. */
  shift: Float64Array = new Float64Array(0);
  shifted: boolean = false;
  /** For a basic variable, about the squared norm of its row of the inverse. */
  weight: Float64Array = new Float64Array(0);
  /** How far each variable may pass its bounds. */
  tolerance: Float64Array = new Float64Array(0);
  /** From this variable on, the tolerances must be set anew before the next attempt. */
  firstOddTolerance: Int = 0;

  /**
   * The variables whose bounds, value, reduced cost, weight or status may differ from those at the last optimum. All others are known
   * to be in order, so a solve that moves little costs little.
   */
  readonly changes: Journal = new Journal();
  /** The columns and the objective at that optimum. */
  private lastX: Float64Array = new Float64Array(0);
  private lastObjective: number = 0;

  factorStale: boolean = true;
  primalStale: boolean = true;
  dualStale: boolean = true;
  work: number = 0;
  /** How often a basis turned out singular. */
  repairs: number = 0;

  /** Holds every basic variable that violates a bound, and perhaps some that no longer do. */
  suspects: Int32Array = new Int32Array(0);
  suspectCount: Int = 0;
  isSuspect: Uint8Array = new Uint8Array(0);

  /** The leaving variable's row of the inverse, by row; and its row of the tableau, by variable. */
  readonly inverseRow: SparseVector = new SparseVector();
  readonly tableauRow: SparseVector = new SparseVector();
  /** The entering variable's column of the tableau. */
  readonly tableauColumn: SparseVector = new SparseVector();
  /** For each variable in `tableauColumn`, its row of the inverse times `inverseRow`. */
  readonly rowProducts: SparseVector = new SparseVector();
  /** Empty between uses. */
  readonly byRow: SparseVector = new SparseVector();
  readonly byVariable: SparseVector = new SparseVector();
  private activity: Float64Array = new Float64Array(0);

  constructor(program: ScaledLp) {
    this.program = program;
    this.matrix = program.matrix;
    this.factor = new BasisFactor(program.matrix);
    this.rowProduct = new RowProduct(program);
    this.reserve(program.columnCount + 1);
    this.resetToSlackBasis();
  }

  resetToSlackBasis(): void {
    const { columnCount, variableCount } = this.program;
    this.status.fill(AT_ZERO, 0, columnCount);
    this.status.fill(BASIC, columnCount, variableCount);
    this.weight.fill(1);
    this.invalidate();
  }

  invalidate(): void {
    this.factorStale = true;
    this.primalStale = true;
    this.dualStale = true;
    this.changes.isWhole = true;
  }

  /** At an optimum. */
  forgetChanges(): void {
    const { changes, x } = this;
    const { columnCount, variableCount } = this.program;
    const { isWhole, places, count } = changes;
    if (!isWhole) this.lastObjective = this.objective;
    for (let k = 0; k < count && !isWhole; k++) if (places[k] < columnCount) this.lastX[places[k]] = x[places[k]];
    changes.clear(variableCount);
    if (!isWhole || changes.isWhole) return;
    this.lastX = withDoubles(this.lastX, columnCount);
    for (let j = 0; j < columnCount; j++) this.lastX[j] = x[j];
    this.lastObjective = this.program.objectiveAt(x);
  }

  get objective(): number {
    const { changes, x, lastX } = this;
    const { cost, columnCount } = this.program;
    if (changes.isWhole) return this.program.objectiveAt(x);
    let rise = 0;
    for (let k = 0; k < changes.count; k++) {
      const j = changes.places[k];
      if (j < columnCount) rise += cost[j] * (x[j] - lastX[j]);
    }
    return this.lastObjective + rise;
  }

  /** Takes in the program's last row, as basic. */
  addSlack(): void {
    const row = this.matrix.rowCount - 1;
    const slack = this.program.columnCount + row;
    if (slack >= this.x.length || row >= this.activity.length) this.reserve(slack + 1);
    this.factor.addRow(row);
    this.doubtTolerance(slack);
    this.status[slack] = BASIC;
    this.x[slack] = this.primalStale ? 0 : this.matrix.rowTimes(row, this.x);
    this.d[slack] = 0;
    this.weight[slack] = 1;
  }

  moveSlack(from: number, to: number): void {
    this.doubtTolerance(to);
    this.status[to] = this.status[from];
    this.x[to] = this.x[from];
    this.d[to] = this.d[from];
    this.weight[to] = this.weight[from];
    if (!this.factorStale) this.factor.moveRow(from - this.program.columnCount, to - this.program.columnCount);
  }

  doubtTolerance(variable: number): void {
    this.changes.isWhole = true;
    this.firstOddTolerance = Math.min(this.firstOddTolerance, variable);
  }

  /** Widens a tolerance for the rest of the attempt. */
  excuse(variable: number, tolerance: number): void {
    this.tolerance[variable] = tolerance;
    this.doubtTolerance(variable);
  }

  refactor(): void {
    this.matrix.refreshColumns();
    this.factorStale = false;
    if (this.factor.build(this.status)) return;
    this.repairs++;
    this.changes.isWhole = true;
    this.primalStale = true;
    this.dualStale = true;
  }

  removeShifts(): void {
    if (!this.shifted) return;
    this.shift.fill(0);
    this.shifted = false;
    this.dualStale = true;
  }

  /** Catches up on the columns that the tableau's rows left out, before any of them is freed. */
  updateFixedDuals(reducedCost: Float64Array): void {
    const { status, d, rowProduct } = this;
    if (!rowProduct.skippedFixed || this.dualStale) return;
    rowProduct.skippedFixed = false;
    const { lower, upper, columnCount } = this.program;
    const { isWhole, places } = this.changes;
    const count = this.changes.sizeWithin(columnCount);
    for (let k = 0; k < count; k++) {
      const j = isWhole ? k : places[k];
      if (j < columnCount && lower[j] >= upper[j] && status[j] !== BASIC) d[j] = reducedCost[j];
    }
    this.work += count;
  }

  shiftCost(variable: number, amount: number): void {
    this.shift[variable] += amount;
    this.d[variable] += amount;
    this.shifted = true;
    this.changes.note(variable);
  }

  computeDuals(): void {
    const { status, d, shift, byVariable, byRow, shifted } = this;
    const { cost, columnCount, variableCount } = this.program;
    for (let v = 0; v < variableCount; v++) {
      const own = (v < columnCount ? cost[v] : 0) + (shifted ? shift[v] : 0);
      d[v] = own;
      if (own !== 0 && status[v] === BASIC) byVariable.add(v, own);
    }
    this.factor.btran(byVariable, byRow);
    this.subtractRows(byRow);
    this.dualStale = false;
    this.rowProduct.skippedFixed = false;
  }

  /** One step of iterative refinement on the duals, given what is left of the reduced costs of the basic columns. */
  refineDuals(): void {
    const { status, d, byVariable, byRow } = this;
    const { cost, columnCount } = this.program;
    for (let j = 0; j < columnCount; j++) {
      const rest = this.matrix.accurateReducedCost(j, cost[j], d, columnCount);
      d[j] = rest;
      if (rest !== 0 && status[j] === BASIC) byVariable.add(j, rest * REFINEMENT_MAGNIFIER);
    }
    this.factor.btran(byVariable, byRow);
    for (let k = 0; k < byRow.count; k++) byRow.value[byRow.index[k]] /= REFINEMENT_MAGNIFIER;
    this.subtractRows(byRow);
    this.work += this.matrix.entryCount;
  }

  /**
   * Puts each variable that is not basic on a bound, and brings the basic ones and the suspects up to date. With `dualFeasible`
   * it takes the bound that the reduced cost asks for, and where there is none, shifts the cost.
   */
  settle(dualFeasible: boolean): void {
    const { status, x, d, primalStale } = this;
    const { lower, upper, variableCount } = this.program;
    this.changes.isWhole ||= primalStale;
    const { isWhole, places } = this.changes;
    const count = this.changes.sizeWithin(variableCount);
    for (let k = 0; k < count; k++) {
      const v = isWhole ? k : places[k];
      let side = status[v];
      if (side === BASIC) continue;
      const low = lower[v];
      const high = upper[v];
      const bound = side === AT_LOWER ? low : high;
      // Most are in their place.
      if (x[v] === bound && (side === AT_LOWER ? d[v] >= -DUAL_SLACK : side === AT_UPPER && d[v] <= DUAL_SLACK))
        continue;
      if (side === AT_ZERO || !(Math.abs(bound) < FAR || this.belongsAt(v, bound))) side = nearestSide(low, high);
      if (dualFeasible) {
        const slope = d[v];
        if (slope > DUAL_SLACK && side !== AT_LOWER) {
          if (high - low < FAR) side = AT_LOWER;
          else this.shiftToFeasible(v, side);
        } else if (slope < -DUAL_SLACK && side !== AT_UPPER) {
          if (high - low < FAR) side = AT_UPPER;
          else this.shiftToFeasible(v, side);
        }
      }
      status[v] = side;
      const target = side === AT_LOWER ? low : side === AT_UPPER ? high : 0;
      if (primalStale) x[v] = target;
      else if (target !== x[v]) this.moveNonbasic(v, target);
    }
    this.work += 2 * count;
    this.rowProduct.boundsChanged();
    if (primalStale) this.computePrimal();
    else this.followMoves();
    this.findSuspects();
  }

  /** The basic variables stay behind until `followMoves`. */
  moveNonbasic(variable: number, target: number): void {
    this.addColumn(variable, target - this.x[variable]);
    this.x[variable] = target;
    this.changes.note(variable);
  }

  followMoves(): void {
    const { byRow, byVariable } = this;
    if (byRow.count === 0) return;
    this.factor.ftran(byRow, byVariable, false);
    this.stepBasics(byVariable, 1);
    byVariable.clear();
  }

  /** Subtracts a multiple of a tableau column from the basic variables. */
  stepBasics(column: SparseVector, step: number): void {
    const { x, tolerance, suspects, isSuspect } = this;
    const { lower, upper } = this.program;
    const { index, value, count } = column;
    let suspectCount = this.suspectCount;
    for (let k = 0; k < count; k++) {
      const v = index[k];
      const moved = x[v] - step * value[v];
      x[v] = moved;
      // Without a branch, which the processor could not guess.
      const isNew = (+(moved < lower[v] - tolerance[v]) | +(moved > upper[v] + tolerance[v])) & ~isSuspect[v];
      isSuspect[v] |= isNew;
      suspects[suspectCount] = v;
      suspectCount += isNew;
    }
    this.suspectCount = suspectCount;
    this.changes.noteEntries(column);
    this.work += 3 * count;
  }

  suspect(variable: number): void {
    if (this.isSuspect[variable] === 1) return;
    this.isSuspect[variable] = 1;
    this.suspects[this.suspectCount++] = variable;
  }

  findSuspects(): void {
    const { x, tolerance, suspects, isSuspect, status } = this;
    const { lower, upper, variableCount } = this.program;
    for (let k = 0; k < this.suspectCount; k++) isSuspect[suspects[k]] = 0;
    const { isWhole, places } = this.changes;
    const visits = this.changes.sizeWithin(variableCount);
    let count = 0;
    for (let k = 0; k < visits; k++) {
      const v = isWhole ? k : places[k];
      if (x[v] >= lower[v] && x[v] <= upper[v]) continue;
      if ((x[v] >= lower[v] - tolerance[v] && x[v] <= upper[v] + tolerance[v]) || status[v] !== BASIC) continue;
      isSuspect[v] = 1;
      suspects[count++] = v;
    }
    this.suspectCount = count;
    this.work += visits;
  }

  /** By row, its value at the columns of `x`: for those among the changes, which the rows of moved columns join. The array is reused. */
  rowValues(): Float64Array {
    const { changes, matrix, x, lastX, activity } = this;
    const { columnCount, columnStart, columnEnd, columnRow } = matrix;
    for (let p = 0; p < changes.count && !changes.isWhole; p++) {
      const v = changes.places[p];
      if (v >= columnCount) {
        const row = v - columnCount;
        activity[row] = matrix.rowTimes(row, x);
        this.work += 4 + matrix.rows.start[row + 1] - matrix.rows.start[row];
      } else if (x[v] !== lastX[v])
        for (let k = columnStart[v]; k < columnEnd[v]; k++) changes.note(columnCount + columnRow[k]);
    }
    const work = changes.isWhole ? matrix.times(x, activity) : 0;
    this.work += work;
    return activity;
  }

  computeInverseRow(variable: number): void {
    this.inverseRow.clear();
    this.factor.inverseRow(variable, this.inverseRow);
  }

  /** From `inverseRow`. It may leave out the fixed columns. */
  computeTableauRow(): void {
    this.tableauRow.clear();
    this.rowProduct.compute(this.inverseRow, this.status, this.d, this.tableauRow);
  }

  computeTableauColumn(variable: number): void {
    this.tableauColumn.clear();
    this.addColumn(variable, 1);
    this.factor.ftran(this.byRow, this.tableauColumn, true);
  }

  /** As `computeTableauColumn`, and finds the `rowProducts` on the way. */
  computeColumnAndProducts(variable: number): void {
    this.tableauColumn.clear();
    this.rowProducts.clear();
    this.addColumn(variable, 1);
    this.factor.ftranPair(this.byRow, this.tableauColumn, this.inverseRow, this.rowProducts);
  }

  /** Exchanges two variables, given the tableau's row and column for them, and updates the duals. */
  pivot(entering: number, leaving: number, leavingSide: number): void {
    const { d, tableauRow } = this;
    const { index, value, count } = tableauRow;
    const step = d[entering] / value[entering];
    if (step !== 0) for (let k = 0; k < count; k++) d[index[k]] -= step * value[index[k]];
    d[entering] = 0;
    d[leaving] = -step;
    this.status[entering] = BASIC;
    this.status[leaving] = leavingSide;
    this.changes.noteEntries(tableauRow);
    this.factor.update(entering, leaving, this.tableauColumn.value[leaving]);
    this.work += count + 100;
  }

  /** How far the pivot computed from the row lies from that computed from the column, relative to its size. */
  pivotError(entering: number, leaving: number): number {
    const fromRow = this.tableauRow.value[entering];
    return Math.abs((this.tableauColumn.value[leaving] - fromRow) / fromRow);
  }

  /** Whether a variable is at its far bound already, or is drawn there by its reduced cost. */
  private belongsAt(variable: number, bound: number): boolean {
    if (Math.abs(bound) === Infinity) return false;
    const pull = this.status[variable] === AT_LOWER ? this.d[variable] : -this.d[variable];
    return this.x[variable] === bound || pull > DUAL_SLACK;
  }

  /** Leaves the reduced cost slightly on the feasible side, by an amount of its own, so that shifts make no ties. */
  private shiftToFeasible(variable: number, side: number): void {
    const margin = side === AT_ZERO ? 0 : (side === AT_LOWER ? SHIFT_MARGIN : -SHIFT_MARGIN) * (1 + scatter(variable));
    this.shiftCost(variable, margin - this.d[variable]);
  }

  private addColumn(variable: number, multiple: number): void {
    const { columnCount, columnStart, columnEnd, columnRow, columnValue } = this.matrix;
    const byRow = this.byRow;
    if (variable >= columnCount) {
      byRow.add(variable - columnCount, -multiple);
      return;
    }
    const end = columnEnd[variable];
    for (let k = columnStart[variable]; k < end; k++) byRow.add(columnRow[k], multiple * columnValue[k]);
    this.work += 2 * (end - columnStart[variable]);
  }

  private computePrimal(): void {
    const { status, x, byRow, byVariable, matrix } = this;
    const { columnCount, variableCount } = this.program;
    for (let v = 0; v < variableCount; v++) if (status[v] === BASIC) x[v] = 0;
    const activity = this.rowValues();
    for (let i = 0; i < matrix.rowCount; i++) {
      const rest = x[columnCount + i] - activity[i];
      if (rest !== 0) byRow.add(i, rest);
    }
    this.factor.ftran(byRow, byVariable, false);
    for (let k = 0; k < byVariable.count; k++) x[byVariable.index[k]] = byVariable.value[byVariable.index[k]];
    byVariable.clear();
    this.primalStale = false;
    this.work += 2 * variableCount;
  }

  /** Takes multipliers times [A, -I] off the reduced costs, and empties the multipliers. */
  private subtractRows(multipliers: SparseVector): void {
    const { d, status } = this;
    const { columnCount, variableCount } = this.program;
    const { start, index, value } = this.matrix.rows;
    this.changes.isWhole = true;
    let work = 2 * variableCount;
    for (let p = 0; p < multipliers.count; p++) {
      const i = multipliers.index[p];
      const y = multipliers.value[i];
      const end = start[i + 1];
      d[columnCount + i] += y;
      work += end - start[i];
      for (let k = start[i]; k < end; k++) d[index[k]] -= y * value[k];
    }
    for (let v = 0; v < variableCount; v++) if (status[v] === BASIC) d[v] = 0;
    multipliers.clear();
    this.work += work;
  }

  reserve(variables: number): void {
    this.x = withDoubles(this.x, variables);
    const length = this.x.length;
    this.status = withBytes(this.status, variables);
    this.isSuspect = withBytes(this.isSuspect, variables);
    this.suspects = withIntegers(this.suspects, length + 1);
    this.d = withDoubles(this.d, variables);
    this.activity = withDoubles(this.activity, variables - this.program.columnCount);
    this.shift = withDoubles(this.shift, variables);
    this.weight = withDoubles(this.weight, variables);
    this.tolerance = withDoubles(this.tolerance, variables);
    for (const vector of [
      this.inverseRow,
      this.tableauRow,
      this.tableauColumn,
      this.rowProducts,
      this.byRow,
      this.byVariable,
    ]) {
      vector.reserve(length + 1);
    }
  }
}

/** A number in [0, 1) that looks random but depends on the variable alone. */
export function scatter(variable: number): number {
  const mixed = Math.imul(variable + 1, 0x9e3779b1);
  return (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 8) / 0x1000000;
}

/** The bound nearer to zero; or zero itself, between two that are far. */
function nearestSide(lower: number, upper: number): number {
  if (lower <= -FAR && upper >= FAR) return AT_ZERO;
  return Math.abs(lower) <= Math.abs(upper) ? AT_LOWER : AT_UPPER;
}
