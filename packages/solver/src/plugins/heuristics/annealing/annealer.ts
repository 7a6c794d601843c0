import type { Box } from '../../../ir/box.ts';
import type { Problem } from '../../../ir/problem.ts';
import type { Random } from '../../../numerics/random.ts';
import { LEAST_DRAW, WHOLE_STEP_SLACK } from '../../../numerics/tolerances/heuristics.ts';
import { Choices } from './choices.ts';
import type { Multilinear } from './multilinear.ts';
import type { TrialPoint } from './trial-point.ts';

const LONGEST_CHAIN = 40;
/** Of the moves that could mend a row, this many are rated. */
const RATED_MOVES = 3;
/** The temperature is steered by the share of the uphill moves that are taken: this one at the end, before a last descent. */
const COLDEST = 0.003;
const LAST_DESCENT = 0.96;
/** It is reviewed after no fewer of them than this. */
const LEAST_RISES = 20;
/** The work between two reviews of the temperature and the weights, at the most and as a share of the run. */
const MOST_SWEEP_WORK = 1e6;
const SWEEP_SHARE = 1e-3;
/**
 * By what factors a sweep changes the weights of the rows that are broken, and of the others. Far from feasibility, quick growth
 * mends rows that are easily mended. Where they are not, it freezes the point and the run fails; slow growth anneals the violation.
 */
const NEAR_FEASIBLE = { rise: 1.1, fall: 0.97 };
const QUICK = { rise: 1.4, fall: 1 };
const SLOW = { rise: 1.01, fall: 0.9995 };
/** A patient run that has met the rows before. */
const STRAYED = { rise: 1.1, fall: 1 };
/** Changing weights stir the point as heat does, so once it has been feasible their pace falls to this share by the end of the run. */
const LAST_PACE = 0.15;
const SLOW_SWEEP_WORK_A_COLUMN = 400;
/** Beside the mean change of the objective. A run that ends with such a weight is frozen. */
const HEAVIEST = 1e6;

/**
 * Simulated annealing on the free columns. A move that breaks rows starts a chain of moves that mend them, as a swap does in an
 * assignment, and the chain is taken or left as a whole. Rows that stay broken grow dearer.
 */
export class Annealer {
  private ownWork: number = 0;
  /** That of the current run. */
  private box: Pick<Box, 'lower' | 'upper'> = { lower: new Float64Array(0), upper: new Float64Array(0) };
  /** By row: one over its mean coefficient, its entries in free columns, and the free columns under its terms. */
  private readonly unit: Float64Array;
  private readonly linear: { index: readonly number[]; value: readonly number[] }[];
  private readonly underTerms: number[][];
  /** The columns that the chain has moved, and from where. */
  private readonly chain: Int32Array = new Int32Array(LONGEST_CHAIN + 2);
  private readonly origins: Float64Array = new Float64Array(LONGEST_CHAIN + 2);
  private readonly isInChain: Uint8Array;
  private readonly choices: Choices;
  private length: number = 0;
  /** What the chain does to the objective, and to the weighted violation. */
  private gain: number = 0;
  private penalty: number = 0;
  /** The part of the gain that is not multilinear. */
  private costs: number = 0;
  /** The part of the objective that is not multilinear. */
  private otherCosts: number = 0;
  /** The rises of the recent chains that raised the objective and broke no row. */
  private rises: number = 0;
  private risesTaken: number = 0;
  private totalRise: number = 0;
  private chosenValue: number = 0;
  private chosenSibling: number = -1;
  private best: Float64Array | undefined = undefined;
  private bestValue: number = Infinity;
  /** Set once a run has frozen short of feasibility. */
  private isPatient: boolean = false;
  /** The scale of a patient run that ended on its way to feasibility. The next one goes on with its point and weights. */
  private pendingScale: number | undefined = undefined;

  constructor(
    private readonly problem: Problem,
    private readonly objective: Multilinear,
    private readonly point: TrialPoint,
    private readonly random: Random,
  ) {
    const { rows, terms } = problem;
    this.isInChain = new Uint8Array(point.dependents.length);
    this.choices = new Choices(problem, point.dependents.length);
    this.unit = new Float64Array(
      rows.map(({ value }) => value.length / value.reduce((sum, a) => sum + Math.abs(a), 0)),
    );
    const under = terms.map((): number[] => []);
    point.dependents.forEach((list, column) => {
      for (const term of list) under[term].push(column);
    });
    terms.forEach((term, column) => {
      if (term?.kind === 'product' && !terms[term.right]) under[column] = [term.left, term.right];
    });
    this.linear = rows.map(({ index, value }) => ({
      index: index.filter((column) => !terms[column]),
      value: value.filter((_, k) => !terms[index[k]]),
    }));
    this.underTerms = rows.map(({ index }) => [...new Set(index.flatMap((column) => under[column]))]);
  }

  get work(): number {
    return this.ownWork + this.objective.work + this.point.work;
  }

  /** Cools once from the rounded start; `heat` is the share of the uphill moves to take at first. Returns the best feasible point met. */
  run(
    start: ArrayLike<number>,
    box: Pick<Box, 'lower' | 'upper'>,
    heat: number,
    budget: number,
    shouldStop: () => boolean,
  ): Float64Array | undefined {
    this.box = box;
    const { point, random } = this;
    const first = this.work;
    [this.best, this.bestValue] = [undefined, Infinity];
    let scale = this.pendingScale ?? this.begin(start);
    if (Number.isNaN(scale)) return undefined;
    const count = this.isInChain.length;
    const sweepWork = Math.min(MOST_SWEEP_WORK, SWEEP_SHARE * budget);
    const broken: number[] = [];
    let temperature = Math.sqrt(heat) * 0.5 * scale;
    for (let column = 0; this.work - first < budget && !shouldStop(); ) {
      const isSlow = this.isPatient && !this.best;
      const end = this.work + (isSlow ? SLOW_SWEEP_WORK_A_COLUMN * count : sweepWork) + 100 * this.unit.length;
      let wasFeasible = false;
      while (this.work < end) {
        const threshold = -temperature * Math.log(random.next() + LEAST_DRAW);
        const row = broken.length > 0 && random.next() < 0.3 ? broken[Math.floor(random.next() * broken.length)] : -1;
        const mending = row >= 0 && point.violationOf(row) > 0 ? this.choose(row) : -1;
        // In strict turn, moves that change nothing would go round in a circle.
        column = (column + (random.next() < 0.1 ? 2 : 1)) % count;
        if (mending >= 0) this.tryChain(mending, this.chosenValue, threshold);
        else this.tryChain(column, this.neighbourOf(column), threshold);
        wasFeasible ||= point.brokenCount === 0;
      }
      const progress = (this.work - first) / budget;
      if (this.rises > LEAST_RISES) {
        const wanted = progress > LAST_DESCENT ? 0 : this.rises * heat * (COLDEST / heat) ** progress;
        scale += 0.2 * (this.totalRise / this.rises - scale);
        temperature = Math.min(
          scale,
          temperature * Math.exp((0.1 * (wanted - this.risesTaken)) / (wanted + this.risesTaken + 3)),
        );
        this.totalRise = this.rises = this.risesTaken = 0;
      }
      this.reweigh(broken, wasFeasible, scale, progress);
    }
    const isFrozen = broken.some((row) => point.weight[row] > 0.5 * HEAVIEST * scale * this.unit[row]);
    this.pendingScale = this.isPatient && !this.best && !isFrozen ? scale : undefined;
    this.isPatient ||= isFrozen && !this.best;
    return this.best;
  }

  /** Sets the point and the weights for a new run, and returns the mean change of the objective by a move. NaN outside the domain. */
  private begin(start: ArrayLike<number>): number {
    if (!this.startAt(start)) return Number.NaN;
    const scale = this.typicalChange();
    this.commit(0);
    for (const [row, unit] of this.unit.entries()) this.point.weight[row] = 2 * scale * unit;
    return scale;
  }

  /** False outside the domain. */
  private startAt(start: ArrayLike<number>): boolean {
    const { box, problem, point } = this;
    for (let column = 0; column < this.isInChain.length; column++) {
      const value = problem.integer[column] ? Math.floor(start[column] + this.random.next()) : start[column];
      point.x[column] = Math.min(Math.max(value, box.lower[column]), box.upper[column]);
    }
    this.choices.round(start, point.x, () => this.random.next());
    for (let column = 0; column < this.isInChain.length; column++) this.objective.moveTo(column, point.x[column]);
    this.otherCosts = point.refresh();
    return Number.isFinite(this.otherCosts);
  }

  /** The mean change of the objective by a move, here. */
  private typicalChange(): number {
    let [total, count] = [0, 0];
    for (let k = 0; k < 100; k++) {
      const column = Math.floor(this.random.next() * this.isInChain.length);
      this.gain = 0;
      this.extend(column, this.neighbourOf(column));
      const change = Math.abs(this.gain);
      this.retract(0);
      if (change > 0) [total, count] = [total + change, count + 1];
    }
    return total / count || 1;
  }

  private reweigh(broken: number[], wasFeasible: boolean, scale: number, progress: number): void {
    const { point, unit } = this;
    const { weight } = point;
    const { rise, fall } = wasFeasible ? NEAR_FEASIBLE : !this.isPatient ? QUICK : this.best ? STRAYED : SLOW;
    const pace = this.best ? LAST_PACE ** progress : 1;
    const [up, down] = [rise ** pace, fall ** pace];
    broken.length = 0;
    for (let row = 0; row < unit.length; row++) {
      const isBroken = point.violationOf(row) > 0;
      if (isBroken) broken.push(row);
      const factor = isBroken ? up : down;
      weight[row] = Math.min(Math.max(weight[row] * factor, 0.06 * scale * unit[row]), HEAVIEST * scale * unit[row]);
    }
    this.ownWork += 10 * unit.length;
  }

  private neighbourOf(column: number): number {
    const { random } = this;
    const lower = this.box.lower[column];
    const upper = this.box.upper[column];
    const at = this.point.x[column];
    const isWhole = this.problem.integer[column];
    if (isWhole && upper - lower === 1) return lower + upper - at;
    const reach = Math.min(upper - lower, 1 + Math.abs(at)) * random.next() ** 4;
    const step = isWhole ? Math.ceil(reach) : reach;
    return at < upper && (at === lower || random.next() < 0.5)
      ? Math.min(at + step, upper)
      : Math.max(at - step, lower);
  }

  /** The member of the column's choice that has to flip with it, or -1. */
  private siblingOf(column: number): number {
    const { of, chosen, isForced, members } = this.choices;
    const choice = of[column];
    if (choice < 0 || chosen[choice] !== column) return choice < 0 ? -1 : chosen[choice];
    if (!isForced[choice]) return -1;
    const list = members[choice];
    const other = list[Math.floor(this.random.next() * (list.length - 1))];
    return other === column ? list[list.length - 1] : other;
  }

  private extend(column: number, value: number, sibling: number = this.siblingOf(column)): void {
    if (sibling >= 0 && value === 1) this.append(sibling, 0);
    this.append(column, value);
    if (sibling >= 0 && value === 0) this.append(sibling, 1);
  }

  private append(column: number, value: number): void {
    const { point, objective, chain, origins } = this;
    const from = point.x[column];
    let slope = objective.slope[column];
    for (let k = 0; k < this.length; k++)
      slope += objective.between(column, chain[k]) * (point.x[chain[k]] - origins[k]);
    point.costChange = point.penaltyChange = 0;
    point.move(column, value);
    this.choices.note(column, value);
    this.costs += point.costChange;
    this.gain += slope * (value - from) + point.costChange;
    this.penalty += point.penaltyChange;
    chain[this.length] = column;
    origins[this.length++] = from;
    this.isInChain[column] = 1;
    this.ownWork += 30;
  }

  private retract(length: number): void {
    const { point, chain } = this;
    const known = point.worsened.length;
    while (this.length > length) {
      point.move(chain[--this.length], this.origins[this.length]);
      this.choices.note(chain[this.length], this.origins[this.length]);
      this.isInChain[chain[this.length]] = 0;
    }
    if (point.worsened.length > known) point.worsened.length = known;
  }

  private tryChain(first: number, value: number, threshold: number): void {
    const { point, random } = this;
    const { worsened } = point;
    this.ownWork += 25;
    const { slope } = this.objective;
    const shift = value - point.x[first];
    const sibling = this.siblingOf(first);
    const ownRows = this.choices.of[first] < 0 ? 0 : 1;
    // Where no other row has a say, the objective decides.
    if (point.useCount(first) === ownRows && (sibling < 0 || point.useCount(sibling) === ownRows)) {
      const rise =
        shift * slope[first] - (sibling < 0 ? 0 : shift * slope[sibling] + this.objective.between(first, sibling));
      if (rise > threshold) {
        this.noteRise(rise, false);
        return;
      }
    }
    this.gain = this.penalty = this.costs = 0;
    if (worsened.length > 0) worsened.length = 0;
    const brokenBefore = point.brokenCount;
    this.extend(first, value, sibling);
    const longest = 2 + (LONGEST_CHAIN - 2) * random.next() ** 6;
    for (let next = 0; this.gain + this.penalty > threshold && this.length < longest && next < worsened.length; ) {
      const column = point.violationOf(worsened[next]) > 0 ? this.choose(worsened[next]) : -1;
      if (column < 0) next++;
      else this.extend(column, this.chosenValue, this.chosenSibling);
    }
    const isTaken = this.gain + this.penalty <= threshold;
    if (this.gain > 0 && Math.abs(this.penalty) < this.gain && point.brokenCount === brokenBefore)
      this.noteRise(this.gain, isTaken);
    if (isTaken) this.commit(this.costs);
    else this.retract(0);
  }

  private noteRise(rise: number, isTaken: boolean): void {
    if (isTaken) this.risesTaken++;
    this.totalRise += rise;
    this.rises++;
  }

  private commit(costs: number): void {
    const { point, objective } = this;
    while (this.length > 0) {
      const column = this.chain[--this.length];
      objective.moveTo(column, point.x[column]);
      this.isInChain[column] = 0;
    }
    this.otherCosts += costs;
    if (point.brokenCount > 0 || !(objective.value + this.otherCosts < this.bestValue)) return;
    this.bestValue = objective.value + this.otherCosts;
    this.best ??= new Float64Array(this.isInChain.length);
    this.best.set(point.x.subarray(0, this.best.length));
    this.ownWork += 50 + this.best.length / 4;
  }

  /** The best of a few moves toward mending the row: its column, or -1, with its value in `chosenValue`. */
  private choose(row: number): number {
    const { point, box, random, isInChain } = this;
    const { lower, upper } = this.problem.rows[row];
    const { index, value } = this.linear[row];
    const under = this.underTerms[row];
    const activity = point.activity[row];
    const need = (activity > upper ? upper : lower) - activity;
    const { gain, penalty, costs, length } = this;
    const known = point.worsened.length;
    const count = index.length + under.length;
    let chosen = -1;
    let least = Infinity;
    let k = Math.floor(random.next() * count);
    for (let seen = 0, rated = 0; seen < count && rated < RATED_MOVES; seen++) {
      k = k + 1 === count ? 0 : k + 1;
      const column = k < index.length ? index[k] : under[k - index.length];
      this.ownWork += 6;
      if (isInChain[column]) continue;
      const at = point.x[column];
      let target = k < index.length ? need / value[k] : this.neighbourOf(column) - at;
      if (this.problem.integer[column])
        target = target > 0 ? Math.ceil(target - WHOLE_STEP_SLACK) : Math.floor(target + WHOLE_STEP_SLACK);
      target = Math.min(Math.max(at + target, box.lower[column]), box.upper[column]);
      if (target === at) continue;
      const sibling = this.siblingOf(column);
      if (sibling >= 0 && isInChain[sibling]) continue;
      this.extend(column, target, sibling);
      const merit = this.gain + this.penalty;
      const helps = (point.activity[row] - activity) * need > 0;
      rated += helps ? 1 : 0.25;
      if (helps && merit < least) {
        chosen = column;
        least = merit;
        this.chosenValue = target;
        this.chosenSibling = sibling;
      }
      this.retract(length);
      if (point.worsened.length > known) point.worsened.length = known;
      this.gain = gain;
      this.costs = costs;
      this.penalty = penalty;
    }
    return chosen;
  }
}
