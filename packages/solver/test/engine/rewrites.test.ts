import { resolveParameters } from '@tightbound/schema';
import { describe, expect, test } from 'vitest';
import { Context } from '../../src/context/context.ts';
import { missedRange } from '../../src/driver/debug/misses.ts';
import { costAt, evaluateTerms, rowsHold } from '../../src/ir/evaluate.ts';
import { lowerModel } from '../../src/ir/lower/lower-model.ts';
import { withPropagatedBounds } from '../../src/transform/presolve/bounds.ts';
import { presolve } from '../../src/transform/presolve/presolve.ts';
import { hasSignomials, LinkSignomials } from '../../src/transform/reformulate/logarithms.ts';
import { REFORMULATIONS } from '../../src/transform/reformulate/reformulate.ts';
import { modelOf } from '../traps/shorthand.ts';
import { plantedModel } from './planted.ts';

function pointOn(problem, free) {
  const x = new Float64Array(problem.cost.length);
  x.set(free);
  evaluateTerms(problem, x);
  return x;
}

function isFeasible(problem, free, tolerance) {
  const x = pointOn(problem, free);
  const keeps = ({ binary, value, column, lower, upper }) =>
    x[binary] !== value || (x[column] >= lower - tolerance && x[column] <= upper + tolerance);
  const isInBox = !missedRange(problem, x, free.length, tolerance);
  return isInBox && rowsHold(problem, x, tolerance) && problem.implications.every(keeps);
}

const cases = Array.from({ length: 300 }, (_, seed) => {
  const { text, model, point, sample } = plantedModel(seed, seed % 2 === 0);
  const lowered = lowerModel(model, resolveParameters());
  const points = [point, ...Array.from({ length: 25 }, sample)];
  return { text, lowered, bounded: withPropagatedBounds({ ...lowered, outputs: [] }, 1e-6), points };
});

test('propagation keeps every feasible point, and narrows most problems', () => {
  for (const { text, lowered, bounded, points } of cases)
    for (const point of points.filter((free) => isFeasible(lowered, free, 1e-12)))
      expect(missedRange(bounded, pointOn(lowered, point), undefined, 1e-9), text).toBeUndefined();
  const narrowed = cases.filter(({ lowered, bounded }) => String(bounded.upper) !== String(lowered.upper));
  expect(narrowed.length).toBeGreaterThan(cases.length / 2);
});

/** Lone powers are linked only once products are. */
const linked = cases
  .filter(({ bounded }) => hasSignomials(bounded))
  .map((item) => ({ ...item, bounded: withPropagatedBounds(new LinkSignomials(item.bounded, 1e-6).run(), 1e-6) }));

describe.each(REFORMULATIONS)('$name', ({ applies, Rewrite }) => {
  const fitting = [...cases, ...linked].filter(({ bounded }) => applies(bounded)).slice(0, 50);
  test('keeps feasibility and the objective, and implies only what holds', () => {
    expect(fitting.length, 'planted.ts lacks the shape that this rewrite looks for').toBeGreaterThan(0);
    for (const { text, bounded, points } of fitting) {
      const rewritten = new Rewrite(bounded, 1e-6).run();
      for (const point of points) {
        if (isFeasible(rewritten, point, 1e-12)) expect(isFeasible(bounded, point, 1e-6), text).toBe(true);
        if (!isFeasible(bounded, point, 1e-12)) continue;
        const withImplied = { ...rewritten, rows: [...rewritten.rows, ...rewritten.impliedRows] };
        expect(isFeasible(withImplied, point, 1e-7), text).toBe(true);
        const [before, after] = [bounded, rewritten].map((problem) => costAt(problem, pointOn(problem, point)));
        expect((after - before) / (1 + Math.abs(before)), text).toBeCloseTo(0, 7);
      }
    }
  });
});

test('presolve keeps a factor of many products, under any of its names, in place of a formula that has a wider range', () => {
  const model = modelOf(
    'u in -1..1; half in -9..9; a b c d e in 0..4; minimize u*a + u*b + u*c; half + d*e - d*a = 0; u + 2 half = 0',
  );
  const parameters = resolveParameters({ DualReductions: 0 });
  const { terms } = presolve(lowerModel(model, parameters), new Context({ parameters }));
  expect(terms.filter((term) => term?.kind === 'product')).toHaveLength(5);
  expect(terms.filter((term) => term?.kind === 'sum')).toEqual([]);
});
