// HiGHS's memory may not grow here, so it runs out at its first few megabytes as it otherwise does at 2 GB.
import { getHeapStatistics } from 'node:v8';
import { solve } from '@tightbound/solver';
import { afterEach, expect, test, vi } from 'vitest';
import { isHighsLoaded, loadHighs } from '../../src/continuous/highs/runtime.ts';

vi.mock('node:v8', { spy: true });
afterEach(() => vi.restoreAllMocks());

/** Pairs with x + y <= 3, where x is worth 2 and at most 2, and y is worth 1: each pair earns 5. */
function pairs(count) {
  const ids = Array.from({ length: count }, (_, k) => k);
  return {
    variables: ids.flatMap((k) => [{ name: `x${k}`, ub: 2 }, { name: `y${k}` }]),
    objective: {
      sense: 'maximize',
      linear: Object.fromEntries(
        ids.flatMap((k) => [
          [`x${k}`, 2],
          [`y${k}`, 1],
        ]),
      ),
    },
    constraints: ids.map((k) => ({ type: 'linear', linear: { [`x${k}`]: 1, [`y${k}`]: 1 }, sense: '<=', rhs: 3 })),
  } as never;
}

test('when HiGHS aborts for want of memory another method goes on, and the next solve has a new HiGHS', async () => {
  vi.mocked(getHeapStatistics).mockReturnValueOnce({ heap_size_limit: 0 } as never);
  await loadHighs();
  const real = WebAssembly.Memory.prototype.grow;
  const grow = vi.spyOn(WebAssembly.Memory.prototype, 'grow').mockImplementation(function (
    this: WebAssembly.Memory,
    pages,
  ) {
    // The shared memories are those of our own simplex code.
    if (this.buffer instanceof SharedArrayBuffer) return real.call(this, pages);
    throw new RangeError('no more');
  });
  expect(await solve(pairs(20_000), { Method: 1 })).toMatchObject({ status: 'OPTIMAL', objective: 100_000 });
  expect(grow).toHaveBeenCalled();
  expect(isHighsLoaded()).toBe(false);

  const onLog = vi.fn();
  expect(await solve(pairs(2), { Method: 1 }, { onLog })).toMatchObject({
    status: 'OPTIMAL',
    objective: 10,
    duals: [1, 1],
  });
  expect(onLog.mock.calls).toEqual([['Solving the LP with HiGHS.']]);
});
