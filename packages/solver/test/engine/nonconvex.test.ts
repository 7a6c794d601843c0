import { expect, test } from 'vitest';
import { solveWith } from '../../src/driver/solve.ts';
import { expectOptimal, expectSound } from '../solve/reference.ts';
import { modelOf } from '../traps/shorthand.ts';

const list = (count, make) => Array.from({ length: count }, (_, k) => make(k));

test('a sum of radial basis functions is proven in few nodes', async () => {
  const centres = [
    [1, 1, -2],
    [-1, 0.5, 1.5],
    [0.2, -1, -1],
  ];
  const kernel = (r) => (1 + Math.sqrt(r) + r / 3) * Math.exp(-Math.sqrt(r));
  const height = (x, y) => centres.reduce((sum, [a, b, w]) => sum + w * kernel(4 * (x - a) ** 2 + 4 * (y - b) ** 2), 0);
  const parts = centres.map(([a, b, w]) => {
    const r = `(4 * (x - (${a}))^2 + 4 * (y - (${b}))^2)`;
    return `(${w}) * (1 + sqrt(${r}) + ${r} / 3) * exp(-sqrt(${r}))`;
  });
  const onGrid = list(401, (i) => Math.min(...list(401, (j) => height(i / 100 - 2, j / 100 - 2))));
  const result = await solveWith(modelOf(`x y in -2..2; minimize ${parts.join(' + ')}`), { NodeLimit: 150 });
  expectOptimal(result, Math.min(...onGrid), 2e-4);
});

test('a long chain of second differences gets a solution at the root', async () => {
  const count = 100;
  const step = (0.4 * Math.PI) / (count + 1);
  const r = (k) => (k < 0 ? 'one' : k >= count ? 'two' : `r${k}`);
  const rows = list(count + 1, (k) => [
    `${2 * Math.cos(step)} ${r(k - 2)}*${r(k)} - ${r(k - 1)}*${r(k - 2)} - ${r(k - 1)}*${r(k)} <= 0`,
    `${r(k)} - ${r(k - 1)} <= ${1.5 * step}`,
  ]);
  const radii = list(count, r);
  const model = modelOf(
    [`${radii.join(' ')} in 1..2; one in 1..1; two in 2..2`, ...rows.flat(), `maximize ${radii.join(' + ')}`].join(
      '; ',
    ),
  );
  const result = await solveWith(model, { NodeLimit: 1, SolutionLimit: 1 });
  expect(result.values).not.toBeNull();
  expectSound(model, result);
});

test('a geometric program is proven without branching', async () => {
  const text =
    'x y z in 0.1..50; minimize 2 * x^-1 * y^0.5 + 3 * z^0.5 * y^-1 + x^0.5 + z^-1; x^0.5 * y^0.5 + y^0.5 <= 3';
  const result = await solveWith(modelOf(text), { NodeLimit: 1 }, {}, { disabled: ['obbt'] });
  const height = (x, y, z) => (2 * Math.sqrt(y)) / x + (3 * Math.sqrt(z)) / y + Math.sqrt(x) + 1 / z;
  // The best z for a y is (2 y / 3)^(2 / 3).
  const onGrid = list(600, (i) => {
    const x = 0.1 + i / 100;
    const ys = list(300, (j) => ((j + 1) / 300) * (3 / (1 + Math.sqrt(x))) ** 2);
    return Math.min(...ys.map((y) => height(x, y, ((2 * y) / 3) ** (2 / 3))));
  });
  expectOptimal(result, Math.min(...onGrid));
});

test('a tiny term with a large coefficient is held as tightly as its row needs', async () => {
  const text = 'x y z in 80..160; u in 0..; minimize u + 0.05 x + 0.04 y + 0.06 z; 1e7 / (x*y*z) - u <= 0';
  const disabled = ['obbt', 'local-descent', 'multistart'];
  const result = await solveWith(modelOf(text), { NodeLimit: 1 }, {}, { disabled });
  // The four parts of the objective have a constant product, so their sum is least where they are equal.
  expectOptimal(result, 4 * (1e7 * 0.05 * 0.04 * 0.06) ** 0.25);
});
