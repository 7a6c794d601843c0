import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ModelBuilder } from '@tightbound/client';
import type { Case } from '../race/cases.ts';
import { convex } from './families/convex.ts';
import { general } from './families/general.ts';
import { lp } from './families/lp.ts';
import { milp } from './families/milp.ts';
import { nlp } from './families/nlp.ts';
import { plans } from './families/plans.ts';
import { qcp } from './families/qcp.ts';
import { sos } from './families/sos.ts';
import { type Family, Random } from './family.ts';

const CLASSES: Record<string, Record<string, Family>> = { convex, general, lp, milp, nlp, plans, qcp, sos };

export const SIZES: readonly number[] = [1, 2, 3];

/** A model depends on its family, its size and the seed alone. None has a known optimum: the solvers check each other. */
export function* generateCases(seed: number, sizes: readonly number[]): Generator<Omit<Case, 'path'>> {
  for (const [group, families] of Object.entries(CLASSES)) {
    for (const [family, write] of Object.entries(families)) {
      for (const size of sizes) {
        const name = `${family}-${size}`;
        const builder = new ModelBuilder(name);
        write(builder, new Random(1009 * seed + size), size);
        yield { group, name, model: builder.toJSON(), expect: { status: 'OPTIMAL' } };
      }
    }
  }
}

/** Writes a folder for each class, and returns the files' paths. */
export function writeCases(folder: string, seed: number, sizes: readonly number[]): string[] {
  return Array.from(generateCases(seed, sizes), ({ group, name, ...content }) => {
    mkdirSync(join(folder, group), { recursive: true });
    const path = join(folder, group, `${name}.json`);
    writeFileSync(path, JSON.stringify(content));
    return path;
  });
}
