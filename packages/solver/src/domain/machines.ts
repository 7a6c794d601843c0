import type { LinearRow } from '../linalg/row.ts';
import { NO_ERROR } from '../numerics/carried-error.ts';
import { SUM_ROUNDING } from '../numerics/tolerances/forms.ts';
import type { Domain } from './domain.ts';

/** Columns that are the starts of tasks of which no two overlap. */
export interface Machine {
  readonly starts: readonly number[];
  readonly durations: readonly number[];
  /** How far two tasks may overlap within the tolerance of their row. */
  readonly leeway: number;
}

/** Rows already say all there is about two tasks. Edge finding costs the square of their number. */
const FEWEST_TASKS = 3;
const MOST_TASKS = 100;
const WORK_A_ROW = 50;

/** after - before >= gap if the literal is true, or always if that is -1. */
interface Precedence {
  readonly literal: number;
  readonly before: number;
  readonly after: number;
  readonly gap: number;
  readonly leeway: number;
}

/** What a row on a difference of two columns, and at most one binary, says with a positive gap. */
function readPrecedences(row: LinearRow, domain: Domain, found: Precedence[]): void {
  const { index, value } = row;
  if (index.length > 3) return;
  const isBinary = (column: number): boolean =>
    domain.integer[column] === 1 && domain.lower[column] >= 0 && domain.upper[column] <= 1;
  const own = index.findIndex(isBinary);
  const [first, second] = [own === 0 ? 1 : 0, own === 0 || own === 1 ? 2 : 1];
  if (index.length !== (own < 0 ? 2 : 3) || value[first] !== -value[second]) return;
  const { relative, absolute } = row.error ?? NO_ERROR;
  if (relative > 0 || isBinary(index[first]) || isBinary(index[second])) return;
  const size = Math.abs(value[first]);
  for (const sign of [1, -1]) {
    const side = sign > 0 ? row.lower : -row.upper;
    const [before, after] = sign * value[first] > 0 ? [index[second], index[first]] : [index[first], index[second]];
    for (let truth = 0; truth < (own < 0 ? 1 : 2); truth++) {
      const part = truth * sign * (value[own] ?? 0);
      const isExact = size === 1 && Number.isSafeInteger(side) && Number.isSafeInteger(part);
      const gap = (side - part - absolute - (isExact ? 0 : SUM_ROUNDING * (Math.abs(side) + Math.abs(part)))) / size;
      const literal = own < 0 ? -1 : 2 * index[own] + truth;
      if (gap > 0) found.push({ literal, before, after, gap, leeway: domain.tolerance / size });
    }
  }
}

/** By column and other column: the precedence by which it may come first, or null if it always comes second. */
type Orders = Map<number, Map<number, Precedence | null>>;

/** The pairs of columns of which one or the other comes first, and all that are ordered in some way. */
function pairsOf(precedences: readonly Precedence[]): { choices: Precedence[]; orders: Orders } {
  const orders: Orders = new Map();
  const note = (from: number, to: number, order: Precedence | null): void => {
    orders.set(from, (orders.get(from) ?? new Map()).set(to, order));
  };
  const keyOf = (literal: number, before: number, after: number): string => `${literal} ${before} ${after}`;
  const conditional = new Map<string, Precedence>();
  const choices: Precedence[] = [];
  for (const order of precedences) {
    const { literal, before, after } = order;
    if (literal < 0) continue;
    conditional.set(keyOf(literal, before, after), order);
    const reverse = conditional.get(keyOf(literal ^ 1, after, before));
    if (!reverse) continue;
    note(before, after, order);
    note(after, before, reverse);
    choices.push(order);
  }
  for (const order of precedences) {
    const { literal, before, after } = order;
    if (literal >= 0 || !orders.has(before) || !orders.has(after) || orders.get(before)?.has(after)) continue;
    note(before, after, order);
    note(after, before, null);
  }
  return { choices, orders };
}

function machineOf(starts: readonly number[], orders: Orders): Machine {
  let leeway = 0;
  const durations = starts.map((start) => {
    const leads = starts.flatMap((other) => orders.get(start)?.get(other) ?? []);
    leeway = Math.max(leeway, ...leads.map((order) => order.leeway));
    return leads.length > 0 ? Math.min(...leads.map(({ gap }) => gap)) : 0;
  });
  return { starts, durations, leeway };
}

/** Finds the disjunctions "i before j, or j before i" among rows with big Ms, and covers them greedily with cliques. */
export function findMachines(rows: readonly LinearRow[], domain: Domain): Machine[] {
  const precedences: Precedence[] = [];
  for (const row of rows) readPrecedences(row, domain, precedences);
  const { choices, orders } = pairsOf(precedences);
  const machines: Machine[] = [];
  const machinesOf = new Map<number, Machine[]>();
  let workLeft = WORK_A_ROW * rows.length;
  for (const { before, after } of choices) {
    if (workLeft < 0) break;
    if (machinesOf.get(before)?.some((machine) => machinesOf.get(after)?.includes(machine))) continue;
    const starts = [before, after];
    for (const other of orders.get(before)?.keys() ?? []) {
      workLeft -= starts.length;
      if (starts.length < MOST_TASKS && starts.every((start) => orders.get(other)?.has(start))) starts.push(other);
    }
    if (starts.length < FEWEST_TASKS) continue;
    const machine = machineOf(starts, orders);
    machines.push(machine);
    for (const start of starts) machinesOf.set(start, [...(machinesOf.get(start) ?? []), machine]);
  }
  return machines;
}
