import type { ImplicationGraph } from '../../domain/implication-graph.ts';
import type { Cut } from '../relaxation/cut.ts';
import type { Relaxation } from '../relaxation/relaxation.ts';
import type { SearchView } from './view.ts';

/** The `zeal` of cuts for integrality: below the root, branching mostly does their job for less. */
export const INTEGER_ZEAL: number = 0.1;

export interface SeparatorView extends SearchView {
  readonly relaxation: Pick<Relaxation, 'fixedRows' | 'cuts' | 'reducedCost' | 'tableauMultipliers'>;
  readonly implicationGraph: ImplicationGraph;
  /** Counts the rounds of separation. Within one, the LP and its point stay the same. */
  readonly separationRound: number;
}

/** Where a separator puts its cuts. The search picks among them. */
export interface CutSink {
  /** A cut that holds on the view's `root`, and so may be used again in any node. Undefined is ignored. */
  addGlobal(cut: Cut | undefined): void;
  /** A cut that holds only on the view's `domain`: in this node and below it. */
  addLocal(cut: Cut | undefined): void;
}

/** Finds rows that the solved LP's point violates and no wanted point does. */
export interface Separator {
  /** Also tried below the root, for as long as it pays. */
  readonly inTree: boolean;
  /** Scales the work that it gets below the root; 1 if missing. */
  readonly zeal?: number;
  /** Its cuts are so short that, while the root has many, the separators after it wait: their long ones would only slow the LP. */
  readonly comesFirst?: boolean;
  /** It runs only after the others have stalled at the root, and for as long as the bound then rises. */
  readonly isCostly?: boolean;
  separate(x: Float64Array, sink: CutSink): void;
}
