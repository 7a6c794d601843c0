import type { SearchState } from '../state.ts';
import { type BranchingRule, childOf, type Split } from './branching.ts';
import { integerSplit } from './discrete.ts';
import { isSplittable, splitPoint } from './split-point.ts';

/** A column that may not be zero is kept this far from it; the sliver that is left over stays open. */
const NEAR_ZERO = 1e-12;

/** For a node whose point breaks nothing that the other rules see and still settles nothing, or that has no point at all. */
export class LastResortBranching implements BranchingRule {
  private readonly state: SearchState;

  constructor(state: SearchState) {
    this.state = state;
  }

  split(x: Float64Array, solved: boolean): Split | undefined {
    return this.offZero(x) ?? this.onInteger(x) ?? (solved ? undefined : (this.onSet() ?? this.onRange(x)));
  }

  private offZero(x: Float64Array): Split | undefined {
    const { domain, problem } = this.state;
    for (const column of problem.nonzero) {
      const [lower, upper] = [domain.lower[column], domain.upper[column]];
      if (Math.abs(x[column]) > 1e-9 || lower > 0 || upper < 0 || domain.integer[column]) continue;
      const reach = Math.max(upper, -lower) > 1e-8 ? 1e-8 : NEAR_ZERO;
      if (upper > reach) return [childOf([column, reach, Infinity]), childOf([column, -Infinity, reach])];
      if (lower < -reach) return [childOf([column, -Infinity, -reach]), childOf([column, -reach, Infinity])];
    }
    return undefined;
  }

  /** A binary at 1e-8 times a large M passes for whole, and is not: take the integer that is furthest off. */
  private onInteger(x: Float64Array): Split | undefined {
    const { domain, integers } = this.state;
    let chosen = -1;
    let furthest = -1;
    for (const column of integers) {
      const off = Math.abs(x[column] - Math.round(x[column]));
      if (isSplittable(domain, column) && off > furthest) [chosen, furthest] = [column, off];
    }
    if (chosen < 0) return undefined;
    const value = Math.round(domain.clamp(chosen, x[chosen]));
    if (value > domain.lower[chosen] && (x[chosen] <= value || value === domain.upper[chosen]))
      return integerSplit(chosen, value - 1).toReversed() as unknown as Split;
    return integerSplit(chosen, value);
  }

  private onSet(): Split | undefined {
    const { domain, problem } = this.state;
    for (const { size, members } of problem.sets) {
      const open = members.flatMap((column, position) =>
        domain.lower[column] === 0 && domain.upper[column] === 0 ? [] : [position],
      );
      if (open.length === 0 || open[open.length - 1] - open[0] < size) continue;
      const at = Math.floor((open[0] + open[open.length - 1]) / 2);
      const zeros = (part: readonly number[]): number[] => part.flatMap((column) => [column, 0, 0]);
      return [childOf(zeros(members.slice(at + 1))), childOf(zeros(members.slice(0, at + 2 - size)))];
    }
    return undefined;
  }

  /** With no LP to go by, halve the widest operand, and let ranges alone do the work. */
  private onRange(x: Float64Array): Split | undefined {
    const { domain, terms } = this.state;
    let chosen = -1;
    let widest = 1e-4;
    for (const term of terms.terms)
      for (const column of term.operands) {
        const width = (domain.upper[column] - domain.lower[column]) / (1 + Math.abs(domain.clamp(column, 0)));
        if (isSplittable(domain, column) && !domain.integer[column] && width > widest)
          [chosen, widest] = [column, width];
      }
    if (chosen < 0) return undefined;
    const point = splitPoint(domain.lower[chosen], domain.upper[chosen], x[chosen]);
    return [childOf([chosen, -Infinity, point]), childOf([chosen, point, Infinity])];
  }
}
