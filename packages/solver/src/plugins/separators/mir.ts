import { FRACTIONAL, OFF_BOUND } from '../../numerics/tolerances/cuts.ts';
import type { SeparatorView } from '../../search/contracts/separator.ts';
import { type CutSink, INTEGER_ZEAL, type Separator } from '../../search/contracts/separator.ts';
import type { Rounding } from '../kit/rounding/rounding.ts';
import { roundingOf } from '../kit/rounding/rounding.ts';

const MOST_ROWS = 6;
const MOST_CANDIDATES = 1000;
const LARGEST_WEIGHT = 1e4;

/**
 * Rounds single rows, and sums of rows in which continuous columns that lie between their bounds cancel. With bounds that move
 * with binaries this gives knapsack covers, flow covers, and the path cuts of networks and lot sizing.
 */
class Aggregation implements Separator {
  readonly inTree: boolean = true;
  readonly zeal: number = INTEGER_ZEAL;
  private readonly view: SeparatorView;
  private readonly rounding: Rounding;
  /** For each continuous column between its bounds, a chain of its entries in tight rows. */
  private readonly firstLink: Int32Array;
  private readonly nextLink: number[] = [];
  private readonly linkRow: number[] = [];
  private readonly linkValue: number[] = [];
  /** By row: its continuous columns between their bounds, or -1 if it is of no use. */
  private readonly loose: number[] = [];
  /** By fixed row: calls in a row at which it began no cut. */
  private readonly failures: Uint8Array;
  /** By fixed row: it adds and subtracts integers, so rounding gives the row itself. */
  private readonly isPlainCount: readonly boolean[];
  private calls: number = 0;
  private nextStart: number = 0;

  constructor(view: SeparatorView, rounding: Rounding) {
    this.view = view;
    this.rounding = rounding;
    this.firstLink = new Int32Array(view.problem.cost.length);
    this.failures = new Uint8Array(view.relaxation.fixedRows.length);
    this.isPlainCount = view.relaxation.fixedRows.map(
      ({ index, value, lower, upper }) =>
        lower === Math.floor(lower) &&
        upper === Math.floor(upper) &&
        index.every((column, k) => view.problem.integer[column] && Math.abs(value[k]) === 1),
    );
  }

  separate(x: Float64Array, sink: CutSink): void {
    const { view, rounding, failures } = this;
    if (!rounding.prepare(x)) return;
    const { table } = rounding;
    this.link(x);
    this.calls++;
    const workLimit = view.otherWork + (view.depth === 0 ? 1e6 + 200 * table.entries : 3e4 + 30 * table.entries);
    for (let step = 0; step < table.count && view.otherWork < workLimit; step++) {
      const row = this.nextStart++ % table.count;
      if (this.loose[row] < 0) continue;
      if (row >= failures.length) {
        if (view.depth === 0 && view.relaxation.cuts[row - failures.length].owner >= 0) this.startAt(row, sink);
      } else if ((this.calls + row) % (1 + (failures[row] >> 1)) === 0)
        failures[row] = this.startAt(row, sink) ? 0 : Math.min(failures[row] + 1, 40);
      if (step % 256 === 255 && view.context.shouldStop()) return;
    }
  }

  private link(x: Float64Array): void {
    const { view, firstLink, nextLink, linkRow, linkValue, loose } = this;
    const { table, nearest } = this.rounding;
    const { start, index, value } = table;
    const { integer } = view.problem;
    firstLink.fill(-1);
    nextLink.length = linkRow.length = linkValue.length = loose.length = 0;
    for (let row = 0; row < table.count; row++) {
      if (this.isPlainCount[row]) {
        loose.push(-1);
        continue;
      }
      const tight = table.slackOf(row) <= OFF_BOUND;
      let count = 0;
      let promising = false;
      for (let at = start[row]; at < start[row + 1]; at++) {
        const column = index[at];
        if (integer[column]) promising ||= Math.abs(x[column] - Math.round(x[column])) > FRACTIONAL;
        else if (nearest.distanceOf(column) > OFF_BOUND) {
          count++;
          if (!tight) continue;
          nextLink.push(firstLink[column]);
          firstLink[column] = linkRow.push(row) - 1;
          linkValue.push(value[at]);
        } else promising ||= nearest.below[column] > OFF_BOUND || nearest.above[column] > OFF_BOUND;
      }
      loose.push((tight ? promising || count > 0 : promising && count === 0 && table.lengthOf(row) > 2) ? count : -1);
    }
    view.otherWork += 5 * table.entries;
  }

  private round(sign: number, sink: CutSink): boolean {
    const { rounding, view } = this;
    const mostEntries = 60 + view.problem.cost.length / 6;
    const found = rounding.separate(sign, sink, mostEntries);
    return (view.context.isOn('flow-covers') && rounding.separateAsFlow(sign, sink, mostEntries)) || found;
  }

  /** True if a cut came of it. */
  private startAt(first: number, sink: CutSink): boolean {
    const { rowSum, table } = this.rounding;
    const tight = table.slackOf(first) <= OFF_BOUND;
    rowSum.clear();
    rowSum.add(first, table.isCapped(first) || table.lower[first] === table.upper[first] ? 1 : -1);
    do {
      const found = this.round(1, sink);
      if (!tight) return found;
      const twoSided = rowSum.rows.length > 1 || table.lower[first] === table.upper[first];
      if ((twoSided && this.round(-1, sink)) || found) return true;
    } while (rowSum.rows.length < MOST_ROWS && this.cancelFarthest());
    return false;
  }

  /** Adds the row that cancels the continuous column farthest from its bounds and brings in the fewest others. */
  private cancelFarthest(): boolean {
    const { view, firstLink, nextLink, linkRow, linkValue, loose } = this;
    const { rowSum, nearest, table } = this.rounding;
    const { columns, count, coefficient } = rowSum.sum;
    let farthest = 0;
    let chosen = -1;
    let chosenWeight = 0;
    for (let k = 0; k < count; k++) {
      const column = columns[k];
      if (firstLink[column] < 0 || coefficient[column] === 0) continue;
      const distance = Math.abs(coefficient[column]) * Math.min(nearest.distanceOf(column), 1e20);
      if (distance <= farthest) continue;
      let leastCost = Infinity;
      for (
        let link = firstLink[column], steps = 0;
        link >= 0 && steps < MOST_CANDIDATES;
        link = nextLink[link], steps++
      ) {
        const row = linkRow[link];
        const weight = -coefficient[column] / linkValue[link];
        const size = Math.abs(weight);
        view.otherWork += 10;
        if (size > LARGEST_WEIGHT || size * LARGEST_WEIGHT < 1 || rowSum.rows.includes(row)) continue;
        const isRoundedCut = row >= this.failures.length && view.relaxation.cuts[row - this.failures.length].owner < 0;
        // Taken against its sense, a row leaves its slack in the cut, and the LP need only loosen it.
        const isReversed = table.lower[row] < table.upper[row] && weight > 0 !== table.isCapped(row);
        const flaws = (isRoundedCut ? 5 : 0) + (isReversed ? 4 : 0);
        const cost = loose[row] + table.lengthOf(row) / 100 + flaws + 1.5 * view.random.next();
        if (cost >= leastCost) continue;
        leastCost = cost;
        farthest = distance;
        chosen = row;
        chosenWeight = weight;
      }
    }
    if (chosen >= 0) rowSum.add(chosen, chosenWeight);
    return chosen >= 0;
  }
}

export function mirSeparator(view: SeparatorView): Separator | undefined {
  return view.integers.length > 0 ? new Aggregation(view, roundingOf(view)) : undefined;
}
