import { solve, warmUp } from '@tightbound/solver';
import { describe, expect, test } from 'vitest';
import { free, marketSplit, row, spreadPoints, twoRows } from './models.ts';
import { expectOptimal, expectSound, signOf } from './reference.ts';

describe.each(['continuous', 'integer'])('two rows over %s variables', (type) => {
  const model = twoRows(type);

  test('OPTIMAL', async () => {
    const result = await solve(model);
    expectOptimal(result, 11, 1e-9);
    expect(result).toMatchObject({ gap: 0, values: { x: 3, y: 1 }, slacks: [0, 0], warnings: [], convex: true });
    expect(result.violations).toEqual({ bound: 0, constraint: 0, integrality: 0 });
  });

  test('INFEASIBLE', async () => {
    const result = await solve({ ...model, constraints: [...model.constraints, row({ x: 1, y: 1 }, '>=', 5)] });
    expect(result).toMatchObject({
      status: 'INFEASIBLE',
      objective: null,
      bound: null,
      gap: null,
      values: null,
      solutions: [],
    });
  });

  test('INFEASIBLE by crossed bounds', async () => {
    const result = await solve({ ...model, variables: [...model.variables, { name: 'z', type, lb: 2, ub: 1 }] });
    expect(result.status).toBe('INFEASIBLE');
  });

  test.each([0, 1])('UNBOUNDED, with DualReductions %i', async (DualReductions) => {
    const open = { ...model, constraints: [row({ x: 2, y: -3 }, '=', 1)] };
    const result = await solve(open, { DualReductions });
    expect(result).toMatchObject({ status: 'UNBOUNDED', bound: null });
    expectSound(open, result);
  });

  test('a solution equal to Cutoff counts, and none worse does', async () => {
    expectOptimal(await solve(model, { Cutoff: 11 }), 11);
    const result = await solve(model, { Cutoff: 11.001 });
    expect(result).toMatchObject({ status: 'CUTOFF', values: null });
    expect(result.bound).toBeGreaterThanOrEqual(11);
    expect(result.bound).toBeLessThanOrEqual(11.001);
  });

  test('TIME_LIMIT and INTERRUPTED before any work', async () => {
    expect((await solve(model, { TimeLimit: 0 })).status).toBe('TIME_LIMIT');
    expect((await solve(model, {}, { shouldStop: () => true })).status).toBe('INTERRUPTED');
  });

  test('an objective in tiny units is still optimised', async () => {
    const result = await solve({ ...model, objective: { sense: 'maximize', linear: { x: 3e-9, y: 2e-9 } } });
    expect(result).toMatchObject({ status: 'OPTIMAL', values: { x: 3, y: 1 } });
  });
});

test.each([
  ['a resultant', { sense: 'maximize', linear: { y: 1 } }, [{ type: 'pow', x: 'x', y: 'y', exponent: 2 }]],
  ['a logarithm', { expression: '-log(x)' }, []],
  ['a concave square', { quadratic: [['x', 'x', -1]], linear: { x: 5 } }, []],
  ['a product', { quadratic: [['x', 'y', 1]] }, []],
  ['a flat direction of a convex QP', { quadratic: [['x', 'x', 1]], linear: { y: 1 } }, []],
  ['a parabola', { linear: { x: 1 } }, [{ type: 'nonlinear', expression: 'x^2 - y', sense: '<=' }]],
  ['an absolute value', { sense: 'maximize', linear: { y: 1 } }, [{ type: 'abs', result: 'y', var: 'x' }]],
  ['a root', { linear: { y: -1 } }, [{ type: 'nonlinear', expression: '2 * y - sqrt(x)', sense: '<=' }]],
  ['a logarithm in a row', { linear: { y: 1 } }, [{ type: 'nonlinear', expression: 'y + log(x)', sense: '>=' }]],
  ['the pole of a logarithm', { linear: { y: 1 } }, [{ type: 'log', x: 'x', y: 'y' }]],
  ['the pole of a quotient', { expression: '1 / (x - 2)' }, []],
  ['a set', { linear: { x: 1, y: 1 } }, [{ type: 'sos1', vars: ['x', 'y'] }]],
])('UNBOUNDED through %s', async (_, objective, constraints) => {
  const result = await solve({ variables: free('x', 'y'), objective, constraints }, { TimeLimit: 100 });
  expect(result.status).toBe('UNBOUNDED');
});

test('a cost below OptimalityTol still makes an LP unbounded', async () => {
  const result = await solve({ variables: [{ name: 'x' }, { name: 'y' }], objective: { linear: { x: 1, y: -1e-8 } } });
  expect(result.status).toBe('UNBOUNDED');
});

test('a model with nothing in it has the optimum of its constant', async () => {
  expectOptimal(await solve({ variables: [], objective: { constant: 2 } }), 2);
});

describe.each([
  ['a hard MILP', marketSplit()],
  ['a hard QCP', spreadPoints()],
])('%s', (_, model) => {
  const sign = signOf(model);

  async function stopped(status, parameters, hooks = {}) {
    const result = await solve(model, { TimeLimit: 100, ...parameters }, hooks);
    expect(result.status).toBe(status);
    expectSound(model, result);
    return result;
  }

  test('TIME_LIMIT, with a stream that only improves', async () => {
    const [events, ticks] = [[], []];
    const onProgress = (progress) => events.push(progress) && ticks.push(progress.seconds);
    const result = await stopped(
      'TIME_LIMIT',
      { TimeLimit: 1.5 },
      { onIncumbent: (progress) => events.push(progress), onProgress },
    );
    expect(result.seconds).toBeGreaterThanOrEqual(1.45);
    expect(ticks.length).toBeGreaterThan(0);
    for (let k = 1; k < ticks.length; k++) expect(ticks[k] - ticks[k - 1]).toBeGreaterThan(0.15);
    [...events, result].reduce((before, after) => {
      if (before.objective !== null) expect(sign * after.objective).toBeLessThanOrEqual(sign * before.objective);
      if (before.bound !== null) expect(sign * after.bound).toBeGreaterThanOrEqual(sign * before.bound);
      return after;
    });
  });

  test('INTERRUPTED keeps the solution that was announced', async () => {
    let announced: unknown;
    const result = await stopped(
      'INTERRUPTED',
      {},
      { onIncumbent: (_, values) => (announced = values), shouldStop: () => !!announced },
    );
    expect(result.values).toEqual(announced);
  });

  test('NODE_LIMIT, along the same path each time', async () => {
    const first = await stopped('NODE_LIMIT', { NodeLimit: 10 });
    expect(first.nodes).toBeGreaterThanOrEqual(10);
    expect(first.nodes).toBeLessThan(100);
    expect(first.bound).not.toBeNull();
    expect(await stopped('NODE_LIMIT', { NodeLimit: 10 })).toEqual({ ...first, seconds: expect.any(Number) });
  });

  test('SOLUTION_LIMIT, and a pool of the size asked for', async () => {
    expect((await stopped('SOLUTION_LIMIT', { SolutionLimit: 1 })).solutions).toHaveLength(1);
    const { solutions } = await stopped('SOLUTION_LIMIT', { SolutionLimit: 3, PoolSolutions: 2 });
    expect(solutions).toHaveLength(2);
    expect(sign * solutions[0].objective).toBeLessThanOrEqual(sign * solutions[1].objective);
  });

  test('USER_OBJ_LIMIT by a solution and by the bound', async () => {
    const [good, far] = sign > 0 ? [500, 0.5] : [0.01, 3];
    expect(sign * (await stopped('USER_OBJ_LIMIT', { BestObjStop: good })).objective).toBeLessThanOrEqual(sign * good);
    expect(sign * (await stopped('USER_OBJ_LIMIT', { BestBdStop: far })).bound).toBeGreaterThanOrEqual(sign * far);
  });

  test('OPTIMAL within a wide gap of either kind', async () => {
    expect((await stopped('OPTIMAL', { MIPGap: 50 })).gap).toBeLessThanOrEqual(50);
    const { objective, bound } = await stopped('OPTIMAL', { MIPGapAbs: 500 });
    expect(Math.abs(objective - bound)).toBeLessThanOrEqual(500);
  });

  test('a second attempt resumes from a start and a known bound', async () => {
    const { values, objective } = await stopped('SOLUTION_LIMIT', { SolutionLimit: 2 });
    const resumed = await stopped('TIME_LIMIT', { TimeLimit: 0 }, { start: { ...values, unknown: 1 }, knownBound: 1 });
    expect(resumed).toMatchObject({ objective, values, bound: 1 });
  });

  test('MEM_LIMIT keeps the best solution', async () => {
    const { values } = await stopped('SOLUTION_LIMIT', { SolutionLimit: 1 });
    expect((await stopped('MEM_LIMIT', {}, { start: values, memoryLimitMb: 1 })).values).toEqual(values);
  });
});

test('an infeasible start is named and ignored, and a partial one is completed', async () => {
  const wrong = await solve(twoRows('integer'), {}, { start: { x: 4, y: 4 } });
  expectOptimal(wrong, 11);
  expect(wrong.warnings).toMatchObject([{ code: 'START_INFEASIBLE' }]);

  const model = marketSplit();
  const start = Object.fromEntries(
    model.variables.filter(({ type }) => type === 'binary').map(({ name }, j) => [name, j % 2]),
  );
  const seen = [];
  await solve(model, { SolutionLimit: 1 }, { start, onIncumbent: (_, values) => seen.push(values) });
  expect(seen[0]).toMatchObject(start);
});

test('any name is a key of the values', async () => {
  const model = JSON.parse(
    '{"variables":[{"name":"__proto__","ub":2},{"name":"constructor","ub":3}],"objective":{"linear":{"__proto__":-1,"constructor":-1}}}',
  );
  const { values, reducedCosts } = await solve(model, {}, { start: {} });
  expect(JSON.stringify([values, reducedCosts])).toBe(
    '[{"__proto__":2,"constructor":3},{"__proto__":-1,"constructor":-1}]',
  );
});

test('a solve after the warm-up is unaffected by it', async () => {
  await warmUp();
  expectOptimal(await solve(twoRows('integer')), 11);
});
