import { resolveParameters } from '@tightbound/schema';
import { expect, test } from 'vitest';
import { Domain } from '../../src/domain/domain.ts';
import { findMachines } from '../../src/domain/machines.ts';
import { Propagation } from '../../src/domain/propagation/propagation.ts';
import { solve } from '../../src/index.ts';
import { lowerModel } from '../../src/ir/lower/lower-model.ts';
import { row } from '../solve/models.ts';
import { Dice } from '../solve/random-models.ts';

const BIG = 1000;

/** Tasks on one machine. Task j starts at least gap(i, j) after an earlier task i. */
function machineModel(windows, gap, type = 'continuous') {
  const variables = windows.map(([lb, ub], i) => ({ name: `s${i}`, type, lb, ub }));
  const constraints = [];
  for (let i = 0; i < windows.length; i++)
    for (let j = 0; j < i; j++) {
      const name = `y${i}_${j}`;
      variables.push({ name, type: 'binary' });
      constraints.push(
        row({ [`s${j}`]: 1, [`s${i}`]: -1, [name]: BIG }, '>=', gap(i, j)),
        row({ [`s${j}`]: 2, [`s${i}`]: -2, [name]: 2 * BIG }, '<=', 2 * (BIG - gap(j, i))),
      );
    }
  return { variables, constraints, objective: { linear: {} } };
}

const ordersOf = (tasks) =>
  tasks.length === 0
    ? [[]]
    : tasks.flatMap((task, k) => ordersOf(tasks.toSpliced(k, 1)).map((rest) => [task, ...rest]));

/** For each order that fits the windows: each task's earliest and latest start. */
function schedulesOf(windows, gap) {
  return ordersOf([...windows.keys()]).flatMap((order) => {
    const ranges = windows.map((window) => [...window]);
    for (const [k, j] of order.entries())
      for (const i of order.slice(0, k)) ranges[j][0] = Math.max(ranges[j][0], ranges[i][0] + gap(i, j));
    for (const [k, i] of [...order.entries()].reverse())
      for (const j of order.slice(k + 1)) ranges[i][1] = Math.min(ranges[i][1], ranges[j][1] - gap(i, j));
    return ranges.every(([from, to]) => from <= to) ? [ranges] : [];
  });
}

test('edge finding keeps every schedule, and deduces what the rows do not', () => {
  let stronger = 0;
  for (let seed = 0; seed < 500; seed++) {
    const dice = new Dice(seed);
    const unit = seed % 2 ? 1 : 0.25;
    const windows = Array.from({ length: 5 }, () => [unit * dice.whole(0, 8), unit * dice.whole(9, 22)]);
    const lengths = windows.map(() => dice.whole(2, 7));
    const gaps = lengths.map((length) => windows.map(() => unit * (length + dice.pick([0, 0, 0, 1]))));
    const gap = (i, j) => gaps[i][j];
    const problem = lowerModel(machineModel(windows, gap, unit === 1 ? 'integer' : 'continuous'), resolveParameters());
    const [plain, domain] = [new Domain(problem, 1e-6), new Domain(problem, 1e-6)];
    const machines = findMachines(problem.rows, domain);
    expect(machines.map(({ starts }) => starts.length)).toEqual([5]);
    const feasible = new Propagation(problem, domain, problem.rows, machines).propagateAll();
    const keeps = (ranges) => ranges.every(([from, to], i) => domain.lower[i] <= from && to <= domain.upper[i]);
    expect(
      schedulesOf(windows, gap).every((ranges) => feasible && keeps(ranges)),
      `seed ${seed}`,
    ).toBe(true);
    if (!new Propagation(problem, plain).propagateAll()) continue;
    if (!feasible || windows.some((_, i) => domain.lower[i] > plain.lower[i] + 0.1)) stronger++;
  }
  expect(stronger).toBeGreaterThan(50);
});

// Twelve tasks of lengths 1 to 12 take 78 in any order. The LP's bound is the longest task.
test('the load of a machine bounds the makespan at the root', async () => {
  const windows = Array.from({ length: 12 }, () => [0, 200]);
  const model = machineModel(windows, (i) => i + 1);
  model.variables.push({ name: 'end' });
  for (const i of windows.keys()) model.constraints.push(row({ end: 1, [`s${i}`]: -1 }, '>=', i + 1));
  const result = await solve({ ...model, objective: { linear: { end: 1 } } }, { NodeLimit: 1, Heuristics: 0 });
  expect(result.bound).toBeCloseTo(78, 2);
});
