// Checks a point against a model. It shares no code with the solver, on purpose.
import type { Constraint, ConstraintOf, Model, Sense, Values, Variable } from '@tightbound/schema';
import { FEASIBILITY, functionValue, type Lookup, largest, piecewiseValues, sum, termValues } from './values.ts';

const INTEGRALITY = 1.01e-5;

const isBinary = (value: number): boolean => Math.min(Math.abs(value), Math.abs(value - 1)) <= INTEGRALITY;
const unless = (holds: boolean): number => (holds ? 0 : 1);

function rowViolation(terms: number[], sense: Sense = '=', rhs = 0): number {
  const excess = sum(terms) - rhs;
  const violation = sense === '<=' ? excess : sense === '>=' ? -excess : Math.abs(excess);
  return violation / Math.max(1, Math.abs(rhs), largest(terms));
}

function setHolds({ type, vars, weights }: ConstraintOf<'sos1' | 'sos2'>, at: Lookup): boolean {
  const order = vars.map((name, i) => ({ name, weight: weights?.[i] ?? i })).sort((a, b) => a.weight - b.weight);
  const used = order.flatMap(({ name }, i) => (Math.abs(at(name)) > INTEGRALITY ? [i] : []));
  return used.length === 0 || used[used.length - 1] - used[0] < (type === 'sos1' ? 1 : 2);
}

function violation(c: Constraint, at: Lookup, model: Model): number {
  const operands = 'vars' in c ? c.vars.map(at) : [];
  const differs = (name: string, value: number): number => rowViolation([at(name)], '=', value);
  switch (c.type) {
    case 'linear':
    case 'quadratic':
      return rowViolation(termValues(c, at, model), c.sense, c.rhs);
    case 'nonlinear':
      return rowViolation(termValues(c, at, model), c.sense, c.result === undefined ? c.rhs : at(c.result));
    case 'sos1':
    case 'sos2':
      return unless(setHolds(c, at));
    case 'max':
    case 'min':
      return differs(c.result, Math[c.type](...operands, ...(typeof c.constant === 'number' ? [c.constant] : [])));
    case 'abs':
      return differs(c.result, Math.abs(at(c.var)));
    case 'and':
    case 'or': {
      const truth = operands[c.type === 'and' ? 'every' : 'some']((value) => value > 0.5);
      return unless([at(c.result), ...operands].every(isBinary) && at(c.result) > 0.5 === truth);
    }
    case 'norm':
      if (c.p === 0)
        return unless(operands.filter((v) => Math.abs(v) > INTEGRALITY).length <= at(c.result) + INTEGRALITY);
      if (c.p === 'inf') return differs(c.result, largest(operands));
      return differs(c.result, c.p === 1 ? sum(operands.map(Math.abs)) : Math.hypot(...operands));
    case 'indicator':
      if (!isBinary(at(c.var))) return 1;
      return Math.round(at(c.var)) === (c.value ?? 1) ? rowViolation(termValues(c, at, model), c.sense, c.rhs) : 0;
    case 'pwl':
      return Math.min(...piecewiseValues(c.points, at(c.x)).map((value) => differs(c.y, value)));
    default:
      return differs(c.y, functionValue(c, at(c.x)));
  }
}

function variableHolds({ type = 'continuous', lb = 0, ub }: Variable, x: number): boolean {
  if (!Number.isFinite(x)) return false;
  if (type.startsWith('semi') && Math.abs(x) <= INTEGRALITY) return true;
  if (type.endsWith('integer') && Math.abs(x - Math.round(x)) > INTEGRALITY) return false;
  if (type === 'binary' && !isBinary(x)) return false;
  const slack = FEASIBILITY * Math.max(1, Math.abs(x));
  return !(typeof lb === 'number' && x < lb - slack) && !(typeof ub === 'number' && x > ub + slack);
}

/** The objective at `values`, and the first fault, if any. `approximate` passes over function constraints. */
export function verify(model: Model, values: Values, approximate = false): { objective: number; fault?: string } {
  const at: Lookup = (name) => values[name];
  const goal = model.objective ?? {};
  const best = goal.sense === 'maximize' ? Math.max : Math.min;
  const pieces = (goal.piecewise ?? []).map((part) => best(...piecewiseValues(part.points, at(part.var))));
  const objective = (goal.constant ?? 0) + sum(termValues(goal, at, model)) + sum(pieces);
  const stray = model.variables.find((variable) => !variableHolds(variable, at(variable.name)));
  if (stray) return { objective, fault: `variable ${stray.name} = ${at(stray.name)}` };
  for (const [i, constraint] of (model.constraints ?? []).entries()) {
    if (approximate && 'x' in constraint && constraint.type !== 'pwl') continue;
    const by = violation(constraint, at, model);
    if (!(by <= FEASIBILITY)) return { objective, fault: `constraint ${i} (${constraint.type}) is violated by ${by}` };
  }
  return { objective };
}
