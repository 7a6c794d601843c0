// `tightbound`: the client, and the solver in this process.
export { type LocalSolveOptions, solve } from '@tightbound/local';
export { InputError } from '@tightbound/schema';
export { SolveError } from '@tightbound/solver';
export * from './client.ts';
