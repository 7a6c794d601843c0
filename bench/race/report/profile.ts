import { type Results, type Row, solversOf } from './results.ts';

/** Times are compared after adding this, so that a few milliseconds make no large factor. */
const SHIFT_SECONDS = 0.1;
const LARGEST_FACTOR = 64;
const COLOURS: readonly string[] = ['#0b62d6', '#d1541c', '#3d8b40'];
const DASHES: readonly string[] = ['none', '7 3', '2 3'];
const PLOT = { left: 60, right: 620, top: 44, bottom: 324 } as const;

/** The solvers that ran in nine cases of ten, and the cases that all of those ran. */
function commonField(rows: readonly Row[]): { solvers: string[]; shared: Row[] } {
  const solvers = solversOf(rows).filter(
    (solver) => rows.filter((row) => solver in row.entries).length >= 0.9 * rows.length,
  );
  return { solvers, shared: rows.filter((row) => solvers.every((solver) => solver in row.entries)) };
}

/** For each case that the solver solved, its time over the fastest solver's, in rising order. */
export function slowdowns(rows: readonly Row[], solvers: readonly string[], solver: string): number[] {
  const time = ({ entries }: Row, name: string): number =>
    entries[name].solved ? entries[name].seconds + SHIFT_SECONDS : Infinity;
  return rows
    .filter((row) => row.entries[solver].solved)
    .map((row) => time(row, solver) / Math.min(...solvers.map((name) => time(row, name))))
    .sort((a, b) => a - b);
}

const xOf = (factor: number): string =>
  (PLOT.left + ((PLOT.right - PLOT.left) * Math.log(factor)) / Math.log(LARGEST_FACTOR)).toFixed(1);
const yOf = (share: number): string => (PLOT.bottom - (PLOT.bottom - PLOT.top) * share).toFixed(1);
const escapeText = (text: string): string => text.replace(/[<>&]/g, (sign) => `&#${sign.charCodeAt(0)};`);

function drawAxes(): string[] {
  const parts: string[] = [];
  for (let factor = 1; factor <= LARGEST_FACTOR; factor *= 2) {
    parts.push(`<path d="M${xOf(factor)} ${PLOT.top}V${PLOT.bottom}" stroke="#e2e2e2"/>`);
    parts.push(`<text x="${xOf(factor)}" y="${PLOT.bottom + 18}" text-anchor="middle">${factor}</text>`);
  }
  for (let percent = 0; percent <= 100; percent += 20) {
    parts.push(`<path d="M${PLOT.left} ${yOf(percent / 100)}H${PLOT.right}" stroke="#e2e2e2"/>`);
    parts.push(`<text x="${PLOT.left - 8}" y="${yOf(percent / 100)}" dy="4" text-anchor="end">${percent}%</text>`);
  }
  const label = `Factor over the fastest solver's time (each time plus ${SHIFT_SECONDS} s)`;
  parts.push(`<text x="${(PLOT.left + PLOT.right) / 2}" y="${PLOT.bottom + 42}" text-anchor="middle">${label}</text>`);
  return parts;
}

function drawCurve(solver: string, place: number, factors: readonly number[], cases: number): string[] {
  const fastest = factors.filter((factor) => factor === 1).length;
  const steps = factors.flatMap((factor, k) =>
    factor > 1 && factor <= LARGEST_FACTOR ? [`H${xOf(factor)}V${yOf((k + 1) / cases)}`] : [],
  );
  const pen = `fill="none" stroke="${COLOURS[place % 3]}" stroke-width="2.5" stroke-dasharray="${DASHES[place % 3]}"`;
  const y = PLOT.bottom - 70 + 22 * place;
  return [
    `<path d="M${PLOT.left} ${yOf(fastest / cases)}${steps.join('')}H${PLOT.right}" ${pen}/>`,
    `<path d="M${PLOT.right - 220} ${y}h30" ${pen}/>`,
    `<text x="${PLOT.right - 182}" y="${y + 4}">${escapeText(solver)}: ${factors.length} solved</text>`,
  ];
}

/** Dolan and Moré's performance profile, as SVG: the share of cases that each solver proves within a factor of the fastest. */
export function drawProfile({ rows, timeLimit }: Results): string {
  const { solvers, shared } = commonField(rows);
  const title = `Share of ${shared.length} models solved within a factor of the fastest, limit ${Number(timeLimit)} s`;
  return [
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 650 382" width="650" height="382" role="img" font-family="sans-serif" font-size="13" fill="#222">',
    `<title>${title}</title>`,
    '<rect width="650" height="382" fill="#fff"/>',
    `<text x="${PLOT.left}" y="26" font-size="14" font-weight="bold">${title}</text>`,
    ...drawAxes(),
    ...solvers.flatMap((solver, place) => drawCurve(solver, place, slowdowns(shared, solvers, solver), shared.length)),
    '</svg>\n',
  ].join('\n');
}
