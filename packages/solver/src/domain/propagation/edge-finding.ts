import { BOUND_ROUNDING } from '../../numerics/tolerances/propagation.ts';
import type { Domain } from '../domain.ts';
import type { Machine } from '../machines.ts';
import type { Propagator, Watch } from './propagator.ts';

/**
 * Edge finding (Carlier and Pinson, in Nuijten's quadratic form). Tasks that are due by some time must fit before it. Another task
 * that does not fit among them comes after them all.
 */
export class EdgeFinding implements Propagator {
  readonly count: number;
  work: number = 0;
  /** By machine and direction: its tasks by release. It changes little from one call to the next. */
  private readonly orders: Int32Array[];
  /** By task. */
  private readonly release: Float64Array;
  private readonly deadline: Float64Array;
  private readonly deduced: Float64Array;
  /** By task: when the due tasks that are released no earlier than it can all have ended. */
  private readonly completion: Float64Array;

  constructor(
    private readonly machines: readonly Machine[],
    private readonly domain: Domain,
  ) {
    this.count = machines.length;
    this.orders = machines.flatMap(({ starts }) => [Int32Array.from(starts.keys()), Int32Array.from(starts.keys())]);
    const most = machines.reduce((length, { starts }) => Math.max(length, starts.length), 0);
    this.release = new Float64Array(most);
    this.deadline = new Float64Array(most);
    this.deduced = new Float64Array(most);
    this.completion = new Float64Array(most);
  }

  declare(watch: Watch): void {
    this.machines.forEach(({ starts }, item) => {
      for (const column of starts) watch(item, column, true, true);
    });
  }

  propagate(item: number): boolean {
    return this.propagateOneWay(item, true) && this.propagateOneWay(item, false);
  }

  /** Backwards, time is negated, so that a task's end is its start. */
  private propagateOneWay(item: number, forwards: boolean): boolean {
    const { domain, release, deadline, deduced } = this;
    const { starts, durations, leeway } = this.machines[item];
    const order = this.orders[2 * item + (forwards ? 0 : 1)];
    const count = starts.length;
    let size = 0;
    for (let task = 0; task < count; task++) {
      const earliest = domain.lower[starts[task]];
      const latest = domain.upper[starts[task]] + durations[task];
      deduced[task] = release[task] = forwards ? earliest : -latest;
      deadline[task] = forwards ? latest : -earliest;
      size +=
        durations[task] + (earliest > -Infinity ? Math.abs(earliest) : 0) + (latest < Infinity ? Math.abs(latest) : 0);
    }
    sortBy(order, release);
    const margin = (count + 1) * (leeway + domain.tolerance) + BOUND_ROUNDING * size;
    for (let task = 0; task < count; task++)
      if (deadline[task] < Infinity && !this.fitBefore(deadline[task], margin, order, durations)) return false;
    this.work += 4 * count * count + 20 * count;
    for (let task = 0; task < count; task++) {
      const start = deduced[task] - margin;
      if (!(start > release[task])) continue;
      const column = starts[task];
      if (!(forwards ? domain.raiseLower(column, start) : domain.cutUpper(column, -start - durations[task])))
        return false;
    }
    return true;
  }

  /** False if the tasks that are due by that time do not fit. Raises `deduced` for the others. */
  private fitBefore(due: number, margin: number, order: Int32Array, durations: readonly number[]): boolean {
    const { release, deadline, deduced, completion } = this;
    const limit = due + margin;
    let load = 0;
    let allDone = -Infinity;
    for (let at = order.length - 1; at >= 0; at--) {
      const task = order[at];
      if (deadline[task] <= due) {
        load += durations[task];
        if (release[task] + load > allDone) allDone = release[task] + load;
      }
      completion[task] = allDone;
    }
    if (allDone > limit) return false;
    let earlierDone = -Infinity;
    for (let at = 0; at < order.length; at++) {
      const task = order[at];
      const done = release[task] + load;
      if (deadline[task] <= due) {
        if (done > earlierDone) earlierDone = done;
        load -= durations[task];
      } else if (earlierDone + durations[task] > limit) deduced[task] = Math.max(deduced[task], allDone);
      else if (done + durations[task] > limit) deduced[task] = Math.max(deduced[task], completion[task]);
    }
    return true;
  }
}

/** Insertion sort, which is linear on an order that is nearly right. */
function sortBy(order: Int32Array, key: Float64Array): void {
  for (let at = 1; at < order.length; at++) {
    const item = order[at];
    let to = at;
    for (; to > 0 && key[order[to - 1]] > key[item]; to--) order[to] = order[to - 1];
    order[to] = item;
  }
}
