import * as z from 'zod';
import { MAX_NESTING, OPCODES, OPERATIONS } from '../expression/operations.ts';

const nestedSchema: z.ZodType = z
  .strictObject({
    op: z.string().describe(`One of ${OPERATIONS.join(', ')}, in any case, with or without the prefix OPCODE_.`),
    args: z
      .array(z.union([z.number(), z.string(), z.lazy(() => nestedSchema)]))
      .min(1)
      .describe("Each operand is a constant, a variable's name or another operation."),
  })
  .meta({ id: 'NestedExpression', description: `A tree, nested at most ${MAX_NESTING} deep.` });

const CODES: string = OPCODES.map((name, code) => `${code} ${name}`).join(', ');

const arraysSchema: z.ZodType = z
  .strictObject({
    opcode: z
      .array(z.union([z.string(), z.int()]))
      .min(1)
      .describe(`Each node's operation, by name or by code: ${CODES}. ABS has no code.`),
    data: z
      .array(z.union([z.number(), z.string(), z.null()]))
      .describe("A CONSTANT's value, a VARIABLE's index or name, and -1 elsewhere."),
    parent: z.array(z.int().min(-1)).describe('-1 for node 0, the root. A parent stands before its children.'),
  })
  .meta({ id: 'ArrayExpression', description: "Gurobi's three arrays, one entry for each node, of any depth." });

export const expressionSchema: z.ZodType = z
  .union([z.string().describe('A formula such as "sin(2.5 * x) + y^2".'), z.number(), nestedSchema, arraysSchema])
  .meta({ id: 'Expression', description: 'A formula in text, a constant, a nested tree or three arrays.' });
