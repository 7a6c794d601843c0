import type { Model } from '../model.ts';
import { modelSchema, objectiveSchema, piecewiseSchema } from '../shapes/model.ts';
import { checkConstraint } from './constraints.ts';
import { checkExpression } from './expression.ts';
import { checked } from './findings.ts';
import { type Context, eachCheck, type ObjectCheck, objectCheck } from './object.ts';
import { checkLinear, checkPoints, checkQuadratic } from './terms.ts';
import { checkReference, checkVariables, type ModelContext } from './variables.ts';

const checkPiecewise: ObjectCheck<ModelContext> = objectCheck('a piecewise-linear part', piecewiseSchema, {
  var: checkReference,
  points: checkPoints,
});

const checkObjective: ObjectCheck<ModelContext> = objectCheck('the objective', objectiveSchema, {
  linear: checkLinear,
  quadratic: checkQuadratic,
  piecewise: eachCheck('{ "var", "points" } parts', checkPiecewise),
  expression: checkExpression,
});

// Keys are checked in the schema's order, so the variables are known before anything names them.
const checkParts: ObjectCheck<ModelContext> = objectCheck('the model', modelSchema, {
  variables: checkVariables,
  objective: checkObjective,
  constraints: eachCheck('constraints', checkConstraint),
});

export function inspectModel(input: unknown, pointer: string, { findings }: Context): void {
  checkParts(input, pointer, { findings, variableIndex: new Map() });
}

/** Returns the input itself, unchanged, if it is a model. Throws an InputError. Takes linear time. */
export function checkModel(input: unknown, pointerPrefix: string = ''): Model {
  checked((findings) => inspectModel(input, pointerPrefix, { findings }));
  return input as Model;
}
