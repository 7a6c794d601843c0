import type { Model } from '@tightbound/schema';

/** Forty points as far apart as possible in a square: a solution comes at once, and a proof is far out of reach. */
export function longModel(): Model {
  const points = Array.from({ length: 40 }, (_, index) => index);
  return {
    name: 'Forty points',
    variables: [
      { name: 'd', ub: 2, start: 0 },
      ...points.flatMap((i) => ['x', 'y'].map((axis) => ({ name: `${axis}${i}`, ub: 1, start: 0 }))),
    ],
    objective: { sense: 'maximize', linear: { d: 1 } },
    constraints: points.flatMap((i) =>
      points.slice(0, i).map((j) => ({
        type: 'nonlinear' as const,
        expression: `(x${i} - x${j})^2 + (y${i} - y${j})^2 - d`,
        sense: '>=' as const,
      })),
    ),
  };
}
