import { afterEach, describe, expect, test, vi } from 'vitest';
import { solveWith } from '../../src/driver/solve.ts';
import { PLUGINS } from '../../src/driver/techniques.ts';
import { Random } from '../../src/numerics/random.ts';
import { Neighbourhoods } from '../../src/plugins/heuristics/lns/neighbourhoods.ts';
import { Pace } from '../../src/plugins/kit/dive-pace.ts';
import { Outlook } from '../../src/search/node/outlook.ts';

const range = (count: number) => Array.from({ length: count }, (_, k) => k);
const row = (names: string[], sense: string, rhs: number) => ({
  type: 'linear',
  linear: Object.fromEntries(names.map((name) => [name, 1])),
  sense,
  rhs,
});
/** Switches off every heuristic but these. */
const only = (...names: string[]) => ({
  disabled: [...Object.keys(PLUGINS.heuristics).filter((name) => !names.includes(name)), 'elimination', 'components'],
});
const ROOT_ALONE = { NodeLimit: 1, Cuts: 0, Presolve: 0, Symmetry: 0 };

/** Each of the elements is to be covered by one of the sets, which cost from 10 to 19. */
function covering(elements: number, sets: number) {
  const random = new Random(1);
  const names = range(sets).map((k) => `s${k}`);
  return {
    variables: names.map((name) => ({ name, type: 'binary' })),
    objective: { linear: Object.fromEntries(names.map((name) => [name, 10 + Math.floor(10 * random.next())])) },
    constraints: range(elements).map(() =>
      row(
        names.filter(() => random.next() < 0.05),
        '>=',
        1,
      ),
    ),
  };
}

/** A graph that was made to have three colours. The relaxation's point says nothing of them. */
function colouring(nodes: number, edges: number) {
  const random = new Random(2);
  const draw = () => Math.floor(nodes * random.next());
  const pairs = range(edges)
    .map(() => [draw(), draw()])
    .filter(([a, b]) => a % 3 !== b % 3);
  const names = (node: number) => range(3).map((colour) => `x${node}_${colour}`);
  return {
    variables: range(nodes).flatMap((node) => names(node).map((name) => ({ name, type: 'binary' }))),
    objective: { linear: Object.fromEntries(range(nodes).map((node) => [names(node)[node % 2], 1])) },
    constraints: [
      ...range(nodes).map((node) => row(names(node), '=', 1)),
      ...pairs.flatMap(([a, b]) => range(3).map((colour) => row([names(a)[colour], names(b)[colour]], '<=', 1))),
    ],
  };
}

/** Items with a demand of 10 a week, which cost 100 to set up and 1 a week to keep. Two set-ups are best, for 400 an item. */
function lotSizing(items: number) {
  const cells = range(items).flatMap((item) => range(10).map((week) => ({ at: `${item}_${week}`, item, week })));
  const each = (entries: (cell: (typeof cells)[number]) => [string, number][]) =>
    Object.fromEntries(cells.flatMap(entries));
  const model = {
    variables: cells.flatMap(({ at }) => [
      { name: `on${at}`, type: 'binary' },
      { name: `make${at}` },
      { name: `keep${at}` },
    ]),
    objective: {
      linear: each(({ at }) => [
        [`on${at}`, 100],
        [`keep${at}`, 1],
      ]),
    },
    constraints: cells.flatMap(({ at, item, week }) => [
      { type: 'linear', linear: { [`make${at}`]: 1, [`on${at}`]: -100 }, sense: '<=', rhs: 0 },
      {
        type: 'linear',
        linear: { [`make${at}`]: 1, [`keep${at}`]: -1, ...(week > 0 && { [`keep${item}_${week - 1}`]: 1 }) },
        sense: '=',
        rhs: 10,
      },
    ]),
  };
  return {
    model,
    lotForLot: each(({ at }) => [
      [`on${at}`, 1],
      [`make${at}`, 10],
      [`keep${at}`, 0],
    ]),
  };
}

afterEach(() => vi.restoreAllMocks());

test('a linear search whose bound stands still gives up on a proof only if its leaves are far', () => {
  const despairAt = (leafDistance: number) => {
    const outlook = new Outlook(true);
    for (let step = 0; step < 20; step++) outlook.note(1e8 * 1.2 ** step, 0, false, 100 - step, leafDistance);
    return outlook.despair;
  };
  expect([despairAt(0), despairAt(1)]).toEqual([0, 1]);
});

describe('a dive', () => {
  test('reaches its end through thousands of fractional integers', async () => {
    const { objective } = await solveWith(lotSizing(200).model, ROOT_ALONE, {}, only('diving'));
    // No worse than a set-up in every week.
    expect(objective).toBeLessThanOrEqual(200 * 1000);
    expect(objective).toBeGreaterThanOrEqual(200 * 400);
  });

  test('takes back a batch that makes the bound jump, and goes on with smaller ones', () => {
    const pace = new Pace(true);
    for (let bound = 100; bound < 104; bound++)
      expect(pace.accepts(pace.batchOf(1000, 500), bound, bound + 1)).toBe(true);
    expect(pace.accepts(pace.batchOf(1000, 500), 104, 200)).toBe(false);
    pace.slowDown();
    expect(pace.batchOf(1000, 500)).toBeLessThan(25);
    // With hardly any work left, a poor end is better than none.
    expect(pace.accepts(pace.batchOf(1000, 2), 104, 1e4)).toBe(true);
  });
});

test.each(['weighted-walk', 'fix-and-propagate', 'pump', 'first-fail'])(
  '%s alone colours a graph at the root',
  async (name) => {
    const model = colouring(90, 240);
    const parameters = { ...ROOT_ALONE, Heuristics: 1 };
    expect((await solveWith(model, parameters, {}, only())).values).toBeNull();
    expect((await solveWith(model, parameters, {}, only(name))).values).not.toBeNull();
  },
);

describe('the neighbourhood', () => {
  const kinds = ['core', 'rins', 'local', 'release', 'priced', 'localBranching', 'proximity', 'crossover'];
  const allKinds = [...kinds, 'region'];

  test('region improves a large plan with most of its continuous columns fixed', async () => {
    const { model, lotForLot: start } = lotSizing(80);
    for (const other of kinds) vi.spyOn(Neighbourhoods.prototype, other).mockReturnValue(undefined);
    const region = vi.spyOn(Neighbourhoods.prototype, 'region');
    const parameters = { ...ROOT_ALONE, Heuristics: 1, SolutionLimit: 2 };
    expect((await solveWith(model, parameters, { start }, only('lns'))).objective).toBeLessThan(80 * 1000);
    const [lower, upper] = [0, 1000].map((bound) => model.variables.map(() => bound));
    region.mock.results[0].value.restrict(lower, upper);
    expect(lower.filter((bound, k) => bound < upper[k]).length).toBeLessThan(lower.length / 4);
  });

  test.each(kinds)('%s improves on a poor solution', async (kind) => {
    // A smaller root would not earn the least budget of a part.
    const model = covering(100, 900);
    const start = Object.fromEntries(model.variables.map(({ name }) => [name, 1]));
    const { [kind]: choose, priced } = Neighbourhoods.prototype;
    for (const other of allKinds) vi.spyOn(Neighbourhoods.prototype, other).mockReturnValue(undefined);
    // Crossover needs a second solution to differ from.
    const other = Float64Array.from(model.variables, (_, k) => k % 2);
    vi.spyOn(Neighbourhoods.prototype, kind).mockImplementation(function (around) {
      // Local branching and proximity search add to the priced part.
      return choose.call(Object.assign(Object.create(this), { priced }), {
        ...around,
        solutions: [...around.solutions, other],
      });
    });
    const parameters = { ...ROOT_ALONE, Heuristics: 1, SolutionLimit: 2 };
    expect((await solveWith(model, parameters, { start }, only())).status).toBe('NODE_LIMIT');
    expect((await solveWith(model, parameters, { start }, only('lns'))).status).toBe('SOLUTION_LIMIT');
  });
});

describe('what a modeller knows', () => {
  const planted = (name: string) => Number(Number.parseInt(name.slice(1), 10) % 3 === Number(name.at(-1)));

  test('hints give the first solution, though some of them clash', async () => {
    const model = colouring(60, 400);
    const variables = model.variables.map((variable) => ({
      ...variable,
      hint: variable.name.startsWith('x59_') ? 1 : planted(variable.name),
    }));
    const { values } = await solveWith({ ...model, variables }, { SolutionLimit: 1 }, {}, only('hints'));
    for (const { name } of variables.slice(0, -3)) expect(values[name]).toBe(planted(name));
  });

  test.each([0, 1e9])('the best of several starts is kept, whole or partial, about the origin %d', async (origin) => {
    // The least of (n - 7)^2 + (x - n)^2 with n fixed is (n - 7)^2.
    const model = {
      variables: ['n', 'x'].map((name) => ({
        name,
        lb: origin,
        ub: origin + 20,
        type: name === 'n' ? 'integer' : 'continuous',
      })),
      objective: { expression: `(n - ${origin + 7})^2 + (x - n)^2` },
      constraints: [{ type: 'linear', linear: { n: 1, x: -1 }, sense: '<=', rhs: 10 }],
      starts: [{ n: origin + 1, x: origin + 1 }, { n: origin + 5 }, { n: origin + 12 }, { n: origin + 20, x: origin }],
    };
    const objectives = [];
    const { objective, warnings } = await solveWith(
      model,
      {},
      { onIncumbent: (found) => objectives.push(found.objective) },
    );
    expect(objectives[0]).toBe(36);
    expect(objectives.some((value) => Math.abs(value - 4) < 1e-3)).toBe(true);
    expect(objective).toBeCloseTo(0, 5);
    expect(warnings.find(({ code }) => code === 'START_INFEASIBLE').message).toMatch(/^Start 4 of 4 /);
  });
});
