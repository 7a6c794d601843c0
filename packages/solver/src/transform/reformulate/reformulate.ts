import type { Context } from '../../context/context.ts';
import { Overflow } from '../../ir/builder.ts';
import { hasIdleTerms, type Problem } from '../../ir/problem.ts';
import { Rebuild } from '../../ir/rebuild.ts';
import { isUnchanged } from '../../ir/sameness.ts';
import { workingTolerance } from '../../numerics/tolerances/feasibility.ts';
import type { StepObserver } from '../observer.ts';
import { withPropagatedBounds } from '../presolve/bounds.ts';
import { sizeOf } from '../presolve/presolve.ts';
import { ChoiceCurves, mayHaveChoiceCurves } from './choice-curves.ts';
import { ClearDenominators, hasCommonDenominators } from './clear-denominators.ts';
import { Cones, mayHaveCones } from './cones.ts';
import { Diagonals, hasQuadraticsAndIntegers } from './diagonals.ts';
import { ExpandProducts, hasProductsOfSums } from './expand-products.ts';
import { FuseCurves, hasCurves } from './fuse-curves.ts';
import { GeometricMeans, maximisesProduct } from './geometric-means.ts';
import { hasLinkablePowers, hasSignomials, LinkPowers, LinkSignomials } from './logarithms.ts';
import { hasLoneTerms, LoneTerms } from './lone-terms.ts';
import { MultiplyEqualities } from './multiply-equalities.ts';
import { hasNestedSums, NestedSums } from './nested-sums.ts';
import { hasNorms, Norms } from './norms.ts';
import { hasUnboundedProducts, PowerMeans } from './power-means.ts';
import { ConvexQuadratics, hasQuadratics, mayHaveConvexQuadratics } from './quadratics.ts';
import { hasRatiosOfSums, Ratios } from './ratios.ts';
import { hasOpenProducts, RootBounds } from './root-bounds.ts';
import { hasSeparableForms, SeparableForms } from './separable-forms.ts';
import { hasMonomials, SplitMonomials } from './split-monomials.ts';
import { hasBinaryCones, SwitchedCones } from './switched-cones.ts';
import { hasBinaryFactors, SwitchedFactors } from './switched-factors.ts';

/** Past this many columns and entries each rewrite costs a second or so, and a search gets too few nodes to earn that back. */
const HUGE = 400_000;

interface Reformulation {
  readonly name: string;
  /** Without it the search could not relax every term, so it cannot be switched off. */
  readonly essential?: boolean;
  /** It finds a form that is promised to count as convex, and so runs on a problem of any size. */
  readonly convexifies?: boolean;
  readonly applies: (problem: Problem) => boolean;
  readonly Rewrite: new (source: Problem, tolerance: number) => Rebuild;
}

export const REFORMULATIONS = [
  { name: 'choice-curves', applies: mayHaveChoiceCurves, Rewrite: ChoiceCurves },
  { name: 'lone-terms', applies: hasLoneTerms, Rewrite: LoneTerms },
  { name: 'nested-sums', applies: hasNestedSums, Rewrite: NestedSums },
  { name: 'root-bounds', applies: hasOpenProducts, Rewrite: RootBounds },
  { name: 'expand-products', applies: hasProductsOfSums, Rewrite: ExpandProducts },
  { name: 'switched-cones', applies: hasBinaryCones, Rewrite: SwitchedCones },
  { name: 'cones', convexifies: true, applies: mayHaveCones, Rewrite: Cones },
  { name: 'switched-factors', applies: hasBinaryFactors, Rewrite: SwitchedFactors },
  { name: 'diagonals', applies: hasQuadraticsAndIntegers, Rewrite: Diagonals },
  { name: 'convex-quadratics', convexifies: true, applies: mayHaveConvexQuadratics, Rewrite: ConvexQuadratics },
  { name: 'separable-forms', applies: hasSeparableForms, Rewrite: SeparableForms },
  { name: 'norms', essential: true, applies: hasNorms, Rewrite: Norms },
  { name: 'power-means', applies: hasUnboundedProducts, Rewrite: PowerMeans },
  { name: 'clear-denominators', applies: hasCommonDenominators, Rewrite: ClearDenominators },
  { name: 'geometric-means', applies: maximisesProduct, Rewrite: GeometricMeans },
  { name: 'link-signomials', applies: hasSignomials, Rewrite: LinkSignomials },
  { name: 'split-monomials', essential: true, applies: hasMonomials, Rewrite: SplitMonomials },
  { name: 'fuse-curves', applies: hasCurves, Rewrite: FuseCurves },
  { name: 'link-powers', applies: hasLinkablePowers, Rewrite: LinkPowers },
  { name: 'ratios', applies: hasRatiosOfSums, Rewrite: Ratios },
  { name: 'multiply-equalities', applies: hasQuadratics, Rewrite: MultiplyEqualities },
] as const satisfies readonly Reformulation[];

/**
 * The same feasible points and objective on the same free columns, with a graph that has a tighter relaxation.
 * It has no outputs and needs no postsolve: its points are those of the problem it came from. Undefined if there is no feasible point.
 */
export function reformulate(plain: Problem, context: Context, observer?: StepObserver): Problem | undefined {
  if (plain.terms.every((term) => term === undefined)) return plain;
  const tolerance = workingTolerance(context.parameters);
  const shouldStop = (): boolean => context.shouldStop();
  let problem: Problem | undefined = { ...plain, outputs: [] };
  if (hasIdleTerms(problem)) problem = new Rebuild(problem, tolerance).run(shouldStop);
  const isHuge = sizeOf(problem ?? plain) > HUGE;
  /** The problem with propagated bounds, for as long as no rewrite changes it. */
  let propagated: Problem | undefined;
  for (const { name, essential, convexifies, applies, Rewrite } of REFORMULATIONS as readonly Reformulation[]) {
    if (!problem || context.shouldStop()) break;
    if (!(essential || (context.allows({ name }) && (!isHuge || convexifies))) || !applies(problem)) continue;
    const source: Problem | undefined =
      propagated ?? (context.isOn('bounds') ? withPropagatedBounds(problem, tolerance) : problem);
    observer?.follow(`propagation before ${name}`, source);
    if (!source) return undefined;
    if (context.shouldStop()) break;
    try {
      problem = new Rewrite(source, tolerance).runAndTidy(shouldStop);
      propagated = problem && isUnchanged(source, problem) ? source : undefined;
      if (!propagated) context.settings.acted?.add(name);
      observer?.follow(`the reformulation ${name}`, problem);
    } catch (error) {
      if (!(error instanceof Overflow)) throw error;
    }
  }
  return problem;
}
