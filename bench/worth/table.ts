import type { Technique } from '../../packages/solver/src/driver/techniques.ts';
import type { Run, Study } from './study.ts';

export interface Row extends Study {
  name: string;
  seed: number;
}

/** Both measures of effort are shifted by about the cost of a trivial solve. */
const SHIFT = 0.02;
/** A changed path alone often moves the effort, or a gap, by less than this factor. */
const CLEAR = 1.5;
const GAP_SHIFT = 0.005;

/** Models whose names start with the same letters. */
export const familyOf = (name: string): string => /^[a-z]*/i.exec(name)?.[0] || name;

const logRatio = (value: number, base: number, shift: number): number => Math.log((value + shift) / (base + shift));
const mean = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Each is the logarithm of a ratio, and positive if the solve is worse without the technique. */
interface Change {
  family: string;
  work?: number;
  seconds?: number;
  primal?: number;
  dual?: number;
  proofs: number;
}

function changeOf(name: string, base: Run, run: Run): Change {
  const [before, after] = [base, run].map(({ verdict }) => Number(verdict === 'solved'));
  return {
    family: familyOf(name),
    proofs: before - after,
    ...(before + after > 0 && {
      work: logRatio(run.work, base.work, SHIFT),
      seconds: logRatio(run.seconds, base.seconds, SHIFT),
    }),
    ...(before + after === 0 && {
      primal: logRatio(run.primalGap, base.primalGap, GAP_SHIFT),
      dual: logRatio(run.dualGap, base.dualGap, GAP_SHIFT),
    }),
  };
}

function meansByFamily(changes: readonly Change[], measure: (change: Change) => number | undefined): number[] {
  const families = new Map<string, number[]>();
  for (const change of changes) {
    const value = measure(change);
    if (value !== undefined) families.set(change.family, [...(families.get(change.family) ?? []), value]);
  }
  return [...families.values()].map(mean);
}

const harmOf = ({ work = 0, seconds = 0, primal = 0, dual = 0 }: Change): number =>
  (work + seconds) / 2 + primal + dual;

/** A line for each technique, on what happens without it. Each family has the same weight. */
export function tableOf(rows: readonly Row[], techniques: readonly Technique[]): string {
  const lines = techniques.map((technique) => {
    const changes = rows.flatMap(({ name, base, without }) => {
      const run = without[technique];
      return run ? [changeOf(name, base, run)] : [];
    });
    const harms = meansByFamily(changes, harmOf);
    const factors = (['work', 'seconds', 'primal', 'dual'] as const).map((key) => {
      const means = meansByFamily(changes, (change) => change[key]);
      return means.length > 0 ? Math.exp(mean(means)).toFixed(2) : '-';
    });
    const counts = [
      changes.filter(({ proofs }) => proofs > 0),
      changes.filter(({ proofs }) => proofs < 0),
      harms.filter((harm) => harm > Math.log(CLEAR)),
      harms.filter((harm) => harm < -Math.log(CLEAR)),
    ].map(({ length }) => length);
    return [technique, changes.length, harms.length, ...factors, ...counts];
  });
  const head = ['without', 'solves', 'families', 'work', 'time', 'primal', 'dual', 'lost', 'won', 'worse', 'better'];
  return [head, ...lines]
    .map((cells) => cells.map((cell, k) => (k === 0 ? `${cell}`.padEnd(20) : `${cell}`.padStart(9))).join(''))
    .join('\n');
}
