import type { Constraint, Model, QuadraticTerm } from '@tightbound/schema';
import { noise, row, sum, upTo } from './parts.ts';

function cone(entries: readonly string[], heights: QuadraticTerm): Constraint {
  const squares = entries.map((name): QuadraticTerm => [name, name, 1]);
  return { type: 'quadratic', quadratic: [...squares, heights], sense: '<=', rhs: 0 };
}

/** A smoothed path, with a small cone or a square for each step. Its factors are light. */
export function path(count: number, form: 'cones' | 'rotated' | 'squares'): Model {
  const steps = upTo(count);
  const curve = (k: number): Constraint => {
    if (form === 'squares') return row({ [`t${k}`]: 1, [`d${k}`]: -1 }, '>=', 0);
    return form === 'cones'
      ? cone([`d${k}`, `x${k}`], [`t${k}`, `t${k}`, -1])
      : cone([`d${k}`], [`t${k}`, `u${k}`, -2]);
  };
  return {
    variables: steps.flatMap((k) => [
      { name: `x${k}`, lb: k % 7 },
      { name: `d${k}`, lb: null },
      { name: `t${k}` },
      { name: `u${k}` },
    ]),
    objective: {
      linear: sum(2 * count, (k) => [`${'xt'[k % 2]}${k >> 1}`, 1]),
      quadratic: form === 'squares' ? steps.map((k) => [`d${k}`, `d${k}`, 0.5]) : [],
    },
    constraints: steps.flatMap((k) => [
      row({ [`x${k}`]: 1, [`x${(k + 1) % count}`]: -1, [`x${(k + 5) % count}`]: 0.1, [`d${k}`]: 1 }, '=', 1),
      row({ [`u${k}`]: 1 }, k % 2 === 0 ? '=' : '<=', 1.5),
      curve(k),
    ]),
  };
}

/** An image is cleared of noise by its total variation. Its factors have fronts of all sizes. */
export function image(side: number): Model {
  const pixels = upTo(side * side);
  const step = (name: string, from: number, to: number): Constraint =>
    row({ [name]: 1, [`x${from}`]: 1, [`x${to % pixels.length}`]: -1 }, '=', noise(from + to));
  return {
    variables: pixels.flatMap((k) => [
      { name: `x${k}`, lb: -1, ub: 1 },
      { name: `h${k}`, lb: null },
      { name: `v${k}`, lb: null },
      { name: `t${k}` },
    ]),
    objective: { linear: sum(pixels.length, (k) => [`t${k}`, 1 + noise(k) / 2]) },
    constraints: pixels.flatMap((k) => [
      step(`h${k}`, k, k + 1),
      step(`v${k}`, k, k + side),
      cone([`h${k}`, `v${k}`], [`t${k}`, `t${k}`, -1]),
    ]),
  };
}

/** A portfolio whose risk is one large cone over dense rows, or else a dense covariance in the objective. */
export function portfolio(assets: number, form: 'cone' | 'covariance'): Model {
  const factors = upTo(form === 'cone' ? assets >> 2 : 0).map((k) => `f${k}`);
  const covariance = upTo(form === 'cone' ? 0 : assets).flatMap((i) =>
    upTo(i + 1).map((j): QuadraticTerm => [`x${i}`, `x${j}`, (i === j ? -1 : -2) * 0.9 ** (i - j)]),
  );
  const exposure = (name: string, i: number): Constraint =>
    row({ ...sum(assets, (j) => [`x${j}`, noise(i * assets + j)]), [name]: -1 }, '=', 0);
  return {
    variables: [
      ...upTo(assets).map((k) => ({ name: `x${k}`, ub: 0.25 })),
      ...factors.map((name) => ({ name, lb: null })),
      { name: 'risk' },
    ],
    objective: {
      sense: 'maximize',
      linear: { ...sum(assets, (k) => [`x${k}`, 1 + noise(k)]), risk: -1 },
      quadratic: covariance,
    },
    constraints: [
      row(
        sum(assets, (k) => [`x${k}`, 1]),
        '=',
        1,
      ),
      ...factors.map(exposure),
      ...(form === 'cone' ? [cone(factors, ['risk', 'risk', -1])] : []),
    ],
  };
}

/** A plan of production in awkward units, with fixed columns, rows that repeat each other, and a few products in its cost. */
export function plan(periods: number): Model {
  const steps = upTo(periods);
  const unit = (k: number): number => 10 ** ((k % 5) - 1);
  const stock = (k: number): Constraint =>
    row({ [`s${k}`]: 1, [`s${(k + 1) % periods}`]: -0.98, [`m${k}`]: unit(k), [`b${k}`]: 1 }, '=', 300 * (k % 3));
  return {
    variables: steps.flatMap((k) => [{ name: `s${k}` }, { name: `m${k}`, ub: k % 4 && 2e4 }, { name: `b${k}` }]),
    objective: {
      constant: 1e3,
      linear: sum(2 * periods, (k) => [`${'mb'[k % 2]}${k >> 1}`, unit(k) * (2 + noise(k))]),
      quadratic: steps.slice(0, periods >> 2).flatMap((k): QuadraticTerm[] => [
        [`s${k}`, `s${k}`, 1],
        [`s${k}`, `m${k}`, 3],
        [`m${k}`, `m${k}`, 5],
      ]),
    },
    constraints: [
      ...steps.map(stock),
      stock(0),
      row(
        sum(periods, (k) => [`m${k}`, 1]),
        '<=',
        40 * periods,
      ),
    ],
  };
}
