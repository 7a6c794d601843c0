import type { BasisStatus } from '@tightbound/schema';
import type { BasisStatus as HighsCode, Model as HighsModel } from 'highs';
import { AT_LOWER, AT_UPPER, BASIC } from '../../linalg/basis.ts';
import type { IndexedModel } from '../../model/indexed-model.ts';
import type { IndexedBasis } from '../run/hooks.ts';

/** By HiGHS's codes. Its last two are for a variable that rests on no bound. */
const STATUSES: readonly BasisStatus[] = ['lower', 'basic', 'upper', 'superbasic', 'superbasic'];

/** Undefined after the barrier method without its crossover. */
export function basisOf(solver: HighsModel): IndexedBasis | undefined {
  if (solver.info.get('basis_validity') === 0) return undefined;
  const { colStatus, rowStatus } = solver.getBasis();
  return {
    columns: Array.from(colStatus, (code) => STATUSES[code]),
    rows: Array.from(rowStatus, (code) => STATUSES[code]),
  };
}

/** From the statuses that our own methods use: the columns', and then the rows'. */
export function basisFrom(statuses: Uint8Array, columnCount: number): IndexedBasis {
  const named = (status: number): BasisStatus =>
    status === BASIC ? 'basic' : status === AT_LOWER ? 'lower' : status === AT_UPPER ? 'upper' : 'superbasic';
  return {
    columns: Array.from(statuses.subarray(0, columnCount), named),
    rows: Array.from(statuses.subarray(columnCount), named),
  };
}

/** A variable whose bound has gone rests on the other, or on none. */
function codeOf(status: BasisStatus, lower: number, upper: number): HighsCode {
  const [hasLower, hasUpper] = [lower > -Infinity, upper < Infinity];
  const side = hasUpper && (status === 'upper' || !hasLower) ? 'upper' : hasLower ? 'lower' : 'superbasic';
  return STATUSES.indexOf(status === 'basic' ? status : side) as HighsCode;
}

/** HiGHS mends a basis that is singular, or has too many or too few basic entries. */
export function startFrom(solver: HighsModel, { lower, upper, rows }: IndexedModel, basis: IndexedBasis): void {
  solver.setBasis({
    colStatus: lower.map((bound, j) => codeOf(basis.columns[j] ?? 'lower', bound, upper[j])),
    rowStatus: rows.lower.map((side, i) => codeOf(basis.rows[i] ?? 'basic', side, rows.upper[i])),
  });
}
