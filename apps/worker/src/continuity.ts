import type { Progress } from '@tightbound/schema';

/** Whether an objective value is strictly better than the best so far. */
export function improves(value: number | null, best: number | null, maximize: boolean): boolean {
  return value !== null && (best === null || (maximize ? value > best : value < best));
}

function gapOf(objective: number | null, bound: number | null): number | null {
  if (objective === null || bound === null) return null;
  if (objective === bound) return 0;
  return objective === 0 ? null : Math.abs(bound - objective) / Math.abs(objective);
}

/** `latest`, with the objective and the bound of `earlier` where those are better. */
export function carryOn(earlier: Progress | null, latest: Progress, maximize: boolean): Progress {
  const { nodes, seconds } = latest;
  const objective =
    earlier && improves(earlier.objective, latest.objective, maximize) ? earlier.objective : latest.objective;
  const bound = earlier && improves(earlier.bound, latest.bound, !maximize) ? earlier.bound : latest.bound;
  const same = objective === latest.objective && bound === latest.bound;
  return { objective, bound, gap: same ? latest.gap : gapOf(objective, bound), nodes, seconds };
}
