import { CLEARLY_FRACTIONAL } from '../../numerics/tolerances/cuts.ts';
import type { SeparatorView } from '../../search/contracts/separator.ts';
import { type CutSink, INTEGER_ZEAL, type Separator } from '../../search/contracts/separator.ts';
import { type Cut, makeCut } from '../../search/relaxation/cut.ts';

/** The truths of a clique's literals must add up to this. */
const LEAST_WEIGHT = 1.02;
/** Each try leaves out one more of the truest neighbours. */
const TRIES_A_SEED = 2;
/** A clique is passed over if all its literals are in this many cuts already. */
const CUTS_A_LITERAL = 2;
const ROOT_WORK = 4e6;
const TREE_WORK = 2e5;

/**
 * Of literals that exclude each other in pairs, at most one is true. Grows such a set greedily from each fractional literal, and
 * fills the heaviest up with false literals, those of least reduced cost first: they are where the LP would turn next.
 */
export function cliqueSeparator(view: SeparatorView): Separator | undefined {
  if (view.integers.length < 3) return undefined;
  const { cliques } = view.implicationGraph;
  const truth = new Float64Array(2 * view.problem.cost.length);
  /** By literal: the cuts of this call that it is in. */
  const uses = new Uint8Array(truth.length);
  const weightOf = (literals: readonly number[]): number => literals.reduce((sum, literal) => sum + truth[literal], 0);

  function cutOf(clique: readonly number[]): Cut | undefined {
    const index = clique.map((literal) => literal >> 1);
    const value = clique.map((literal) => (literal & 1 ? 1 : -1));
    return makeCut(index, value, 1 - value.filter((a) => a < 0).length, view.root);
  }

  /** The literals of the fractional binaries, the truest first. */
  function fractionalLiterals(x: Float64Array): number[] {
    const literals: number[] = [];
    for (const column of view.integers) {
      if (!(x[column] > CLEARLY_FRACTIONAL && x[column] < 1 - CLEARLY_FRACTIONAL)) continue;
      truth[2 * column] = 1 - x[column];
      truth[2 * column + 1] = x[column];
      literals.push(2 * column, 2 * column + 1);
    }
    return literals.sort((a, b) => truth[b] - truth[a]);
  }

  /** In their order. Goes through whichever list is the shorter. */
  function neighboursAmong(seed: number, literals: readonly number[]): number[] {
    if (cliques.degreeOf(seed) <= literals.length)
      return cliques
        .neighboursOf(seed)
        .filter((literal) => truth[literal] > 0)
        .sort((a, b) => truth[b] - truth[a]);
    const neighbours = literals.slice();
    cliques.keepNeighbours(seed, neighbours);
    return neighbours;
  }

  function violatedCliques(literals: readonly number[], workLimit: number): { clique: number[]; weight: number }[] {
    const found = new Map<number, { clique: number[]; weight: number }>();
    for (const seed of literals) {
      if (cliques.work > workLimit) break;
      const neighbours = neighboursAmong(seed, literals);
      for (let tries = 0; tries < TRIES_A_SEED && truth[seed] + weightOf(neighbours) >= LEAST_WEIGHT; tries++) {
        const clique = [seed];
        cliques.grow(clique, neighbours.slice());
        const weight = weightOf(clique);
        const hash = clique.reduce((sum, literal) => sum + 1 / (literal + Math.PI), 0);
        if (weight >= LEAST_WEIGHT) found.set(Math.fround(hash), { clique, weight });
        neighbours.shift();
      }
    }
    return [...found.values()].sort((a, b) => b.weight - a.weight);
  }

  return {
    inTree: true,
    zeal: INTEGER_ZEAL,
    separate(x: Float64Array, sink: CutSink): void {
      if (cliques.isEmpty) return;
      const { root, relaxation } = view;
      const { reducedCost } = relaxation;
      const before = cliques.work;
      const budget = view.depth === 0 ? ROOT_WORK : TREE_WORK;
      const literals = fractionalLiterals(x);
      for (const { clique } of violatedCliques(literals, before + budget / 2)) {
        if (cliques.work > before + budget) break;
        if (clique.every((literal) => uses[literal] >= CUTS_A_LITERAL)) continue;
        for (const literal of clique) uses[literal] = Math.min(uses[literal] + 1, CUTS_A_LITERAL);
        const others = cliques
          .commonNeighbours(clique)
          .filter((literal) => root.lower[literal >> 1] < root.upper[literal >> 1]);
        others.sort((a, b) => Math.abs(reducedCost[a >> 1]) - Math.abs(reducedCost[b >> 1]));
        cliques.work += 30 * others.length;
        cliques.grow(clique, others, budget / 4);
        sink.addGlobal(cutOf(clique));
      }
      for (const literal of literals) truth[literal] = uses[literal] = 0;
      view.otherWork += cliques.work - before + 3 * view.integers.length + 50 * literals.length;
    },
  };
}
