import { type Draft, noTerms } from '../model/draft.ts';
import { NamePool } from '../model/renaming.ts';
import { Fault } from '../text/fault.ts';
import type { Converse, Indicator } from './rows.ts';

/**
 * CPLEX's `b = 1 <-> row` also says that the row fails when b = 0. With whole coefficients on integer variables that
 * is exact: a'x <= r fails just when a'x >= floor(r) + 1. Otherwise the row's boundary has to belong to both cases.
 * An equality fails on one of two sides, and two new binaries tell which.
 */
export function addConverses(draft: Draft, converses: Converse[]): void {
  if (converses.length === 0) return;
  const columns = [...draft.columns.values()];
  const integers = new Set(columns.filter(({ type }) => !type.endsWith('continuous')).map(({ name }) => name));
  const pool = new NamePool([...draft.columns.keys(), ...columns.map(({ name }) => name)]);

  for (const { indicator, offset } of converses) {
    const { name, linear, sense, rhs, value } = indicator;
    const isWhole = Object.entries(linear).every(([key, factor]) => integers.has(key) && Number.isInteger(factor));
    const beyond = (side: '<=' | '>='): Indicator => ({
      ...indicator,
      name: `${name}_converse`,
      value: value === 1 ? 0 : 1,
      sense: side,
      rhs: !isWhole ? rhs : side === '>=' ? Math.floor(rhs) + 1 : Math.ceil(rhs) - 1,
    });

    if (sense !== '=') {
      draft.add(beyond(sense === '<=' ? '>=' : '<='), offset);
      const message = 'Where the row of a two-way indicator holds with equality, its variable may take either value.';
      if (!isWhole) draft.warn('TWO_WAY_INDICATOR', offset, message);
    } else if (isWhole) {
      const sides = noTerms();
      for (const side of ['<=', '>='] as const) {
        const column = draft.column(pool.take(`${name}_${side === '<=' ? 'below' : 'above'}`), offset);
        column.type = 'binary';
        sides[column.name] = 1;
        draft.add({ ...beyond(side), var: column.name, value: 1 }, offset);
      }
      draft.add({ ...beyond('>='), linear: sides, rhs: 1 }, offset);
    } else {
      throw new Fault(offset, 'A two-way indicator on a continuous equality needs "not equal". Use "->" instead.');
    }
  }
}
