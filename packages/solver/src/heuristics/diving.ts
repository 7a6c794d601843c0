import type { Cut } from '../search/cut.ts';
import type { Attempt, Heuristic, HeuristicTools, Occasion } from './heuristic.ts';

/** For a fractional column: how attractive it is to round next, signed by the direction. */
type Rule = (column: number, value: number) => number;

/** Rounds one integer after another, propagating and solving again, and turns back once when a rounding fails. */
export function diving({ state, bounding, costs, local }: HeuristicTools): Heuristic | undefined {
  if (state.integers.length === 0) return undefined;
  const { domain, relaxation, limit, problem } = state;
  const fraction = (value: number): number => value - Math.floor(value);
  const rules: Rule[] = [
    (_, value) => (fraction(value) >= 0.5 ? fraction(value) : fraction(value) - 1),
    (_, value) => fraction(value),
    (column, value) => {
      const target = state.incumbent?.[column] ?? (state.random.next() < fraction(value) ? Infinity : -Infinity);
      return target > value ? fraction(value) : fraction(value) - 1;
    },
    (column, value) => {
      const down = costs.mean(4 * column) * fraction(value) + 1e-9;
      const up = costs.mean(4 * column + 1) * (1 - fraction(value)) + 1e-9;
      return up < down ? down / up : -up / down;
    },
  ];
  let dives = 0;

  function solve(rounds: number): boolean {
    let status = relaxation.solve(limit.cutoff);
    for (let round = 0; round < rounds && status === 'optimal'; round++) {
      const cuts: Cut[] = [];
      bounding.estimators.separate(relaxation.point, 1e-5, cuts);
      if (cuts.length === 0) break;
      relaxation.age();
      relaxation.dropIdle(4, 10 + relaxation.lp.rowCount / 4);
      for (const cut of cuts) relaxation.add(cut);
      status = relaxation.solve(limit.cutoff);
    }
    state.conflicts.afterSolve(status);
    return status === 'optimal';
  }

  function round(column: number, value: number, up: boolean): boolean {
    const mark = domain.trailSize;
    const holds = up
      ? domain.impose(column, Math.ceil(value), Infinity)
      : domain.impose(column, -Infinity, Math.floor(value));
    if (holds && state.propagate(mark, 2) && solve(1)) return true;
    domain.undoTo(mark);
    return false;
  }

  function dive(rule: Rule, workLimit: number): void {
    for (let refined = false, steps = 0; state.work < workLimit && steps < 3 * state.integers.length + 10; steps++) {
      const x = relaxation.point;
      let [chosen, best] = [-1, 0];
      for (const column of state.integers) {
        const score = state.isFractional(x[column]) ? rule(column, x[column]) : 0;
        if (Math.abs(score) > Math.abs(best)) [chosen, best] = [column, score];
      }
      for (const { binary, value, column, lower, upper } of chosen < 0 ? problem.implications : [])
        if (
          !domain.isFixed(binary) &&
          Math.round(x[binary]) === value &&
          Math.max(lower - x[column], x[column] - upper) > 1e-6
        )
          [chosen, best] = [binary, value - 0.5];
      if (chosen >= 0) {
        const value = state.isFractional(x[chosen]) ? x[chosen] : 0.5;
        if (!round(chosen, value, best > 0) && !round(chosen, value, best < 0)) return;
      } else if (state.tryPoint(x) && !local) return;
      else if (local && state.integers.length < state.freeCount) return void local.descend(x, false);
      else if (refined || !solve(5)) return;
      else refined = true;
    }
  }

  return {
    name: 'diving',
    share: 0.06,
    run({ whole, solved, moment }: Occasion, budget: number): Attempt {
      if (whole || !solved || moment === 'start') return 'skipped';
      const saved = relaxation.save();
      const mark = domain.trailSize;
      const workLimit = state.work + 3 * budget + state.work / (state.nodes + 1) + 1e6;
      for (
        let count = 0;
        count < (moment === 'root' ? 3 : 1) && state.work < workLimit && (count === 0 || !state.incumbent);
        count++
      ) {
        if (solve(0)) dive(rules[dives++ % rules.length], workLimit);
        domain.undoTo(mark);
        relaxation.load(saved);
      }
      return 'moved-lp';
    },
  };
}
