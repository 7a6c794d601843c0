import { type BooleanProblem, scopeOf } from '../kit/boolean-problem.ts';

/** The largest table has 2 to this power entries, and all tables together take at most this many steps. */
const WIDEST = 23;
const MOST_STEPS = 6e8;
/** An order of fewer steps is not worth improving on. */
const FEW_STEPS = 1e6;
/** Finding an order takes the square of this. */
export const MOST_VARIABLES: number = 5000;
/** A variable that meets no more than this many goes first in any order. */
const FEW_NEIGHBOURS = 3;

export interface EliminationOrder {
  /** Each variable in its turn, followed by those that it then meets. */
  readonly order: readonly number[][];
  /** The work of the tables. */
  readonly steps: number;
}

/** The graph of the variables that meet, as they are taken out one by one. */
class EliminationGraph implements EliminationOrder {
  readonly order: number[][] = [];
  private readonly neighbours: Set<number>[];
  private readonly left: number[];

  /** `steps` counts what the tables cost so far, and `stepsAnEntry` is what each entry costs beside its variables. */
  constructor(
    variableCount: number,
    scopes: readonly (readonly number[])[],
    public steps: number,
    private readonly stepsAnEntry: number,
  ) {
    this.neighbours = Array.from({ length: variableCount }, () => new Set<number>());
    this.left = [...this.neighbours.keys()];
    for (const scope of scopes) this.connect(scope);
  }

  private connect(scope: readonly number[]): void {
    for (const a of scope) for (const b of scope) if (a !== b) this.neighbours[a].add(b);
  }

  /** Takes out the variable of least rank, and of those the one that meets fewest, until the steps pass the limit. True if none is left. */
  eliminateBy(rank: Int32Array, mostSteps: number): boolean {
    const { neighbours, left } = this;
    const keyOf = (variable: number): number => {
      const { size } = neighbours[variable];
      return size <= FEW_NEIGHBOURS ? size : size + MOST_VARIABLES * rank[variable];
    };
    const keys = Int32Array.from(neighbours.keys(), keyOf);
    while (left.length > 0) {
      let at = 0;
      for (let k = 1; k < left.length; k++) if (keys[left[k]] < keys[left[at]]) at = k;
      const [next] = left.splice(at, 1);
      const others = [...neighbours[next]];
      this.steps += (this.stepsAnEntry + others.length) * 2 ** others.length;
      if (others.length >= WIDEST || this.steps > mostSteps) return false;
      this.connect(others);
      for (const other of others) {
        neighbours[other].delete(next);
        keys[other] = keyOf(other);
      }
      this.order.push([next, ...others]);
    }
    return true;
  }

  /** Each variable's distance from one end of its component. An end is all that lies furthest from the other end. */
  levels(): Int32Array {
    const level = new Int32Array(this.neighbours.length).fill(-1);
    for (const first of this.left) {
      if (level[first] >= 0) continue;
      let reached = this.spread([first], level);
      for (let turn = 0; turn < 3; turn++) {
        const furthest = level[reached[reached.length - 1]];
        const end = reached.filter((variable) => level[variable] === furthest);
        for (const variable of reached) level[variable] = -1;
        reached = this.spread(end, level);
      }
    }
    return level;
  }

  /** Breadth first. Adds to `reached`, and returns it. */
  private spread(reached: number[], level: Int32Array): number[] {
    for (const variable of reached) level[variable] = 0;
    for (const variable of reached)
      for (const other of this.neighbours[variable]) {
        if (level[other] >= 0) continue;
        level[other] = level[variable] + 1;
        reached.push(other);
      }
    return reached;
  }
}

/**
 * Undefined if the tables would cost too much.
 * Minimum degree suits graphs that are like trees. On one that is long and even, as stages in time make it, that opens holes
 * everywhere, whose rims are twice as wide as the graph when they meet; a sweep from one end keeps to its width.
 */
export function eliminationOrder(
  { variableCount, objective, rows }: BooleanProblem,
  workLimit: number = Infinity,
): EliminationOrder | undefined {
  if (variableCount > MOST_VARIABLES) return undefined;
  const rowScopes = rows.map(({ monomials }) => scopeOf(monomials));
  const scopes = [...objective.map(({ variables }) => variables), ...rowScopes];
  if (scopes.some((scope) => scope.length > WIDEST)) return undefined;
  const steps = rowScopes.reduce((total, scope) => total + 10 * 2 ** scope.length, 0);
  const graph = (): EliminationGraph => new EliminationGraph(variableCount, scopes, steps, 12 + rows.length / 4);
  const greedy = graph();
  const mostSteps = Math.min(MOST_STEPS, workLimit);
  const first = greedy.eliminateBy(new Int32Array(variableCount), mostSteps) ? greedy : undefined;
  if (first ? first.steps <= FEW_STEPS : greedy.order.length === 0) return first;
  const sweep = graph();
  return sweep.eliminateBy(sweep.levels(), first?.steps ?? mostSteps) ? sweep : first;
}
