import { type Model, type ParameterInput, resolveParameters, type Validation } from '@tightbound/schema';
import { indexModel } from '../check/index-model.ts';
import { type IndexedModel, variablesOf } from '../check/indexed-model.ts';
import { idleParameterWarnings } from '../run/parameter-use.ts';
import { isDirect } from '../run/route.ts';
import { problemClassOf } from './problem-class.ts';
import { scalingWarnings } from './scaling-warnings.ts';

export type ModelDescription = Validation;

function sizeOf({ names, integer, constraintCount, rows, relations, tape }: IndexedModel): ModelDescription['size'] {
  return {
    variables: names.length,
    integers: integer.filter(Boolean).length,
    constraints: constraintCount,
    nonzeros: relations.reduce(
      (count, relation) => count + new Set(variablesOf(relation, tape)).size,
      rows.index.length,
    ),
  };
}

/** What can be told of a checked model without solving it. */
export function describeModel(model: Model, input?: ParameterInput): ModelDescription {
  const parameters = resolveParameters(input);
  const indexed = indexModel(model);
  const problemClass = problemClassOf(indexed);
  const direct = isDirect(indexed);
  const warnings = [
    ...scalingWarnings(indexed),
    ...idleParameterWarnings(model, parameters, direct || problemClass === 'LP'),
  ];
  return {
    size: sizeOf(indexed),
    problemClass,
    convex: direct || (problemClass.endsWith('LP') && !problemClass.endsWith('NLP')),
    warnings,
  };
}
