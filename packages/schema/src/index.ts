export * from './bounds.ts';
export { flattenExpression } from './expression/flatten.ts';
export { type FlatExpression, MAX_NESTING, OPCODES, type OpName } from './expression/operations.ts';
export * from './input-error.ts';
export type * from './job.ts';
export type * from './model.ts';
export * from './parameters.ts';
export type * from './result.ts';
export { nearestName } from './wording.ts';
