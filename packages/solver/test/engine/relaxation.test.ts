import { expect, test } from 'vitest';
import { Box } from '../../src/core/box.ts';
import { loadHighs } from '../../src/highs/runtime.ts';
import { Relaxation } from '../../src/search/relaxation.ts';

await loadHighs();

// y + x = 1 and y + 0.99 x = 1 + miss force x = -100 miss, against x >= 0.
function statusWith(miss) {
  const rows = [
    { index: [0, 1], value: [1, 1], lower: 1, upper: 1 },
    { index: [0, 1], value: [0.99, 1], lower: 1 + miss, upper: 1 + miss },
  ];
  const box = new Box([0, -Infinity], [Infinity, Infinity]);
  const relaxation = new Relaxation({ cost: [-1, 0], offset: 0 }, rows, box);
  relaxation.lp.primalTolerance = 1e-7;
  return relaxation.solve(Infinity);
}

test('rows that miss each other by less than the tolerance do not make a node infeasible', () => {
  expect(statusWith(2e-8)).toBe('optimal');
  expect(statusWith(1e-5)).toBe('infeasible');
});
