import type { DirectModel } from './direct-model.ts';
import { BRIEF_EXACT_EFFORT, FULL_EXACT_EFFORT, isTame, settleExactly } from './exact.ts';
import { solveLp } from './lp.ts';
import { solveQp } from './qp.ts';

/** True if the LP or convex QP is settled or a limit ended the solve; false if the search must try. */
export function solveDirectly(direct: DirectModel, workAlone?: number): boolean {
  const { parameters, hooks } = direct.run;
  const isOurChoice = parameters.Method < 0 && !hooks.basis;
  return (
    (isOurChoice && !isTame(direct) && settleExactly(direct, BRIEF_EXACT_EFFORT)) ||
    (direct.isQuadratic ? solveQp(direct) : solveLp(direct, workAlone)) ||
    (!direct.run.incumbent && direct.run.findsContradiction()) ||
    settleExactly(direct, FULL_EXACT_EFFORT)
  );
}
