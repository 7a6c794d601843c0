import type { IndexedModel } from '../../model/indexed-model.ts';
import { hasNonlinearPart } from '../../model/problem-class.ts';
import { Op } from '../../model/tape.ts';
import { FAR } from '../../numerics/tolerances/conditioning.ts';

/** Plain numbers can still make extreme powers and products, but seldom enough that only a small model is looked at. */
const LARGEST_PLAIN = 2000;

type Lists = (readonly number[])[];

function numbersOf({ rows, relations, tape, objective }: IndexedModel): { weights: Lists; sides: Lists } {
  const curved = relations.flatMap((relation) => (relation.kind === 'row' ? [relation] : []));
  const bodies = [objective.body, ...curved.map(({ body }) => body)];
  const constants = Array.from(tape.data.subarray(0, tape.size)).filter(
    (number, k) => tape.op[k] === Op.CONSTANT && number !== 0,
  );
  const places = [...relations, ...objective.piecewise].flatMap((part) =>
    'points' in part ? part.points[0][0] : 'constant' in part ? part.constant : [],
  );
  return {
    weights: [rows.value, constants, ...bodies.flatMap(({ value, weight }) => [value, weight])],
    sides: [rows.lower, rows.upper, [objective.constant], ...curved.map(({ lower, upper }) => [lower, upper]), places],
  };
}

/** True if no number of the model is more than `far` times from 1. */
function isPlain(model: IndexedModel, far: number): boolean {
  const isModest = (number: number): boolean => Math.abs(number) <= far || !Number.isFinite(number);
  const { weights, sides } = numbersOf(model);
  return (
    [...sides, model.lower, model.upper].every((numbers) => numbers.every(isModest)) &&
    weights.every((numbers) => numbers.every((weight) => isModest(weight) && Math.abs(weight) >= 1 / far))
  );
}

/** False for a model of more than `largest` entries, and for one whose numbers give no cause. */
export function isWorthALook(model: IndexedModel, largest: number): boolean {
  const { rows, relations, tape, names, objective } = model;
  const entries = relations.reduce(
    (count, relation) => count + (relation.kind === 'row' ? relation.body.weight.length : 1),
    0,
  );
  const size = entries + objective.body.weight.length + rows.index.length + tape.size + names.length;
  const isLinear = !hasNonlinearPart(model) && relations.length === 0;
  if (size <= LARGEST_PLAIN) return size <= largest && !(isLinear && isPlain(model, FAR));
  // The LP scales for itself, and a large linear model's presolve and cuts do better in the units that it was written in.
  return size <= largest && !isPlain(model, isLinear ? FAR ** 2 : FAR);
}
