import { solve, warmUp } from '@tightbound/solver';
import { createSolveTask } from './thread/solve-task.ts';

await warmUp();

export default createSolveTask(solve);
