export { describeModel, type ModelDescription } from './analysis/describe.ts';
export { warmUp } from './analysis/warm-up.ts';
export type { SolveHooks } from './run/hooks.ts';
export { checkLimits } from './run/stand-ins.ts';
export { solve } from './solve.ts';
export { SolveError } from './solve-error.ts';
