import { expect, test, vi } from 'vitest';
import { COMPILED, compile, textOf } from '../../../../scripts/kernels.mjs';
import { CompiledLp } from '../../src/continuous/lp/compiled-lp.ts';
import { createLp } from '../../src/continuous/lp/create-lp.ts';
import { SimplexLp } from '../../src/continuous/lp/simplex-lp.ts';
import { Heap } from '../../src/linalg/heap.ts';
import { bilinearLp, feasibleLp, infeasibleLp, inOtherUnits, type Lp, Random, rowThrough } from './random-lps.ts';

function loaded(Kind: typeof SimplexLp, lp: Lp): SimplexLp {
  const solver = new Kind(lp);
  for (const row of lp.rows) solver.addRow(row);
  return solver;
}

function solved(solver: SimplexLp): unknown[] {
  const status = solver.solve();
  const { bound, work, primal, reducedCost, rowDual, rowCount } = solver;
  return [status, bound, work, [...primal, ...reducedCost, ...rowDual.slice(0, rowCount), ...solver.getBasis()].join()];
}

/** Every figure of a run of solves, with each kind of change in between. */
function history(Kind: typeof SimplexLp, lp: Lp, random: Random): unknown[] {
  const solver = loaded(Kind, lp);
  const figures = solved(solver);
  const [basis, point] = [solver.getBasis(), [...solver.primal]];
  for (let step = 0; step < 4; step++) {
    const column = random.integer(0, point.length - 1);
    solver.checkpoint();
    solver.setColumnBounds(column, point[column] + 0.5, point[column] + 1);
    figures.push(solved(solver));
    solver.rollBack();
    solver.setCost(column, random.integer(-5, 5));
    solver.addRow(rowThrough(random, point, 5));
    figures.push(solved(solver));
    solver.deleteRows(Uint8Array.from({ length: solver.rowCount }, () => Number(random.chance(0.05))));
    solver.setBasis(basis);
    figures.push(solved(solver));
  }
  return figures;
}

test.each(COMPILED)('the $name that ships is that of its source', async (subject) => {
  const { module } = await compile(subject, process.env.CHECK_INDICES === 'true');
  expect(textOf(subject.target).startsWith(module), 'run `npm run build`').toBe(true);
});

test('compiled and plain code give the same bits', () => {
  for (let seed = 0; seed < 4; seed++) {
    const random = new Random(seed);
    const lps = [
      feasibleLp(random, 60, 80, { tight: 0.9 }),
      feasibleLp(random, 20, 9, { bounded: false }),
      inOtherUnits(random, infeasibleLp(random, 20, 20), 4),
      bilinearLp(random, 20, 30),
    ];
    for (const lp of lps)
      expect(history(CompiledLp, lp, new Random(seed))).toEqual(history(SimplexLp, lp, new Random(seed)));
  }
});

test('a solve is not disturbed by others that run, and grow their common heap, while it is asked whether to stop', () => {
  const lp = bilinearLp(new Random(1), 100, 600);
  const other = feasibleLp(new Random(2), 30, 30);
  const solver = loaded(CompiledLp, lp);
  const statuses: string[] = [];
  solver.interrupted = (): boolean => {
    const inner = loaded(CompiledLp, other);
    inner.reserve(5000, 5000);
    statuses.push(inner.solve());
    return false;
  };
  expect(solved(solver)).toEqual(solved(loaded(SimplexLp, lp)));
  expect(new Set(statuses)).toEqual(new Set(['optimal']));
});

test('an LP is solved even if no memory for compiled code can be had', () => {
  const refusal = vi.spyOn(Heap, 'for').mockImplementationOnce(() => {
    throw new RangeError('WebAssembly.Memory(): could not allocate memory');
  });
  const lp = createLp({ cost: [2, 3], lower: [0, 0], upper: [1, 5] }, [
    { index: [0, 1], value: [1, 1], lower: 3, upper: Infinity },
  ]);
  expect([refusal.mock.calls.length, lp.solve(), lp.objective]).toEqual([1, 'optimal', 8]);
  refusal.mockRestore();
});
