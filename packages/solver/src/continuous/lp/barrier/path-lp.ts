import type { Int } from '../../../linalg/arrays.ts';
import { PATH_FAR_BOUND } from '../../../numerics/tolerances/barrier.ts';
import type { PackedLp } from '../packed-lp.ts';

/** The LP as the barrier sees it: minimise cost'x with A x = the rows' variables, and sign[k] * variable[k] >= side[k] for each bound k. A fixed variable has no bounds. */
export class PathLp {
  readonly columnCount: Int;
  readonly variableCount: Int;
  readonly boundCount: Int;
  readonly start: Int32Array;
  readonly index: Int32Array;
  readonly value: Float64Array;
  readonly cost: Float64Array;
  readonly isFixed: Uint8Array;
  readonly variable: Int32Array;
  readonly sign: Float64Array;
  readonly side: Float64Array;

  constructor({ columnCount, start, index, value, cost, lower, upper }: PackedLp) {
    this.columnCount = columnCount;
    this.variableCount = lower.length;
    this.start = start;
    this.index = index;
    this.value = value;
    this.cost = cost;
    this.isFixed = new Uint8Array(lower.length);
    const room = 2 * lower.length;
    const [variable, sign, side] = [new Int32Array(room), new Float64Array(room), new Float64Array(room)];
    let count = 0;
    for (let v = 0; v < lower.length; v++) {
      this.isFixed[v] = +(lower[v] >= upper[v]);
      for (let way = 1; way >= -1 && this.isFixed[v] === 0; way -= 2) {
        variable[count] = v;
        sign[count] = way;
        side[count] = way > 0 ? lower[v] : -upper[v];
        if (side[count] > -PATH_FAR_BOUND) count++;
      }
    }
    this.boundCount = count;
    this.variable = variable.slice(0, count);
    this.sign = sign.slice(0, count);
    this.side = side.slice(0, count);
  }
}
