import * as z from 'zod';
import type { Conflict, ProblemClass, Progress, Result, Solution, Status, Values, Warning } from '../result.ts';

const STATUS_MEANINGS: Readonly<Record<Status, string>> = {
  OPTIMAL: 'the solution is within the gap of the proven bound',
  INFEASIBLE: 'it is proven that there is no solution',
  INF_OR_UNBD: 'infeasible or unbounded; a limit ended the solve that would have told which',
  UNBOUNDED: 'feasible, and the objective improves without end',
  CUTOFF: 'it is proven that no solution is as good as Cutoff',
  NODE_LIMIT: 'stopped by NodeLimit, with or without a solution',
  TIME_LIMIT: 'stopped by TimeLimit, with or without a solution',
  SOLUTION_LIMIT: 'stopped by SolutionLimit',
  INTERRUPTED: 'cancelled, with or without a solution',
  NUMERIC: 'numerical trouble left the question open',
  SUBOPTIMAL: 'there is a solution, but it could not be proven optimal',
  USER_OBJ_LIMIT: 'stopped by BestObjStop or BestBdStop',
  MEM_LIMIT: 'stopped by the memory limit, with or without a solution',
};

const statusSchema: z.ZodType<Status> = z.enum(Object.keys(STATUS_MEANINGS) as Status[]).meta({
  id: 'Status',
  description: Object.entries(STATUS_MEANINGS)
    .map(([status, meaning]) => `- \`${status}\`: ${meaning}.`)
    .join('\n'),
});

export const problemClassSchema: z.ZodType<ProblemClass> = z
  .enum(['LP', 'MILP', 'QP', 'MIQP', 'QCP', 'MIQCP', 'NLP', 'MINLP'])
  .meta({ id: 'ProblemClass' });

export const valuesSchema: z.ZodType<Values> = z
  .record(z.string(), z.number())
  .meta({ id: 'Values', description: 'A number for each variable, by name.' });

export const solutionSchema: z.ZodType<Solution> = z
  .object({ objective: z.number(), values: valuesSchema })
  .meta({ id: 'Solution', description: 'A point that has been checked on the submitted model.' });

export const warningSchema: z.ZodType<Warning> = z
  .object({
    code: z.string(),
    message: z.string(),
    pointer: z.string().optional().describe('A JSON pointer to the part of the submission that it is about.'),
  })
  .meta({ id: 'Warning' });

export const PROGRESS_FIELDS: { [Key in keyof Progress]: z.ZodType<Progress[Key]> } = {
  objective: z.number().nullable().describe("The best solution's objective; null without a solution."),
  bound: z.number().nullable().describe('Proven: no solution is better. Null if it is unknown or infinite.'),
  gap: z.number().nullable().describe('|bound - objective| / |objective|; null if it is unknown or infinite.'),
  nodes: z.number().describe('Nodes searched.'),
  seconds: z.number().describe('Time spent solving, without the time in the queue.'),
};

export const progressSchema: z.ZodType<Progress> = z.object(PROGRESS_FIELDS).meta({ id: 'Progress' });

const conflictSchema: z.ZodType<Conflict> = z
  .object({
    constraints: z.array(z.int()).describe("Indexes into the model's constraints."),
    bounds: z.array(z.object({ variable: z.string(), side: z.enum(['lb', 'ub']) })),
    minimal: z.boolean().describe('True if leaving out any one of them lets the others hold.'),
  })
  .meta({ id: 'Conflict', description: 'Constraints and bounds that cannot hold together.' });

const perConstraint: z.ZodType<(number | null)[] | null> = z.array(z.number().nullable()).nullable();

export const resultSchema: z.ZodType<Result> = z
  .object({
    status: statusSchema,
    ...PROGRESS_FIELDS,
    values: valuesSchema.nullable().describe('The best solution; null without one.'),
    violations: z
      .object({ bound: z.number(), constraint: z.number(), integrality: z.number() })
      .nullable()
      .describe('The most by which `values` miss the submitted model; null without a solution.'),
    solutions: z.array(solutionSchema).describe('Up to PoolSolutions, best first; empty without a solution.'),
    slacks: perConstraint.describe('rhs - lhs by constraint, null for a kind without one; null without a solution.'),
    duals: perConstraint.describe(
      "The objective's change per unit of rhs, by constraint. Null unless a convex continuous model was solved.",
    ),
    reducedCosts: valuesSchema.nullable().describe('By variable; null when `duals` is.'),
    problemClass: problemClassSchema,
    convex: z.boolean().describe('Whether the model, integrality aside, was recognised as convex.'),
    conflict: conflictSchema.nullable().optional().describe('Only with `explain`, for an infeasible model.'),
    warnings: z.array(warningSchema),
  })
  .meta({ id: 'Result' });
