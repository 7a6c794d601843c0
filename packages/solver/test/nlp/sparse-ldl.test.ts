import { expect, test } from 'vitest';
import { assembleKernels } from '../../../../scripts/kernels.mjs';
import { KERNELS_BASE64 } from '../../src/linalg/dense/kernels-binary.ts';
import { diagonalise } from '../../src/linalg/eigen.ts';
import { NEGATIVE, POSITIVE, VANISHING } from '../../src/linalg/ldl/minimum-degree.ts';
import { SparseLdl } from '../../src/linalg/ldl/sparse-ldl.ts';
import { seededRandom } from './problems.ts';

function build(kinds: number[], pairs: number[][], options = {}) {
  return new SparseLdl(
    Uint8Array.from(kinds),
    Int32Array.from(pairs, (pair) => pair[0]),
    Int32Array.from(pairs, (pair) => pair[1]),
    options,
  );
}

test('solves random quasi-definite systems', () => {
  for (let seed = 0; seed < 100; seed++) {
    const random = seededRandom(seed);
    const size = 1 + Math.floor(80 * random());
    const density = random() ** 3;
    const kinds = Array.from({ length: size }, () => Math.floor(3 * random()));
    const pairs = kinds.flatMap((_, i) => kinds.flatMap((_, j) => (j < i && random() < density ? [[i, j]] : [])));
    const ldl = build(kinds, pairs);
    ldl.diagonal.set(kinds.map((kind) => (kind === POSITIVE ? size : -size)));
    ldl.offDiagonal.set(pairs.map(() => 2 * random() - 1));
    const x = kinds.map(() => random());
    const rhs = Float64Array.from(x, (value, i) => value * ldl.diagonal[i]);
    for (const [e, [i, j]] of pairs.entries()) {
      rhs[i] += ldl.offDiagonal[e] * x[j];
      rhs[j] += ldl.offDiagonal[e] * x[i];
    }
    expect(ldl.factor()).toBe(0);
    ldl.solve(rhs, rhs);
    expect(Math.max(...x.map((value, i) => Math.abs(value - rhs[i])))).toBeLessThan(1e-12);
  }
});

// H = diag(1, h) on the line x + y = 0 has curvature 1 + h.
test.each([
  [-0.5, 0],
  [-2, 1],
])('the inertia tells a minimum on the constraints from a saddle (h = %d)', (h, excess) => {
  const ldl = build(
    [POSITIVE, POSITIVE, VANISHING],
    [
      [2, 0],
      [2, 1],
    ],
  );
  ldl.diagonal.set([1, h, 0]);
  ldl.offDiagonal.fill(1);
  expect(ldl.factor()).toBe(excess);
});

test('a tree with a hub fills in hardly at all', () => {
  const random = seededRandom(1);
  const pairs = Array.from({ length: 999 }, (_, i) => [i + 1, i % 2 === 0 ? 0 : Math.floor(random() * (i + 1))]);
  expect(build(new Array(1000).fill(NEGATIVE), pairs).fill).toBeLessThan(1.3 * pairs.length);
});

test('a grid fills in far less than its band', () => {
  const side = 40;
  const nodes = [...new Array(side * side).keys()];
  const pairs = [
    ...nodes.filter((node) => node % side > 0).map((node) => [node, node - 1]),
    ...nodes.filter((node) => node >= side).map((node) => [node, node - side]),
  ];
  expect(build(new Array(side * side).fill(POSITIVE), pairs).fill).toBeLessThan(0.4 * side ** 3);
});

test('the kernels that ship are those of their source', async () => {
  expect(KERNELS_BASE64).toBe(await assembleKernels());
});

function randomPairs(size, density, random) {
  const nodes = [...new Array(size).keys()];
  return nodes.flatMap((i) => nodes.flatMap((j) => (j < i && random() < density ? [[i, j]] : [])));
}

function gridPairs(side, dimensions) {
  const strides = Array.from({ length: dimensions }, (_, axis) => side ** axis);
  return [...new Array(side ** dimensions).keys()].flatMap((node) =>
    strides.filter((stride) => Math.floor(node / stride) % side > 0).map((stride) => [node, node - stride]),
  );
}

/** The largest residual of one solve, without refinement. */
function errorOf(ldl, random) {
  const rhs = ldl.diagonal.map(() => random());
  return ldl.solveRefined(rhs, rhs.slice(), 0, 0);
}

test('with pivoting, indefinite matrices full of zero diagonals get the inertia of their eigenvalues', () => {
  let regular = 0;
  for (let seed = 0; seed < 80; seed++) {
    const random = seededRandom(seed);
    const size = 2 + Math.floor((seed % 8 === 0 ? 130 : 50) * random());
    const pairs = randomPairs(size, 3 / size + random() ** 4, random);
    const entries = pairs.map(() => 2 * random() - 1);
    const diagonal = Array.from({ length: size }, () => (random() < 0.6 ? 0 : 2 * random() - 1));
    const dense = new Float64Array(size * size);
    for (const [e, [i, j]] of pairs.entries()) dense[i * size + j] = dense[j * size + i] = entries[e];
    for (let i = 0; i < size; i++) dense[i * size + i] = diagonal[i];
    diagonalise(dense, size, new Float64Array(size * size));
    const eigenvalues = diagonal.map((_, i) => dense[i * size + i]);
    if (eigenvalues.some((value) => Math.abs(value) < 1e-4)) continue;
    regular++;
    const kinds = eigenvalues.map((value) => (value < 0 ? NEGATIVE : POSITIVE));
    const ldl = build(kinds, pairs, { pivoting: true });
    ldl.diagonal.set(diagonal);
    ldl.offDiagonal.set(entries);
    do {
      expect(ldl.factor()).toBe(0);
      expect(errorOf(ldl, random)).toBeLessThan(1e-6);
    } while (ldl.pivotMoreStrictly());
  }
  expect(regular).toBeGreaterThan(50);
});

test('a singular matrix counts as one negative pivot short', () => {
  const twice = [0, 1].flatMap((column) => [2, 3].map((row) => [row, column]));
  const ldl = build([POSITIVE, POSITIVE, NEGATIVE, NEGATIVE], twice, { pivoting: true });
  ldl.diagonal.set([1, 1, 0, 0]);
  ldl.offDiagonal.fill(1);
  expect(ldl.factor()).toBe(-1);
  // Regularised, the factors solve the consistent system once refined: x + y = 2 twice, at least x^2 + y^2.
  ldl.regularisation.set([0, 0, -1e-6, -1e-6]);
  expect(ldl.factor()).toBe(0);
  const solution = new Float64Array(4);
  expect(ldl.solveRefined(Float64Array.of(0, 0, 2, 2), solution, 1e-13)).toBeLessThan(1e-13);
  expect(solution[0]).toBeCloseTo(1, 12);
});

test.each([5, 150, 700])('a pivot of the wrong sign is replaced, in a dense matrix of order %d', (size) => {
  const random = seededRandom(size);
  const kinds = Array.from({ length: size }, (_, k) => k % 2);
  const ldl = build(kinds, randomPairs(size, 1, random));
  ldl.diagonal.set(kinds.map((kind) => (kind === POSITIVE ? size : -size)));
  ldl.offDiagonal.set(ldl.offDiagonal.map(() => 2 * random() - 1));
  expect(ldl.factorQuasiDefinite(0, size)).toBe(0);
  expect(errorOf(ldl, random)).toBeLessThan(1e-12);
  ldl.diagonal[3] *= -1;
  expect(ldl.factorQuasiDefinite(0, size)).toBe(1);
  ldl.diagonal[3] = Number.NaN;
  expect([ldl.factorQuasiDefinite(0, size), ldl.factor()]).toEqual([Number.NaN, Number.NaN]);
});

test('a cube is dissected, is factorised within its limits, and hears a stop meanwhile', () => {
  const side = 30;
  const [kinds, pairs] = [new Array(side ** 3).fill(POSITIVE), gridPairs(side, 3)];
  let stop = false;
  const ldl = build(kinds, pairs, { shouldStop: () => stop });
  // Minimum degree alone takes over 3 side^6.
  expect(ldl.operations).toBeLessThan(2.4 * side ** 6);
  ldl.diagonal.fill(6.1);
  ldl.offDiagonal.fill(-1);
  expect(ldl.factor()).toBe(0);
  expect(errorOf(ldl, seededRandom(0))).toBeLessThan(1e-12);
  const work = ldl.work;
  stop = true;
  expect(ldl.factor()).toBeNaN();
  expect(ldl.work - work).toBeLessThan(ldl.operations / 50);
  expect(build(kinds, pairs, { mostBytes: 4 * ldl.fill }).affordable).toBe(false);
});

test('a KKT matrix with short columns, and long ones of one pattern, is solved without pivoting', () => {
  for (let seed = 0; seed < 20; seed++) {
    const random = seededRandom(seed);
    const [rows, columns] = [5 + 4 * seed, 300];
    const kinds = Array.from({ length: rows + columns }, (_, node) => (node < rows ? NEGATIVE : POSITIVE));
    const pairs = kinds.slice(rows).flatMap((_, j) => {
      const density = [1, 0.9, 0.1, 0.02][j % 4];
      return kinds.slice(0, rows).flatMap((_, i) => (random() < density ? [[rows + j, i]] : []));
    });
    const ldl = build(kinds, pairs, { pivoting: false });
    ldl.diagonal.set(kinds.map((kind) => (kind === POSITIVE ? 1 : -1) * (1 + random())));
    ldl.offDiagonal.set(pairs.map(() => 2 * random() - 1));
    for (let again = 0; again < 2; again++) {
      expect(ldl.factorQuasiDefinite(0, 1)).toBe(0);
      expect(errorOf(ldl, random)).toBeLessThan(1e-10);
    }
  }
});

test('factors that skip their pivots still count the negative eigenvalues', () => {
  // The path graph's matrix with d on the diagonal has the eigenvalues d + 2 cos(k pi / (size + 1)).
  const size = 3000;
  const pairs = Array.from({ length: size - 1 }, (_, k) => [k, k + 1]);
  const ldl = build(new Array(size).fill(POSITIVE), pairs, { pivoting: true });
  ldl.offDiagonal.fill(1);
  expect(ldl.skipPivots(true)).toBe(true);
  for (const d of [3, 0.7, 0, -1.9]) {
    const eigenvalues = Array.from({ length: size }, (_, k) => d + 2 * Math.cos(((k + 1) * Math.PI) / (size + 1)));
    ldl.diagonal.fill(d);
    expect(ldl.factor()).toBe(eigenvalues.filter((value) => value < 0).length);
  }
});
