import type { Problem } from '../ir/problem.ts';
import { Switches } from '../ir/switches.ts';
import type { LinearRow } from '../linalg/row.ts';
import { LEAST_VARIABLE_BOUND_SLOPE } from '../numerics/tolerances/propagation.ts';
import { CliqueTable } from './clique-table.ts';
import type { Domain } from './domain.ts';
import type { Prober } from './propagation/prober.ts';

/** sign * column <= constant + slope * integer, at every wanted point. */
export interface VariableBound {
  readonly column: number;
  readonly sign: number;
  readonly integer: number;
  readonly slope: number;
  readonly constant: number;
}

const STEEPEST = 1e6;
const MOST_BOUNDS = 50_000;

/** What the values of integers imply for other columns, in the whole tree. It is filled from rows and by probing. */
export class ImplicationGraph {
  readonly variableBounds: VariableBound[] = [];
  readonly cliques: CliqueTable;
  /** Has from the start what single rows show. */
  readonly switches: Switches;
  private readonly problem: Problem;
  private readonly domain: Domain;

  constructor(problem: Problem, domain: Domain, hasIntegers: boolean) {
    this.problem = problem;
    this.domain = domain;
    this.switches = new Switches(problem);
    this.cliques = new CliqueTable(hasIntegers ? problem.cost.length : 0);
  }

  readRow(row: LinearRow): void {
    if (row.index.length === 2) this.readPair(row);
    this.cliques.addRow(row, this.domain, this.domain.integer);
  }

  private readPair({ index, value, lower, upper }: LinearRow): void {
    const { integer } = this.problem;
    if (integer[index[0]] === integer[index[1]]) return;
    const k = Number(integer[index[0]]);
    const [a, b] = [value[k], value[1 - k]];
    this.addBound(index[k], Math.sign(a), index[1 - k], -b / Math.abs(a), upper / Math.abs(a));
    this.addBound(index[k], -Math.sign(a), index[1 - k], b / Math.abs(a), -lower / Math.abs(a));
  }

  private addBound(column: number, sign: number, integer: number, slope: number, constant: number): void {
    if (Math.abs(slope) > LEAST_VARIABLE_BOUND_SLOPE && Math.abs(slope) < STEEPEST && Math.abs(constant) < STEEPEST)
      this.variableBounds.push({ column, sign, integer, slope, constant });
  }

  /** Takes what the prober found for both values of the binary. Only nonlinear terms have a use for switches. Returns the literals that were not known to be excluded. */
  readProbe(binary: number, prober: Prober, withSwitches: boolean): number[] {
    const { domain, problem } = this;
    const [off, on] = prober.outcomes;
    return prober.outcomes.flatMap((outcome, value) => {
      const excluded: number[] = [];
      for (const column of outcome.columns) {
        if (domain.isFixed(column)) continue;
        if (withSwitches && !prober.isOpenBinary(column))
          this.switches.note(column, binary, value, outcome.lower[column], outcome.upper[column]);
        if (prober.isOpenBinary(column) && problem.integer[column]) {
          // The probe itself may have made the column binary, so that an outcome narrows it without deciding it.
          if (outcome.upper[column] < 1) excluded.push(2 * column + 1);
          if (outcome.lower[column] > 0) excluded.push(2 * column);
        } else if ((value === 0 || !off.narrows[column]) && this.variableBounds.length < MOST_BOUNDS) {
          const [whenOff, whenOn] = [off.narrows[column] ? off : domain, on.narrows[column] ? on : domain];
          this.addBound(column, 1, binary, whenOn.upper[column] - whenOff.upper[column], whenOff.upper[column]);
          this.addBound(column, -1, binary, whenOff.lower[column] - whenOn.lower[column], -whenOff.lower[column]);
        }
      }
      return this.cliques.addPairs(2 * binary + value, excluded);
    });
  }
}
