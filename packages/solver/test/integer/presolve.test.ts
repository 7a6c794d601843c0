import { checkModel, resolveParameters } from '@tightbound/schema';
import { solve } from '@tightbound/solver';
import { expect, test } from 'vitest';
import { Context } from '../../src/context/context.ts';
import { rowsHold } from '../../src/ir/evaluate.ts';
import { lowerModel } from '../../src/ir/lower/lower-model.ts';
import { Random } from '../../src/numerics/random.ts';
import { fixDominatedColumns } from '../../src/transform/presolve/dominated-columns.ts';
import { dropDominatedRows } from '../../src/transform/presolve/dominated-rows.ts';
import { reduceByDualBounds } from '../../src/transform/presolve/dual-bounds.ts';
import { substituteImpliedFree } from '../../src/transform/presolve/implied-free.ts';
import { fixParallelColumns } from '../../src/transform/presolve/parallel-columns.ts';
import { Presolving } from '../../src/transform/presolve/presolving.ts';
import { sparsify } from '../../src/transform/presolve/sparsification.ts';

const parameters = resolveParameters({});

/** Six small integers under a few rows of small entries, so that columns are often alike. Some point keeps them all. */
function smallModel(random: Random) {
  const pick = (choices) => choices[Math.floor(choices.length * random.next())];
  const variables = [...'abcdef'].map((name) => ({
    name,
    type: 'integer',
    lb: pick([0, 0, 0, -1]),
    ub: pick([1, 1, 2]),
  }));
  const point = variables.map(({ lb, ub }) => pick([lb, lb, ub]));
  const terms = (choices) => Object.fromEntries(variables.map(({ name }) => [name, pick(choices)]));
  const constraints = Array.from({ length: pick([2, 3, 4]) }, () => {
    const linear = terms(
      pick([
        [0, 1],
        [0, 1, 1, 2],
        [0, 0, 1, -1],
      ]),
    );
    const rhs = variables.reduce((sum, { name }, j) => sum + linear[name] * point[j], 0);
    return { type: 'linear', linear, sense: pick(['<=', '>=', '=']), rhs };
  });
  return { variables, constraints, objective: { linear: terms([-2, -1, 0, 1, 2, 3]) } };
}

/** By enumeration. */
function optimumOf(problem, x: number[] = []): number {
  const column = x.length;
  if (column === problem.cost.length)
    return rowsHold(problem, x, 1e-9)
      ? x.reduce((sum, value, j) => sum + value * problem.cost[j], problem.offset)
      : Infinity;
  let best = Infinity;
  for (let value = problem.lower[column]; value <= Math.min(problem.upper[column], 12); value++)
    best = Math.min(best, optimumOf(problem, [...x, value]));
  return best;
}

/** The last integer has a multiple of the first one's entries, and the first has room to spare. */
function parallelModel(random: Random) {
  const model = smallModel(random);
  const ratio = [-2, -1, 0.5, 1, 2][Math.floor(5 * random.next())];
  for (const { linear } of model.constraints) linear.f = ratio * linear.a;
  Object.assign(model.variables[0], { lb: -3, ub: 5 });
  return model;
}

/** Four integers, and continuous columns with one and two entries of 1 or -1. So its optimum is whole, and below 12. */
function penaltyModel(random: Random) {
  const { variables, constraints, objective } = smallModel(random);
  const sign = () => (random.next() < 0.5 ? 1 : -1);
  for (const variable of variables.slice(0, 4)) Object.assign(variable, { lb: 0, ub: 1 });
  for (const row of constraints) {
    const linear = Object.entries(row.linear).map(([name, a]) => [name, name < 'e' ? Math.sign(a) : 0]);
    Object.assign(row, { linear: Object.fromEntries(linear), rhs: Math.floor(3 * random.next()) });
  }
  Object.assign(constraints[0].linear, { e: sign(), f: sign() });
  constraints[1].linear.f = sign();
  const continuous = [{ name: 'e' }, { name: 'f', lb: sign() > 0 ? 0 : -3 }];
  Object.assign(objective.linear, { e: 2 + sign(), f: 2 + sign() });
  return { variables: [...variables.slice(0, 4), ...continuous], constraints, objective };
}

test.each([
  [fixDominatedColumns.name, fixDominatedColumns, smallModel],
  [dropDominatedRows.name, dropDominatedRows, smallModel],
  [sparsify.name, sparsify, smallModel],
  [fixParallelColumns.name, fixParallelColumns, parallelModel],
  [reduceByDualBounds.name, reduceByDualBounds, penaltyModel],
])('the reduction %s keeps the optimum', (_, reduction, modelOf) => {
  let reduced = 0;
  for (let seed = 0; seed < 600; seed++) {
    const problem = lowerModel(modelOf(new Random(seed)), parameters);
    if (!problem) continue;
    const presolving = new Presolving(problem, new Context({ parameters }));
    reduction.apply(presolving);
    if (presolving.changes === 0) continue;
    reduced++;
    const smaller = presolving.rebuild();
    expect(smaller ? optimumOf(smaller) : Infinity, `seed ${seed}`).toBe(optimumOf(problem));
  }
  expect(reduced).toBeGreaterThan(40);
});

test('substituting implied free integers keeps the optimum, and adds no row for their bounds', () => {
  let reduced = 0;
  for (let seed = 0; seed < 1500; seed++) {
    const problem = lowerModel(smallModel(new Random(seed)), parameters);
    const presolving = new Presolving(problem, new Context({ parameters }));
    substituteImpliedFree.apply(presolving);
    const count = presolving.substitutions.size;
    if (count === 0) continue;
    reduced++;
    const smaller = presolving.rebuild();
    expect(optimumOf(smaller), `seed ${seed}`).toBe(optimumOf(problem));
    expect(smaller.rows.length).toBeLessThanOrEqual(problem.rows.length - count);
  }
  expect(reduced).toBeGreaterThan(20);
});

// x <= y and y <= x hold each under the other's bound of 1, so only one of the two bounds may go. Then a + b + c + d is at most 2.
test('of two bounds that imply each other, one stays', () => {
  const row = (linear, sense) => ({ type: 'linear', linear, sense, rhs: 0 });
  const model = {
    variables: [...'xyabcd'].map((name) => ({ name, type: 'binary' })),
    constraints: [
      row({ x: 1, y: -1 }, '<='),
      row({ x: 1, y: -1 }, '>='),
      row({ x: 1, a: -1, b: -1 }, '='),
      row({ y: 1, c: -1, d: -1 }, '='),
    ],
    objective: { linear: { a: -1, b: -1, c: -1, d: -1 } },
  };
  const presolving = new Presolving(lowerModel(model, parameters), new Context({ parameters }));
  substituteImpliedFree.apply(presolving);
  expect(presolving.substitutions.size).toBeGreaterThan(0);
  expect(optimumOf(presolving.rebuild())).toBe(-2);
});

// x = y may grow for ever. Propagation pushes both multipliers away from zero, yet the rows cannot both be tight.
test('bounds on the multipliers make no row tight where there is no optimum', () => {
  const model = {
    variables: [{ name: 'x' }, { name: 'y' }],
    constraints: [
      { type: 'linear', linear: { x: 1, y: -1 }, sense: '<=', rhs: 1 },
      { type: 'linear', linear: { x: -1, y: 1 }, sense: '<=', rhs: 0 },
    ],
    objective: { linear: { x: -1 } },
  };
  const presolving = new Presolving(lowerModel(model, parameters), new Context({ parameters }));
  reduceByDualBounds.apply(presolving);
  expect(presolving.changes).toBe(0);
});

// The equality all but holds x under 3. With a = b = 0 it leaves k at least the excess, and a binary costs 100.
const nearlyImplied = (entry: number, excess: number) => ({
  variables: [
    { name: 'x', ub: 3 },
    { name: 'k', ub: 1e6 },
    { name: 'w' },
    { name: 'a', type: 'binary' },
    { name: 'b', type: 'binary' },
  ],
  objective: { linear: { k: 1, a: 100, b: 150, w: 1000 } },
  constraints: [
    { type: 'linear', linear: { x: entry, k: 1, a: 0.7 * entry, b: 0.2 * entry }, sense: '=', rhs: 3 * entry + excess },
    {
      type: 'linear',
      linear: { x: entry, k: 1, a: 0.9 * entry, b: 2, w: entry / 2 },
      sense: '>=',
      rhs: 3 * entry + excess,
    },
  ],
});

test('a bound that a row only nearly implies is not taken for implied', async () => {
  const { status, objective } = await solve(checkModel(nearlyImplied(1e6, 5e-4)), { Threads: 1 });
  expect([status, objective]).toEqual(['OPTIMAL', expect.closeTo(5e-4, 5)]);
  for (const reduction of [fixParallelColumns, reduceByDualBounds])
    for (const entry of [1, 1e6]) {
      const presolving = new Presolving(
        lowerModel(nearlyImplied(entry, 5e-10 * entry), parameters),
        new Context({ parameters }),
      );
      reduction.apply(presolving);
      expect(presolving.problem.upper[1], reduction.name).toBe(1e6);
    }
});
