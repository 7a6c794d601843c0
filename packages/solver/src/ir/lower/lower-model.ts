import type { Constraint, ConstraintOf, Model, Parameters } from '@tightbound/schema';
import { indexModel } from '../../model/index-model.ts';
import type { Body, IndexedModel, Relation } from '../../model/indexed-model.ts';
import type { Tape } from '../../model/tape.ts';
import { type Affine, columnOf, sumOf } from '../affine.ts';
import { Builder } from '../builder.ts';
import type { Levels } from '../levels.ts';
import { listOutputs } from '../outputs.ts';
import { stackFor } from '../postsolve/stack.ts';
import { freeCount, type Problem } from '../problem.ts';
import { tidied } from '../rebuild.ts';
import { lowerExpression } from './expression.ts';
import { lowerAbs, lowerMaxMin, lowerNorm } from './extremes.ts';
import { lowerFunction } from './functions.ts';
import { lowerAndOr, lowerIndicator } from './logic.ts';
import { Lowering } from './lowering.ts';
import { lowerObjective } from './objective.ts';
import { lowerPiecewise } from './piecewise.ts';
import { lowerVariables } from './variables.ts';

function lowerSet(lowering: Lowering, { type, vars, weights }: ConstraintOf<'sos1' | 'sos2'>): void {
  const order = vars.map((_, k) => k);
  if (weights) order.sort((a, b) => weights[a] - weights[b]);
  lowering.builder.sets.push({ size: type === 'sos1' ? 1 : 2, members: order.map((k) => lowering.column(vars[k])) });
}

function lowerBody(lowering: Lowering, body: Body, tape: Tape): Affine {
  const { index, value, formula } = body;
  if (formula) return lowerExpression(lowering.builder, tape, formula);
  return sumOf([{ index, value, constant: 0 }, lowering.products(body)], undefined, lowering.builder.box);
}

/** `relation` is the same constraint, indexed. */
function lowerConstraint(lowering: Lowering, constraint: Constraint, relation: Relation, tape: Tape): void {
  const { builder } = lowering;
  const origin = relation.constraint;
  switch (constraint.type) {
    case 'linear':
    case 'quadratic':
    case 'nonlinear':
      if (relation.kind === 'row')
        builder.addRow(lowerBody(lowering, relation.body, tape), relation.lower, relation.upper, { origin });
      else if (relation.kind === 'expression')
        builder.equate(columnOf(relation.result), lowerExpression(builder, tape, relation.formula), origin);
      break;
    case 'sos1':
    case 'sos2':
      lowerSet(lowering, constraint);
      break;
    case 'max':
    case 'min':
      lowerMaxMin(lowering, constraint);
      break;
    case 'abs':
      lowerAbs(lowering, constraint);
      break;
    case 'norm':
      lowerNorm(lowering, constraint, origin);
      break;
    case 'and':
    case 'or':
      lowerAndOr(lowering, constraint);
      break;
    case 'indicator':
      lowerIndicator(lowering, constraint);
      break;
    case 'pwl':
      builder.equate(
        lowering.variable(constraint.y),
        lowerPiecewise(builder, constraint.points, lowering.variable(constraint.x)),
      );
      break;
    default:
      lowerFunction(lowering, constraint, origin);
  }
}

function lowerConstraints(lowering: Lowering, constraints: readonly Constraint[], indexed: IndexedModel): void {
  const { rows, relations, tape } = indexed;
  for (let position = 0, row = 0; position < constraints.length; position++) {
    if (row === rows.count || rows.constraint[row] !== position) {
      lowerConstraint(lowering, constraints[position], relations[position - row], tape);
      continue;
    }
    const [from, to] = [rows.start[row], rows.start[row + 1]];
    const form = { index: rows.index.slice(from, to), value: rows.value.slice(from, to), constant: 0 };
    lowering.builder.addRow(form, rows.lower[row], rows.upper[row], { origin: position });
    row++;
  }
}

function likelyTermsOf(relation: Relation): number {
  return relation.kind === 'row' && !relation.body.formula ? relation.body.weight.length : 1;
}

/**
 * The model as a core problem, always a minimisation, whose first columns and whose outputs are the model's variables.
 * Undefined if it is plainly infeasible. Throws `Stopped` if asked to stop. `indexed` is the same model. A `rough` problem may
 * have idle terms, and terms whose bounds are wider than they need be, which saves copying it. With `onLevels`, the objective
 * may have a lighter penalty than the model's.
 */
export function lowerModel(
  model: Model,
  parameters: Parameters,
  shouldStop?: () => boolean,
  indexed: IndexedModel = indexModel(model),
  finish: 'tidy' | 'rough' = 'tidy',
  onLevels?: (levels: Levels) => void,
): Problem | undefined {
  const { variables, objective, constraints = [] } = model;
  const terms = indexed.relations.reduce(
    (total, relation) => total + likelyTermsOf(relation),
    indexed.objective.body.weight.length,
  );
  const builder = new Builder(parameters.FeasibilityTol, variables.length, variables.length + terms, terms);
  builder.shouldStop = shouldStop;
  const lowering = new Lowering(builder, variables);
  lowerVariables(builder, model);
  lowerConstraints(lowering, constraints, indexed);
  const problem = builder.finish(
    lowerObjective(lowering, objective, indexed, onLevels),
    listOutputs(variables.length, (column) => columnOf(column)),
    stackFor(variables.map((_, column) => column)),
  );
  const isInOrder = problem && !problem.terms.includes(undefined, freeCount(problem));
  return finish === 'rough' && isInOrder ? problem : tidied(problem, builder);
}
