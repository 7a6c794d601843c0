import type { LinearRow } from '../lp/lp-solver.ts';
import type { SmoothTerm } from './term.ts';

/** If the binary column has that value, the other column lies in [lower, upper]. */
export interface Implication {
  readonly binary: number;
  readonly value: 0 | 1;
  readonly column: number;
  readonly lower: number;
  readonly upper: number;
}

/** At most `size` members are not zero, and they are neighbours. */
export interface OrderedSet {
  readonly size: 1 | 2;
  readonly members: readonly number[];
}

/**
 * The small core that every model is lowered to: minimise cost'x + offset over linear rows, where a column is either free to
 * choose or defined by a term of earlier columns. The terms form the shared expression graph.
 *
 * The bounds of a defined column are consequences of the rest, never constraints: what constrains one is a row.
 */
export interface Problem {
  readonly lower: number[];
  readonly upper: number[];
  /** On a defined column, a consequence too. */
  readonly integer: boolean[];
  readonly cost: number[];
  readonly offset: number;
  readonly terms: (SmoothTerm | undefined)[];
  readonly rows: LinearRow[];
  readonly implications: Implication[];
  readonly sets: OrderedSet[];
  /** Columns that a domain keeps from being exactly zero: divisors, and operands of logarithms. */
  readonly nonzero: number[];
}
