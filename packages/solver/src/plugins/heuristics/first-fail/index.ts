import { countUses, isBinary, isPlainLinear, type Row } from '../../../ir/problem.ts';
import type { Attempt, Heuristic, HeuristicView, Occasion } from '../../../search/contracts/heuristic.ts';
import { Assignment, OPEN } from './assignment.ts';

const LEAST_BUDGET = 1e6;
/** The search starts anew after this many dead ends, and after ever more. */
const FIRST_PATIENCE = 200;
const GROWTH = 1.05;

const isChoice = ({ value, lower, upper }: Row): boolean => lower === upper && lower > 0 && value.every((a) => a === 1);

/** Depth first, always in the choice row with the fewest columns to spare, as in Knuth's search for exact covers. */
class FirstFail {
  readonly assignment: Assignment;
  /** The size of the assignment before each decision, and its column. */
  private readonly decisions: { size: number; column: number }[] = [];
  private patience: number = FIRST_PATIENCE;
  private deadEnds: number = 0;
  isExhausted: boolean = false;

  constructor(
    private readonly view: HeuristicView,
    private readonly choices: Int32Array,
  ) {
    const { plain, root } = view;
    this.assignment = new Assignment(plain.rows, plain.cost.length);
    for (const column of view.integers)
      if (root.lower[column] === root.upper[column] && this.assignment.value[column] === OPEN)
        this.isExhausted ||= !this.assignment.decide(column, root.lower[column]);
  }

  /** Makes one decision, led by the point. False once every column has a value. */
  step(point: Float64Array): boolean {
    const { assignment } = this;
    const chosen = this.nextChoice(point);
    const column = chosen >= 0 ? chosen : assignment.value.indexOf(OPEN, this.decisions.at(-1)?.column);
    const open = column >= 0 ? column : assignment.value.indexOf(OPEN);
    if (open < 0) return false;
    this.decisions.push({ size: assignment.size, column: open });
    if (!assignment.decide(open, chosen >= 0 ? 1 : 0)) this.turnBack();
    return true;
  }

  /** Gives the last decision its other value, which is then no decision. */
  turnBack(): void {
    const { assignment, decisions } = this;
    if (++this.deadEnds > this.patience && decisions.length > 0) {
      assignment.undoTo(decisions.splice(0)[0].size);
      [this.patience, this.deadEnds] = [GROWTH * this.patience, 0];
      return;
    }
    for (let last = decisions.pop(); last; last = decisions.pop()) {
      const other = 1 - assignment.value[last.column];
      assignment.undoTo(last.size);
      if (assignment.decide(last.column, other)) return;
    }
    this.isExhausted = true;
  }

  /** An open column of the tightest choice row, or -1 if they are all met. */
  private nextChoice(point: Float64Array): number {
    const { assignment, choices } = this;
    const { room, value } = assignment;
    const { rowStart, rowColumn } = assignment.matrix;
    let tightest = -1;
    let least = Infinity;
    for (let k = 0; k < choices.length; k++) {
      const row = choices[k];
      if (room[2 * row] === 0 || room[2 * row + 1] >= least) continue;
      least = room[2 * row + 1];
      tightest = row;
    }
    assignment.work += 2 * choices.length + 50;
    if (tightest < 0) return -1;
    let chosen = -1;
    let best = -Infinity;
    for (let at = rowStart[tightest]; at < rowStart[tightest + 1]; at++) {
      const column = rowColumn[at];
      const score = value[column] === OPEN ? point[column] + this.view.random.next() : -Infinity;
      if (score <= best) continue;
      best = score;
      chosen = column;
    }
    return chosen;
  }
}

/**
 * For binaries that mostly stand in rows "choose so many of these", while there is no solution. Where those rows overlap much the
 * LP is no guide, and a search without it makes a thousand times the nodes. Each call goes on where the last one ended.
 */
export function firstFail(view: HeuristicView): Heuristic | undefined {
  const { plain, integers, context } = view;
  const count = plain.cost.length;
  if (!isPlainLinear(plain) || context.settings.nesting > 0 || integers.length < Math.max(count, 15)) return undefined;
  if (!integers.every((column) => isBinary(plain, column))) return undefined;
  const choices = Int32Array.from(plain.rows.keys()).filter((row) => isChoice(plain.rows[row]));
  const uses = countUses(plain.rows.filter(isChoice), count);
  if (2 * uses.filter((rows) => rows > 0).length < count) return undefined;
  let search: FirstFail | undefined;

  return {
    share: 0.2,
    run({ point, whole, solved }: Occasion, budget: number): Attempt {
      if (context.sink.incumbentValue < Infinity || (whole && solved) || budget < LEAST_BUDGET) return 'skipped';
      if (search?.isExhausted) return 'skipped';
      const start = search?.assignment.work ?? 0;
      search ??= new FirstFail(view, choices);
      const { assignment } = search;
      for (let steps = 1; !search.isExhausted && assignment.work < start + budget; steps++) {
        if (steps % 256 === 0 && context.shouldStop()) break;
        if (search.step(point)) continue;
        if (view.tryPoint(assignment.value)) break;
        // A lazy row or `Cutoff` refused it.
        assignment.work += 10 * count;
        search.turnBack();
      }
      view.otherWork += assignment.work - start;
      return 'ran';
    },
  };
}
