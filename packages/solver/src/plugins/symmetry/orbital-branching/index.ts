import type { Symmetry, SymmetryView } from '../../../search/contracts/symmetry.ts';
import { sizeOf } from '../../../transform/presolve/presolve.ts';
import { Automorphisms } from './automorphisms.ts';
import { graphOf } from './graph.ts';

const LARGEST_PROBLEM = 200_000;
const MOST_WORK = 1e8;
const PAYING_SHARE = 0.01;

/**
 * Integers that a symmetry of the node exchanges. If one of them is above some value in a point of the node, an equally good point
 * has any chosen one above it: so a branch that keeps the chosen one down may keep them all down (orbital branching).
 */
class Orbits implements Symmetry {
  private readonly view: SymmetryView;
  /** For each symmetry of the problem, the images of the integers that it moves. Found when first needed. */
  private symmetries: Map<number, number>[] | undefined = undefined;
  private splits: number = 0;
  private orbitalSplits: number = 0;

  constructor(view: SymmetryView) {
    this.view = view;
  }

  get isPaying(): boolean {
    return this.orbitalSplits > PAYING_SHARE * this.splits;
  }

  private findSymmetries(): Map<number, number>[] {
    const { view } = this;
    const { plain, integers } = view;
    const size = sizeOf(plain);
    if (size > LARGEST_PROBLEM) return [];
    const search = new Automorphisms(
      graphOf(plain),
      view.advice.isHard ? MOST_WORK : Math.min(MOST_WORK, 3e6 + view.work / 4),
    );
    const images = search.find(integers);
    view.otherWork += search.work + 100 * size;
    return images.map(
      (image) =>
        new Map(integers.filter((column) => image[column] !== column).map((column) => [column, image[column]])),
    );
  }

  private keepsDomain(symmetry: Map<number, number>): boolean {
    const { lower, upper } = this.view.domain;
    for (const [from, to] of symmetry) {
      this.view.otherWork += 10;
      if (lower[from] !== lower[to] || upper[from] !== upper[to]) return false;
    }
    return true;
  }

  /** The column and its images under the symmetries that keep the node. Only integers are compared, so only they may have been split. */
  orbitOf(column: number): number[] {
    if (this.view.splitOnRanges) return [column];
    this.symmetries ??= this.findSymmetries();
    const orbit = new Set([column]);
    const kept = this.symmetries.filter((symmetry) => this.keepsDomain(symmetry));
    for (const member of orbit) for (const symmetry of kept) orbit.add(symmetry.get(member) ?? member);
    this.view.otherWork += 10 * orbit.size * kept.length;
    this.splits++;
    if (orbit.size > 1) this.orbitalSplits++;
    return [...orbit];
  }
}

export function orbitalBranching(view: SymmetryView): Symmetry | undefined {
  const { settings, parameters } = view.context;
  return view.allowsDual && settings.nesting === 0 && parameters.Symmetry !== 0 ? new Orbits(view) : undefined;
}
