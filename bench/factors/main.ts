import { spawnSync } from 'node:child_process';
import { SparseLdl } from '../../packages/solver/src/linalg/ldl/sparse-ldl.ts';
import { runCommand, UsageError } from '../command.ts';

const USAGE = `npm run bench -- factors [OPTIONS]
Times the sparse LDL factorisation, in CPU time: on dense matrices beside SciPy's Cholesky factorisation on one thread, and on grids.
  --python python3   the Python that has SciPy
  --alone            do not run SciPy`;

const DENSE_ORDERS = [250, 500, 1000, 2000];
const GRIDS = [
  [30, 30],
  [100, 100],
  [500, 500],
  [20, 20, 20],
  [40, 40, 40],
];
/** Enough for the engine to have optimised the kernels, as it has after a barrier's first iterations. */
const REPEATS = 5;
const LEAST_SECONDS = 0.1;

interface Timing {
  readonly ldl: SparseLdl;
  readonly analysis: number;
  readonly factor: number;
  readonly solve: number;
}

function cpuSeconds(task: () => void): number {
  const before = process.cpuUsage();
  task();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

function leastSeconds(task: () => void): number {
  const times: number[] = [];
  for (let total = 0; times.length < REPEATS || total < LEAST_SECONDS; total += times[times.length - 1])
    times.push(cpuSeconds(task));
  return Math.min(...times);
}

/** Times a diagonally dominant matrix in which each node is joined to those that `earlier` lists. */
function time(size: number, earlier: (node: number) => number[], pivoting: boolean = false): Timing {
  const lists = Array.from({ length: size }, (_, node) => earlier(node));
  const first = Int32Array.from(lists.flatMap((list, node) => list.map(() => node)));
  const second = Int32Array.from(lists.flat());
  let ldl!: SparseLdl;
  const analysis = cpuSeconds(() => {
    ldl = new SparseLdl(new Uint8Array(size), first, second, { pivoting });
  });
  ldl.diagonal.fill(2 * lists[size - 1].length + 0.01);
  ldl.offDiagonal.fill(-1);
  const factor = leastSeconds(() => (pivoting ? ldl.factor() : ldl.factorQuasiDefinite(0, 1)));
  const [rhs, x] = [new Float64Array(size).fill(1), new Float64Array(size)];
  if (!(ldl.solveRefined(rhs, x, 0, 0) < 1e-9)) throw new Error('The factors do not solve the system.');
  return { ldl, analysis, factor, solve: leastSeconds(() => ldl.solve(rhs, x)) };
}

function scipySeconds(python: string): number[] {
  const env = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1', MKL_NUM_THREADS: '1' };
  const run = spawnSync(python, ['bench/factors/blas.py', ...DENSE_ORDERS.map(String)], { env, encoding: 'utf8' });
  if (run.status !== 0) throw new UsageError(`${python} cannot run SciPy. Name another with --python, or run --alone.`);
  return JSON.parse(run.stdout);
}

await runCommand(
  USAGE,
  { python: { type: 'string', default: 'python3' }, alone: { type: 'boolean', default: false } },
  async ({ values }) => {
    const theirs = values.alone ? [] : scipySeconds(values.python);
    console.log("| Order | Our Gflop/s | SciPy's | Share | Ours with pivoting |\n| --: | --: | --: | --: | --: |");
    DENSE_ORDERS.forEach((order, k) => {
      const [factor, pivoted] = [false, true].map(
        (pivoting) => time(order, (node) => [...new Array(node).keys()], pivoting).factor,
      );
      const rate = (seconds: number): string => (order ** 3 / 3e9 / seconds).toFixed(1);
      const beside = values.alone ? ' | ' : `${rate(theirs[k])} | ${(theirs[k] / factor).toFixed(2)}`;
      console.log(`| ${order} | ${rate(factor)} | ${beside} | ${rate(pivoted)} |`);
    });
    console.log('\n| Grid | Entries of L | Multiply-adds | Analysis, ms | Factor, ms | Solve, ms |');
    console.log('| --- | --: | --: | --: | --: | --: |');
    for (const sides of GRIDS) {
      const strides = sides.map((side, axis) => side ** axis);
      const { ldl, analysis, factor, solve } = time(sides[0] ** sides.length, (node) =>
        strides.filter((stride) => Math.floor(node / stride) % sides[0] > 0).map((stride) => node - stride),
      );
      const times = [analysis, factor, solve].map((seconds) => (1000 * seconds).toFixed(1)).join(' | ');
      console.log(`| ${sides.join(' x ')} | ${ldl.fill} | ${ldl.operations.toExponential(1)} | ${times} |`);
    }
  },
);
