import type { Constraint, Model, Point, Variable } from '@tightbound/schema';
import { hasNonlinearPart } from '../../model/problem-class.ts';
import { FAR, SMALLEST_PLAIN_SIZE } from '../../numerics/tolerances/conditioning.ts';
import { CANCELLATION_ROUNDING, FELT_ROUNDING } from '../../numerics/tolerances/forms.ts';
import { largestOf } from '../../numerics/vectors.ts';
import { type Algebraic, type AlgebraicModel, type Bodies, isAlgebraic } from './algebraic-model.ts';
import type { Expansion } from './expansion.ts';
import { absorbFactors, absorbInside } from './exponentials.ts';
import { dwarfing, type Scale, sizesOf } from './scale.ts';
import { powerOfTwoNear } from './units.ts';
import { Writer } from './writer.ts';

/** A submitted variable is origin + unit times the conditioned one. The submitted objective is offset + the other over `factor`. */
export interface Frame {
  readonly origin: readonly number[];
  readonly unit: readonly number[];
  readonly offset: number;
  readonly factor: number;
}

export interface Conditioned {
  readonly model: Model;
  readonly frame: Frame;
}

/**
 * Raises terms that are all tiny. With `lowers`, it also brings down terms that are all huge.
 * That blunts the search's tolerance, and the optimum may lie where they are much smaller, so they stay as large as is safe.
 */
function factorFor(sizes: readonly number[], lowers: boolean): number {
  const [least, most] = [sizes.reduce((a, b) => Math.min(a, b), Infinity), largestOf(sizes)];
  if (most > 0 && most < SMALLEST_PLAIN_SIZE) return 1 / powerOfTwoNear(most);
  return lowers && least > FAR && most > 0 ? FAR / powerOfTwoNear(least) : 1;
}

/** A constant that is left of a cancellation no longer shows its doubt. So an inequality takes it as room, and an equality as whole. */
function forgive(body: Expansion, sense: Algebraic['sense'], doubt: number): void {
  const [constant] = body.constant;
  if (sense === '<=' || sense === '>=') body.addConstant([sense === '<=' ? -doubt : doubt, 0]);
  else if (Math.abs(constant - Math.round(constant)) <= doubt) body.constant = [Math.round(constant), 0];
}

function movedPoints(points: readonly Point[], fromX: number, fromY: number): Point[] {
  return points.map(([x, y]) => [x - fromX, y - fromY]);
}

/** Of the constraints that are not algebraic, only these have numbers that go with their variables' origins and units. */
function inFrame(
  constraint: Constraint,
  algebraic: AlgebraicModel,
  { origin, unit }: Pick<Frame, 'origin' | 'unit'>,
): Constraint {
  if (constraint.type === 'pwl') {
    const [x, y] = [constraint.x, constraint.y].map((name) => origin[algebraic.column(name)]);
    return x === 0 && y === 0 ? constraint : { ...constraint, points: movedPoints(constraint.points, x, y) };
  }
  if (constraint.type !== 'max' && constraint.type !== 'min') return constraint;
  if (typeof constraint.constant !== 'number') return constraint;
  const j = algebraic.column(constraint.result);
  const constant = (constraint.constant - origin[j]) / unit[j];
  return constant === constraint.constant ? constraint : { ...constraint, constant };
}

function variablesIn({ model, indexed }: AlgebraicModel, { origin, unit }: Frame): Variable[] {
  return model.variables.map((variable, j) => {
    if (origin[j] === 0 && unit[j] === 1) return variable;
    const moved = (value: number): number => (value - origin[j]) / unit[j];
    const [lb, ub] = [indexed.lower[j], indexed.upper[j]].map((end) => (Number.isFinite(end) ? moved(end) : null));
    const type = indexed.integer[j] ? 'integer' : indexed.semi[j] ? 'semicontinuous' : 'continuous';
    const [start, hint] = [variable.start, variable.hint].map((value) => (value === undefined ? value : moved(value)));
    return { name: variable.name, type, lb, ub, start, hint };
  });
}

function startsIn({ variables, starts }: Model, { origin, unit }: Frame): Model['starts'] {
  return starts?.map((values) =>
    Object.fromEntries(
      variables.flatMap(({ name }, j) =>
        Object.hasOwn(values, name) ? [[name, (values[name] - origin[j]) / unit[j]]] : [],
      ),
    ),
  );
}

/** The model in those origins and units, with its rows and objective scaled; undefined if that changes nothing. `bodies` are expanded about the origin. */
export function rewrite(
  algebraic: AlgebraicModel,
  bodies: Bodies,
  { origin, unit }: Pick<Frame, 'origin' | 'unit'>,
  { steps, variation }: Scale,
): Conditioned | undefined {
  const { model, indexed } = algebraic;
  const { names, integer } = indexed;
  const isCurved = hasNonlinearPart(indexed);
  const ofPieces = indexed.objective.piecewise.length > 0 ? [1] : [];
  const sizes = sizesOf(indexed, origin, steps);
  const writer = new Writer(names, unit);
  const isChanged = (j: number): boolean => origin[j] !== 0 || unit[j] !== 1;
  // The LP scales its own rows, so a linear model is only spared what its tolerances would swallow.
  const { constraints = [] } = model;
  const rewritten = constraints.map((constraint, i): Constraint => {
    if (!isAlgebraic(constraint)) return inFrame(constraint, algebraic, { origin, unit });
    const body = bodies.rows[i] as Expansion;
    const variables = algebraic.variablesIn(constraint);
    if (variables.some((j) => origin[j] !== 0))
      forgive(body, constraint.sense, algebraic.doubtAbout(constraint, origin));
    const hasAbsorbed = absorbFactors(body, sizes);
    // An indicator's row has to be of a size that a big M can match.
    const lowers = (isCurved || constraint.type === 'indicator') && variables.some((j) => !integer[j]);
    const factor = factorFor(sizes.ofTerms(body), lowers);
    return hasAbsorbed || factor !== 1 || variables.some(isChanged) ? writer.row(constraint, body, factor) : constraint;
  });

  const hasAbsorbed = absorbInside(bodies.objective, sizes);
  // Huge terms in whole numbers may be a penalty, with the costs that matter in their last digits.
  const mayBePenalty =
    algebraic.variablesIn(model.objective ?? {}).every((j) => integer[j]) ||
    [...bodies.objective.linear].some(
      ([j, [weight]]) => integer[j] && CANCELLATION_ROUNDING * Math.abs(weight) > FELT_ROUNDING,
    );
  const lowers = isCurved && ofPieces.length === 0 && !mayBePenalty;
  const factor = factorFor([...sizes.ofGoals(bodies.objective), ...ofPieces], lowers);
  const [constant] = bodies.objective.constant;
  const offset = dwarfing(constant, variation);
  const isSame = !hasAbsorbed && factor === 1 && offset === 0 && !names.some((_, j) => isChanged(j));
  if (isSame && rewritten.every((constraint, i) => constraint === constraints[i])) return undefined;
  const frame = { origin, unit, offset, factor };
  const { sense } = model.objective ?? {};
  const piecewise = model.objective?.piecewise?.map((term) => ({
    ...term,
    points: movedPoints(term.points, origin[algebraic.column(term.var)], 0),
  }));
  const goal = isSame
    ? model.objective
    : { sense, piecewise, ...writer.parts(bodies.objective, factor), constant: factor * (constant - offset) };
  const variables = variablesIn(algebraic, frame);
  return { model: { variables, objective: goal, constraints: rewritten, starts: startsIn(model, frame) }, frame };
}
