// A user's program, which installing.sh compiles and runs against the installed package.
import { InputError, type Model, type Result, solve } from 'tightbound';
import { Client, ModelBuilder } from 'tightbound/client';

const model: Model = { variables: [{ name: 'x', ub: 4 }], objective: { sense: 'maximize', linear: { x: 2 } } };
const result: Result = await solve(model, { TimeLimit: 60 });
if (result.status !== 'OPTIMAL' || result.objective !== 8) throw new Error(JSON.stringify(result));

// @ts-expect-error: the types know the parameters, and so does the check at run time.
const refusal: unknown = await solve(model, { TimeLimt: 60 }).catch((error: unknown) => error);
if (!(refusal instanceof InputError)) throw new Error('A misspelt parameter was accepted.');

export const remote = (builder: ModelBuilder = new ModelBuilder()): Promise<Result> => new Client().solve(builder);
