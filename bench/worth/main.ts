import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { SWITCHES } from '../../packages/solver/src/context/switches.ts';
import { TECHNIQUES, type Technique } from '../../packages/solver/src/driver/techniques.ts';
import { numberOption, runCommand, UsageError } from '../command.ts';
import { listCaseFiles, readCase } from '../race/cases.ts';
import { study } from './study.ts';
import { familyOf, type Row, tableOf } from './table.ts';

const USAGE = `npm run bench -- worth FOLDERS_OR_FILES [OPTIONS]
Solves each case again without each technique that acts on it, and judges every answer. Exits with 1 on a wrong one.
  --work 1          the WorkLimit of each solve
  --seed 0          its Seed
  --per-family 99   takes so many cases of those whose names start with the same letters
  --only a,b        the techniques to study; all by default
  --skip a,b        techniques not to study
  --out FILE        adds a line of JSON for each case. Cases that are in it already count, and are not solved again

The table says what happens without a technique, with the same weight for each family:
  solves, families  where the solve takes another path
  work, time        the factor on counted work and on CPU time, where either solve ends
  primal, dual      the factor on the solution's and the bound's distance from the optimum, where neither does
  lost, won         proofs
  worse, better     families in which all of that comes to a factor of 1.5 or more`;

/** A technique that has acted on this share of the recent cases is cheaper to test by itself than to find by halving. */
const LIKELY_SHARE = 0.25;
const RECENT = 16;

function techniquesIn(list: string): Technique[] {
  return (list.match(/[^,]+/g) ?? []).map((name) => {
    const technique = TECHNIQUES.find((known) => known === name);
    if (!technique) throw new UsageError(`There is no technique "${name}".`);
    return technique;
  });
}

/** Of those that the solver does not report. */
function likelyAfter(rows: readonly Row[]): Technique[] {
  const recent = rows.slice(-RECENT);
  return ([...SWITCHES, 'reliability', 'conflicts', 'symmetry'] as const).filter(
    (name) => recent.filter(({ without }) => name in without).length > LIKELY_SHARE * recent.length,
  );
}

function firstOfFamilies(paths: readonly string[], most: number): string[] {
  const counts = new Map<string, number>();
  return paths.filter((path) => {
    const family = familyOf(basename(path));
    const count = counts.get(family) ?? 0;
    counts.set(family, count + 1);
    return count < most;
  });
}

await runCommand(
  USAGE,
  {
    work: { type: 'string', default: '1' },
    seed: { type: 'string', default: '0' },
    'per-family': { type: 'string', default: '99' },
    only: { type: 'string' },
    skip: { type: 'string', default: '' },
    out: { type: 'string' },
  },
  async ({ values: options, positionals }) => {
    const { out, only } = options;
    const saved = out !== undefined && existsSync(out) ? readFileSync(out, 'utf8') : '';
    const rows = (saved.match(/.+/g) ?? []).map((line) => JSON.parse(line) as Row);
    if (positionals.length + rows.length === 0) throw new UsageError('Name a folder or a file of cases.');
    const work = numberOption('work', options.work, 0);
    const seed = numberOption('seed', options.seed, 0, 'whole');
    const perFamily = numberOption('per-family', options['per-family'], 1, 'whole');
    const skipped = techniquesIn(options.skip);
    const techniques = (only === undefined ? TECHNIQUES : techniquesIn(only)).filter((name) => !skipped.includes(name));

    for (const path of firstOfFamilies(listCaseFiles(positionals), perFamily)) {
      const { name, ...item } = readCase(path);
      if (rows.some((row) => row.name === name && row.seed === seed)) continue;
      const row: Row = { name, seed, ...(await study(item, techniques, { work, seed }, likelyAfter(rows))) };
      rows.push(row);
      if (out !== undefined) appendFileSync(out, `${JSON.stringify(row)}\n`);
      const { verdict, seconds, path: steps } = row.base;
      const acting = steps === undefined ? 'too slow to study' : `${Object.keys(row.without).length} techniques act`;
      console.error(`${name}: ${verdict} in ${seconds.toFixed(2)} s, ${acting}`);
    }
    console.log(tableOf(rows, techniques));
    const faults = rows.flatMap(({ name, faults }) => faults.map((fault) => `Wrong: ${name} ${fault}`));
    console.log([`${rows.length} cases, ${faults.length} wrong answers`, ...faults].join('\n'));
    if (faults.length > 0) process.exitCode = 1;
  },
);
