import { Dice } from './random-models.ts';

export const row = (linear, sense, rhs = 0) => ({ type: 'linear', linear, sense, rhs });
export const free = (...names) => names.map((name) => ({ name, lb: null }));

/** max 3x + 2y with x + y <= 4 and 2x + y <= 7: 11 at (3, 1), where both rows have the dual 1. */
export const twoRows = (type = 'continuous') => ({
  variables: ['x', 'y'].map((name) => ({ name, type })),
  objective: { sense: 'maximize', linear: { x: 3, y: 2 } },
  constraints: [row({ x: 1, y: 1 }, '<=', 4), row({ x: 2, y: 1 }, '<=', 7)],
});

/** Splitting each row's weights into equal halves: solutions come at once, and the bound stays at 0 for hours. */
export function marketSplit(items = 40, markets = 5) {
  const dice = new Dice(1);
  const names = Array.from({ length: items }, (_, j) => `x${j}`);
  const misses = Array.from({ length: markets }, (_, i) => [`over${i}`, `under${i}`]);
  return {
    variables: [...names.map((name) => ({ name, type: 'binary' })), ...misses.flat().map((name) => ({ name }))],
    objective: { constant: 1, linear: Object.fromEntries(misses.flat().map((name) => [name, 1])) },
    constraints: misses.map(([over, under]) => {
      const weights = names.map((name) => [name, dice.whole(0, 99)]);
      const half = Math.floor(weights.reduce((sum, [, weight]) => sum + weight, 0) / 2);
      return row({ ...Object.fromEntries(weights), [over]: -1, [under]: 1 }, '=', half);
    }),
  };
}

/** Spreading points over a square: solutions come at once, and the bound hardly moves. */
export function spreadPoints(count = 9) {
  const indices = Array.from({ length: count }, (_, i) => i);
  return {
    variables: [...indices.flatMap((i) => [`x${i}`, `y${i}`]).map((name) => ({ name, ub: 1 })), { name: 'd', ub: 2 }],
    objective: { sense: 'maximize', linear: { d: 1 } },
    constraints: indices.flatMap((i) =>
      indices.slice(0, i).map((k) => ({
        type: 'quadratic',
        linear: { d: -1 },
        quadratic: ['x', 'y'].flatMap((axis) => [
          [axis + i, axis + i, 1],
          [axis + k, axis + k, 1],
          [axis + i, axis + k, -2],
        ]),
        sense: '>=',
      })),
    ),
  };
}
