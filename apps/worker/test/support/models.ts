import type { Model } from '@tightbound/schema';

/** A seeded generator of numbers in [0, 1). */
export function randomNumbers(seed: number): () => number {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return state / 2 ** 32;
  };
}

/** max x + 2y with x + y <= size + 1 and both at most size. The optimum is 2 size + 1. */
export function tinyModel(size: number = 4): Model {
  return {
    variables: [
      { name: 'x', ub: size },
      { name: 'y', ub: size },
    ],
    objective: { sense: 'maximize', linear: { x: 1, y: 2 } },
    constraints: [{ type: 'linear', linear: { x: 1, y: 1 }, sense: '<=', rhs: size + 1 }],
  };
}

/** A market split: halve seven sums with the same 50 items, missing by least. Solutions come at once; a proof takes days. */
export function endlessModel(): Model {
  const random = randomNumbers(1);
  const items = Array.from({ length: 50 }, (_, index) => `x${index}`);
  const rows = [0, 1, 2, 3, 4, 5, 6];
  const misses = rows.flatMap((row) => [`over${row}`, `under${row}`]);
  return {
    variables: [...items.map((name) => ({ name, type: 'binary' as const })), ...misses.map((name) => ({ name }))],
    objective: { constant: 1, linear: Object.fromEntries(misses.map((name) => [name, 1])) },
    constraints: rows.map((row) => {
      const weights = items.map((name): [string, number] => [name, Math.floor(100 * random())]);
      const rhs = Math.floor(weights.reduce((sum, [, weight]) => sum + weight, 0) / 2);
      return {
        type: 'linear',
        linear: { ...Object.fromEntries(weights), [`over${row}`]: -1, [`under${row}`]: 1 },
        sense: '=',
        rhs,
      };
    }),
  };
}
