import type { Problem } from '../../ir/problem.ts';
import type { Random } from '../../numerics/random.ts';

/** Of a longer row that is no equality, a sample stands for all. */
const SAMPLE = 8;

/** Which columns share a row, a term, an implication or a set. */
export class Neighbours {
  work: number = 0;
  private readonly groups: (readonly number[])[];
  private readonly groupsOf: number[][];
  private readonly problem: Problem;

  constructor(problem: Problem) {
    const { rows, terms, implications, sets } = problem;
    this.problem = problem;
    this.groups = [
      ...rows.map(({ index }) => index),
      ...terms.flatMap((term, column) => (term ? [[column, ...term.operands]] : [])),
      ...implications.map(({ binary, column }) => [binary, column]),
      ...sets.map(({ members }) => members),
    ];
    this.groupsOf = terms.map(() => []);
    this.groups.forEach((group, id) => {
      for (const column of group) this.groupsOf[column].push(id);
    });
  }

  /**
   * Marks the seeds and the columns around them, until `wanted` of those that `counts` are marked. It goes outward a whole group at
   * a time, and short groups, which tie their columns closely, tend to come first.
   */
  spread(
    seeds: readonly number[],
    wanted: number,
    counts: (column: number) => boolean,
    random: Random,
    samples: boolean = false,
  ): Uint8Array {
    const { groups, groupsOf } = this;
    const marked = new Uint8Array(groupsOf.length);
    const met = new Uint8Array(groups.length);
    const byDistance: number[][] = [];
    let count = 0;
    const mark = (column: number, distance: number): void => {
      if (marked[column]) return;
      marked[column] = 1;
      if (!this.problem.terms[column] && counts(column)) count++;
      for (const id of groupsOf[column]) {
        if (met[id]) continue;
        met[id] = 1;
        const further = distance + 1 + Math.floor(Math.log2(groups[id].length) * (1 + 2 * random.next()));
        while (byDistance.length <= further) byDistance.push([]);
        byDistance[further].push(id);
      }
      this.work += 20 * groupsOf[column].length;
    };
    for (const column of seeds) mark(column, 0);
    for (let distance = 0; distance < byDistance.length; distance++)
      for (const id of byDistance[distance]) {
        const group = groups[id];
        if (samples && this.isLoose(id)) {
          for (let k = 0; k < SAMPLE && count < wanted; k++)
            mark(group[Math.floor(random.next() * group.length)], distance);
          continue;
        }
        const offset = Math.floor(random.next() * group.length);
        for (let k = 0; k < group.length; k++) {
          if (count >= wanted) return marked;
          mark(group[(k + offset) % group.length], distance);
        }
      }
    return marked;
  }

  /** Marks the continuous columns that may have to follow the marked ones: those beside them in a tight group, and slacks. */
  addFollowers(marked: Uint8Array): void {
    const { groups, groupsOf, problem } = this;
    const met = new Set<number>();
    marked.forEach((isMarked, column) => {
      if (isMarked) for (const id of groupsOf[column]) met.add(id);
    });
    for (const id of met) {
      const isLoose = this.isLoose(id);
      for (const column of groups[id])
        if (!problem.integer[column] && (!isLoose || groupsOf[column].length === 1)) marked[column] = 1;
      this.work += 4 * groups[id].length;
    }
  }

  private isLoose(id: number): boolean {
    const row = this.problem.rows[id];
    return row !== undefined && row.lower < row.upper && row.index.length > 3 * SAMPLE;
  }
}
