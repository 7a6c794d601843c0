export * from './bounds.ts';
export { checkCandidateAnswer } from './check/candidate.ts';
export { checkCombination } from './check/combination.ts';
export { checkModel } from './check/model.ts';
export { checkParameters, parameterKey, parametersFromText } from './check/parameters.ts';
export { checkJobOptions, checkJobRequest, checkSubmission, type JobOptions } from './check/submission.ts';
export { flattenExpression } from './expression/flatten.ts';
export {
  type ElementaryFunction,
  type ElementaryName,
  elementaryFunction,
  type FlatExpression,
  type FunctionName,
  isElementary,
  MAX_NESTING,
  OPCODES,
  OPERATION_NAMES,
  type OpName,
  valueOfOperation,
} from './expression/operations.ts';
export { IGNORED_PARAMETERS } from './ignored-parameters.ts';
export * from './input-error.ts';
export type * from './job.ts';
export * from './limits.ts';
export type * from './model.ts';
export { findPlainModel } from './packed/find-model.ts';
export { Field, type PackedModel } from './packed/packed-model.ts';
export { packedOf, parseModel } from './packed/unpack.ts';
export * from './parameters.ts';
export type * from './result.ts';
export * from './shapes/job.ts';
export { modelSchema } from './shapes/model.ts';
export { parametersSchema } from './shapes/parameters.ts';
export { resultSchema, solutionSchema } from './shapes/result.ts';
export { candidateAnswerSchema, continuationSchema, submissionSchema, webhookSchema } from './shapes/submission.ts';
export * from './standing.ts';
export { summaryOf } from './summary.ts';
export { nearestName, shown, suggestion } from './wording.ts';
