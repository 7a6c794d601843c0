import type { PathLp } from './path-lp.ts';
import type { PathPoint } from './path-point.ts';

/** What an iterate lacks of an optimum. */
export class Residuals {
  /** By variable: a row's variable less its activity; and a cost less what the duals and multipliers make of it. */
  readonly primal: Float64Array;
  readonly dual: Float64Array;
  /** By bound: the true slack less the iterate's. */
  readonly miss: Float64Array;
  /** The largest entries. */
  primalError: number = 0;
  dualError: number = 0;
  objective: number = 0;
  /** s'z */
  gap: number = 0;
  /** Root mean squares of x and y. */
  typicalValue: number = 0;
  typicalPrice: number = 0;

  constructor(private readonly lp: PathLp) {
    this.primal = new Float64Array(lp.variableCount);
    this.dual = new Float64Array(lp.variableCount);
    this.miss = new Float64Array(lp.boundCount);
  }

  measure(point: PathPoint): void {
    const { x, y, s, z } = point;
    const { primal, dual, miss } = this;
    const { start, index, value, cost, variable, sign, side, isFixed, columnCount, variableCount, boundCount } =
      this.lp;
    let objective = 0;
    let primalError = 0;
    let prices = 0;
    for (let j = 0; j < columnCount; j++) {
      dual[j] = cost[j];
      objective += cost[j] * x[j];
    }
    for (let v = columnCount, k = 0; v < variableCount; v++) {
      const price = y[v];
      let rest = x[v];
      for (const end = start[v - columnCount + 1]; k < end; k++) {
        rest -= value[k] * x[index[k]];
        dual[index[k]] -= value[k] * price;
      }
      primal[v] = rest;
      dual[v] = price;
      prices += price * price;
      if (Math.abs(rest) > primalError) primalError = Math.abs(rest);
    }
    let gap = 0;
    for (let k = 0; k < boundCount; k++) {
      miss[k] = sign[k] * x[variable[k]] - side[k] - s[k];
      dual[variable[k]] -= sign[k] * z[k];
      gap += s[k] * z[k];
      if (Math.abs(miss[k]) > primalError) primalError = Math.abs(miss[k]);
    }
    let dualError = 0;
    let values = 0;
    for (let v = 0; v < variableCount; v++) {
      dual[v] *= 1 - isFixed[v];
      values += x[v] * x[v];
      if (Math.abs(dual[v]) > dualError) dualError = Math.abs(dual[v]);
    }
    this.objective = objective;
    this.gap = gap;
    this.primalError = primalError;
    this.dualError = dualError;
    this.typicalValue = Math.sqrt(values / variableCount);
    this.typicalPrice = Math.sqrt(prices / (variableCount - columnCount + 1));
  }
}
