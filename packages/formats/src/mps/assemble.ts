import type { Constraint } from '@tightbound/schema';
import { Fault, quote } from '../text/fault.ts';
import { finite } from '../text/numbers.ts';
import type { MpsSource, Row } from './source.ts';

type Side = { sense: '<=' | '>=' | '='; rhs: number };

/** A range R gives G the sides [rhs, rhs + |R|], L the sides [rhs - |R|, rhs], and E those between rhs and rhs + R. */
function sidesOf({ type, rhs: stated = 0, range }: Row): Side[] {
  const rhs = finite(stated);
  if (range === undefined) return [{ sense: type === 'E' ? '=' : type === 'L' ? '<=' : '>=', rhs }];
  if (range === 0) return [{ sense: '=', rhs }];
  const isLower = type === 'G' || (type === 'E' && range > 0);
  return [
    { sense: isLower ? '>=' : '<=', rhs },
    { sense: isLower ? '<=' : '>=', rhs: finite(rhs + (isLower ? 1 : -1) * Math.abs(range)) },
  ];
}

function asConstraint({ linear, quadratic, condition, offset }: Row, name: string, { sense, rhs }: Side): Constraint {
  if (condition && quadratic?.length)
    throw new Fault(offset, `The row ${quote(name)} has an indicator, so it must be linear.`);
  if (condition) return { type: 'indicator', name, ...condition, linear, sense, rhs };
  if (quadratic?.length) return { type: 'quadratic', name, linear, quadratic, sense, rhs };
  return { type: 'linear', name, linear, sense, rhs };
}

/** Turns the rows, now complete, into the objective and constraints. They go before the sets and general constraints. */
export function assembleRows({ rows, draft }: MpsSource, objectiveName?: { name: string; offset: number }): void {
  const objective = objectiveName ? rows.get(objectiveName.name) : [...rows.values()].find(({ type }) => type === 'N');
  if (objectiveName && objective?.type !== 'N') {
    throw new Fault(objectiveName.offset, `OBJNAME names ${quote(objectiveName.name)}, which is not an N row.`);
  }
  if (objective) {
    draft.linear = objective.linear;
    draft.constant = 0 - (objective.rhs ?? 0);
    draft.objectiveOffset = objective.offset;
  }

  draft.addInFront(() => {
    for (const row of rows.values()) {
      if (row.type === 'N' || row.isCut) continue;
      for (const [index, side] of sidesOf(row).entries()) {
        draft.add(asConstraint(row, index === 0 ? row.name : `${row.name.slice(0, 249)}_range`, side), row.offset);
      }
    }
  });
}
