import { Checker } from '../../check/checker.ts';
import { Tape } from '../../model/tape.ts';
import type { Helper, LpBriefing, LpLoan, LpReport } from '../../search/sharing/crew.ts';
import { plainScale } from '../../transform/conditioning/scale.ts';
import type { IndexedBasis } from '../run/hooks.ts';
import { SolveRun } from '../run/solve-run.ts';
import { DirectModel } from './direct-model.ts';
import { solveByIterativeBarrier, solveLp } from './lp.ts';
import type { Pacer } from './race.ts';

/** The helper's side of a `Race`. */
export class LpRival implements Helper, Pacer {
  effort: number = 0;

  constructor(
    private readonly briefing: LpBriefing,
    private readonly shouldStop: () => boolean,
  ) {}

  search({ method }: LpLoan): LpReport {
    const { briefing, shouldStop } = this;
    const model = { ...briefing.model, tape: new Tape() };
    const parameters = {
      ...briefing.parameters,
      Method: method === 'barrier' ? -1 : 1,
      TimeLimit: Infinity,
    };
    let basis: IndexedBasis | undefined;
    const onBasis = (optimal: IndexedBasis): void => {
      basis = optimal;
    };
    const hooks = { shouldStop, onBasis, memoryLimitMb: briefing.memoryLimitMb };
    const conditioning = { scale: plainScale(model), conditioned: undefined };
    const run = new SolveRun(new Checker(model, parameters), parameters, hooks, performance.now(), conditioning);
    run.seeksRays = false;
    const direct = new DirectModel(run);
    direct.pacer = this;
    if (method === 'barrier') solveByIterativeBarrier(direct);
    else solveLp(direct);
    if (run.limit === 'MEM_LIMIT') throw new Error('The rival ran out of memory.');
    this.isOvertaken(run.work);
    return { basis, spent: { work: run.work, effort: this.effort } };
  }

  isOvertaken(work: number): boolean {
    this.effort = Math.max(this.effort, work);
    return false;
  }

  leadsWith(): void {}

  giveWay(): void {}
}
