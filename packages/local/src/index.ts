export { type LocalSolveOptions, solve, solveChecked } from './solve.ts';
