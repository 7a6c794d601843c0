import { isDefinition, nonlinearVariablesOf } from '../../model/indexed-model.ts';
import { type Formula, Op, type Tape } from '../../model/tape.ts';
import { RAY_DUST } from '../../numerics/tolerances/check.ts';
import type { Checker } from '../checker.ts';
import { type CurvePlan, Path, type Pin } from './path.ts';
import { constant, moving, type Series } from './series.ts';

/** Of each plan, this many choices of the variables that follow the rows are tried. */
const CHOICES = 3;
/** The work of evaluating one node or entry as a series, and the most that one call may take. */
const WORK_PER_NODE = 2000;
const MOST_WORK = 1e8;
const SIDES = [1, -1];

/** The operand at whose zero the node is endless; -1 if there is none. */
function poleOf(tape: Tape, node: number): number {
  const [first, second] = tape.operandsOf(node);
  const op = tape.op[node];
  if (op === Op.DIVIDE) return second;
  const isPower = op === Op.POW || op === Op.POSITIVE_POW;
  const isReciprocal = isPower && !(tape.op[second] === Op.CONSTANT && tape.data[second] >= 0);
  return isReciprocal || (op === Op.ELEMENTARY && tape.functionAt(node).shape.kind === 'logarithm') ? first : -1;
}

/** The operand of a square; -1 if the node is none. */
function baseOf(tape: Tape, node: number): number {
  const [first, second] = tape.operandsOf(node);
  const isSquare = tape.op[node] === Op.POW && tape.op[second] === Op.CONSTANT && tape.data[second] === 2;
  return isSquare || tape.op[node] === Op.SQUARE ? first : -1;
}

function pinsIn(formula: Formula | undefined, operandOf: (node: number) => number, course: Series): Pin[] {
  const pins: Pin[] = [];
  for (let node = formula?.root ?? 0; formula && node < formula.end; node++)
    if (operandOf(node) >= 0) pins.push({ formula, node: operandOf(node), course });
  return pins;
}

/** One variable runs off, the farthest first; by itself, or in a valley of the objective, on the floor of its squares. */
function* outwardPlans({ model }: Checker, point: Float64Array): Generator<CurvePlan> {
  const { lower, upper, objective, tape } = model;
  const floors = pinsIn(objective.body.formula, (node) => baseOf(tape, node), []).filter(
    ({ node }) => tape.op[node] !== Op.VARIABLE,
  );
  for (const j of [...point.keys()].sort((a, b) => Math.abs(point[b]) - Math.abs(point[a])))
    for (const side of point[j] < 0 ? SIDES.toReversed() : SIDES) {
      if ((side > 0 ? upper[j] : -lower[j]) < Infinity) continue;
      const courses = new Map([[j, moving(0, side)]]);
      yield { courses, leader: j, pins: [] };
      if (floors.length > 0 && floors.length < point.length) yield { courses, leader: j, pins: floors };
    }
}

/** One variable of a nonlinear term closes in on a round number that it has crept up to, or on a bound. Others that creep arrive. */
function* inwardPlans({ model }: Checker, point: Float64Array): Generator<CurvePlan> {
  const { lower, upper, objective, relations, tape } = model;
  const round = point.map((value) => Math.round(value * 1e6) / 1e6);
  const isCreeping = (j: number): boolean => point[j] !== round[j] && Math.abs(point[j] - round[j]) < RAY_DUST;
  const arrived = [...point.keys()].filter(isCreeping).map((j) => [j, constant(round[j])] as const);
  const toward = (j: number, end: number, side: number): CurvePlan => ({
    courses: new Map([...arrived, [j, moving(end, side, -1)]]),
    leader: j,
    pins: [],
  });
  for (const [j] of arrived) yield toward(j, round[j], Math.sign(point[j] - round[j]));
  const curved = relations.flatMap((relation) =>
    relation.kind === 'row'
      ? nonlinearVariablesOf(relation.body, tape)
      : isDefinition(relation)
        ? relation.operands
        : [],
  );
  for (const j of new Set(nonlinearVariablesOf(objective.body, tape).concat(curved))) {
    if (lower[j] > -Infinity) yield toward(j, lower[j], 1);
    if (upper[j] < Infinity) yield toward(j, upper[j], -1);
  }
}

/** A divisor, or the argument of a logarithm, closes in on zero; the one that is nearest to it first. */
function* polePlans({ model }: Checker, point: Float64Array): Generator<CurvePlan> {
  const { objective, relations, tape } = model;
  const formulas = relations.map((relation) =>
    relation.kind === 'row' ? relation.body.formula : 'formula' in relation ? relation.formula : undefined,
  );
  const poles = [objective.body.formula, ...formulas].flatMap((formula) => {
    if (formula) tape.evaluate(formula, point);
    return pinsIn(formula, (node) => poleOf(tape, node), []).map((pin) => ({ pin, value: tape.value[pin.node] }));
  });
  for (const { pin, value } of poles.sort((a, b) => Math.abs(a.value) - Math.abs(b.value)))
    for (const side of value < 0 ? SIDES.toReversed() : SIDES)
      if (tape.op[pin.node] !== Op.CONSTANT)
        yield { courses: new Map(), pins: [{ ...pin, course: moving(0, side, -1) }] };
}

/** True if the model is proven unbounded along a curve, or toward a pole. The checked point gives the hints, and what does not move. */
export function provesUnboundedOnCurve(checker: Checker, point: Float64Array, work: number = Infinity): boolean {
  const { tape, rows, relations, objective } = checker.model;
  const bodies = [objective.body, ...relations.flatMap((relation) => (relation.kind === 'row' ? relation.body : []))];
  const entries = bodies.reduce((count, { index, weight }) => count + index.length + weight.length, rows.index.length);
  const size = point.length + tape.size + entries;
  const kinds = [outwardPlans, polePlans, inwardPlans].map((plans) => plans(checker, point));
  for (let left = Math.min(work, MOST_WORK) / WORK_PER_NODE; kinds.length > 0 && left >= size; ) {
    const plans = kinds.shift() as Generator<CurvePlan>;
    const { done, value: plan } = plans.next();
    if (done) continue;
    kinds.push(plans);
    for (let choice = 0; choice < CHOICES; choice++) {
      const path = new Path(checker, point);
      if (path.provesUnboundedOn(plan, choice)) return true;
      left -= size;
      if (choice + 1 >= path.widestChoice) break;
    }
  }
  return false;
}
