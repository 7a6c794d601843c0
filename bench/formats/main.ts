// npm run bench -- formats [MEGABYTES]: times each reader on files of two sizes, to show that time grows with size.
import { type ModelFormat, readModel, writeModel } from '@tightbound/formats';
import type { Constraint, Model } from '@tightbound/schema';

const LIMIT_SECONDS_PER_MB: number = 10 / 50;
const TERMS_PER_ROW: number = 10;

/** A sparse model with as many variables as rows, whose terms are scattered so that no cache helps. */
function sparseModel(size: number): Model {
  const name = (index: number): string => `flow_${index % size}`;
  const row = (index: number): Constraint => {
    const terms = Array.from({ length: TERMS_PER_ROW }, (_, k) => [
      name(index * 7 + k * 7919),
      ((index + k) % 997) / 8 - 50,
    ]);
    return { type: 'linear', name: `limit_${index}`, linear: Object.fromEntries(terms), sense: '<=', rhs: index % 100 };
  };
  return {
    variables: Array.from({ length: size }, (_, index) => ({ name: name(index), ub: 1 + (index % 50) })),
    objective: { linear: Object.fromEntries(Array.from({ length: size }, (_, index) => [name(index), index % 9])) },
    constraints: Array.from({ length: size }, (_, index) => row(index)),
  };
}

const WRITERS: Record<string, [ModelFormat, (model: Model) => string]> = {
  lp: ['lp', (model) => writeModel(model, 'lp')],
  'lp without spaces': ['lp', (model) => writeModel(model, 'lp').replace(/(?<=\S) (?!To)/g, '')],
  mps: ['mps', (model) => writeModel(model, 'mps')],
  json: ['json', (model) => writeModel(model, 'json')],
};

function cpuSeconds(work: () => void): number {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

const largest: number = Number(process.argv[2] ?? 50);
if (!(largest > 0)) throw new Error('Usage: npm run bench -- formats [MEGABYTES]');

console.log('| format | MB | non-zeros | CPU seconds | seconds per MB |\n| --- | --- | --- | --- | --- |');
for (const [label, [format, write]] of Object.entries(WRITERS)) {
  const bytesPerRow = write(sparseModel(20_000)).length / 20_000;
  for (const megabytes of [largest / 10, largest]) {
    const size = Math.ceil((megabytes * 1e6) / bytesPerRow);
    const bytes = Buffer.from(write(sparseModel(size)));
    const seconds = cpuSeconds(() => readModel(bytes, format));
    const perMb = seconds / (bytes.length / 1e6);
    console.log(
      `| ${label} | ${(bytes.length / 1e6).toFixed(1)} | ${size * TERMS_PER_ROW} | ${seconds.toFixed(2)} | ${perMb.toFixed(3)} |`,
    );
    if (megabytes === largest && perMb > LIMIT_SECONDS_PER_MB) process.exitCode = 1;
  }
}
