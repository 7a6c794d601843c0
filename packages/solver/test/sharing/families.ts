import { checkModel } from '@tightbound/schema';
import { Dice } from '../solve/random-models.ts';
import { modelOf } from '../traps/shorthand.ts';

const COUNT = 15;
const NAMES = Array.from({ length: COUNT }, (_, j) => `x${j}`);
const CORNERS = Array.from({ length: 2 ** COUNT }, (_, bits) => NAMES.map((_, j) => (bits >> j) & 1));
const dot = (a, x) => a.reduce((total, entry, j) => total + entry * x[j], 0);
const sum = (a) => a.map((entry, j) => `${entry} ${NAMES[j]}`).join(' + ');
const least = (values) => values.reduce((a, b) => Math.min(a, b));

/** Each has its optimum by enumeration. */
export const FAMILIES = {
  MILP(dice) {
    const rows = [0, 1, 2].map(() => NAMES.map(() => dice.whole(200, 999)));
    const cost = NAMES.map((_, j) => rows[0][j] + rows[1][j] + rows[2][j] + dice.whole(0, 9));
    const costs = CORNERS.filter((x) => rows.every((a) => dot(a, x) >= 4500)).map((x) => dot(cost, x));
    return {
      costs: costs.sort((a, b) => a - b),
      model: modelOf(
        `bin ${NAMES.join(' ')}; minimize ${sum(cost)}; ${rows.map((a) => `${sum(a)} >= 4500`).join('; ')}`,
      ),
      optimum: costs[0],
    };
  },
  SOS(dice) {
    const gain = NAMES.map(() => dice.whole(50, 70));
    const edges = NAMES.flatMap((_, i) => NAMES.flatMap((_, j) => (i < j && dice.next() < 0.5 ? [[i, j]] : [])));
    const model = modelOf(`${NAMES.join(' ')} in 0..1; minimize -(${sum(gain)})`);
    model.constraints = edges.map((edge) => ({ type: 'sos1', vars: edge.map((j) => NAMES[j]) }));
    const stable = CORNERS.filter((x) => edges.every(([i, j]) => x[i] * x[j] === 0));
    return { model, optimum: least(stable.map((x) => -dot(gain, x))) };
  },
  nonconvex(dice) {
    const products = NAMES.slice(0, 7).flatMap((_, i) => NAMES.slice(0, i).map((_, j) => [dice.whole(1, 9), i, j]));
    const gain = NAMES.map(
      (_, k) => dice.whole(0, 3) + products.reduce((s, [a, i, j]) => s + (i === k || j === k ? a / 2 : 0), 0),
    );
    const objective = `${products.map(([a, i, j]) => `${a} x${i}*x${j}`).join(' + ')} - (${sum(gain)})`;
    return {
      model: modelOf(`${NAMES.join(' ')} in 0..1; minimize ${objective}`),
      optimum: least(CORNERS.map((x) => products.reduce((s, [a, i, j]) => s + a * x[i] * x[j], -dot(gain, x)))),
    };
  },
  /** Items on three machines that are alike, for the least sum of squared loads. */
  symmetric(dice) {
    const sizes = Array.from({ length: 7 }, () => dice.whole(11, 60));
    const machines = [0, 1, 2];
    const placed = machines.map((m) => sizes.map((_, i) => `p${i}_${m}`));
    const rows = [
      ...sizes.map((_, i) => `${placed.map((names) => names[i]).join(' + ')} = 1`),
      ...placed.map((names, m) => `${names.map((name, i) => `${sizes[i]} ${name}`).join(' + ')} - l${m} <= 0`),
    ];
    const squares = (code) =>
      machines.reduce(
        (total, m) =>
          total +
          dot(
            sizes,
            sizes.map((_, i) => Math.floor(code / 3 ** i) % 3 === m),
          ) **
            2,
        0,
      );
    return {
      model: modelOf(
        `bin ${placed.flat().join(' ')}; l0 l1 l2 in 0..500; minimize l0^2 + l1^2 + l2^2; ${rows.join('; ')}`,
      ),
      optimum: least(Array.from({ length: 3 ** 7 }, (_, code) => squares(code))),
    };
  },
};

export function caseOf(family, seed) {
  const { model, ...known } = FAMILIES[family](new Dice(seed));
  return { model: checkModel(model), ...known };
}

/** Without heuristics the optimum is left for the tree to find, so a lost subtree shows. */
export const BY_TREE = { Heuristics: 0, MIPGap: 1e-7 };
export const NO_SHORTCUTS = { disabled: ['elimination', 'lattice'], workAlone: 0 };
