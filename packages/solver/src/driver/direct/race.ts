// The simplex method beside the barrier. The lead goes on as it would alone, and a helper has HiGHS run the other method. The helper wins
// by counted work, and never by the clock. It hands over a basis, from which the lead proves the optimum itself.
import { PARAMETER_RULES, type Parameters } from '@tightbound/schema';
import type { Crew, LpLoan, LpReport } from '../../search/sharing/crew.ts';
import { firstDue, type Lent, Seat, warnOfLostThread } from '../../search/sharing/seat.ts';
import type { IndexedBasis } from '../run/hooks.ts';
import type { SolveRun } from '../run/solve-run.ts';

/** In multiples of `workAlone`: an LP that takes this long gets a rival, which has as long again to start. */
const LONG_LP = 10;
/** So does copying an LP with this many entries, with its presolve and its ordering. */
const LARGE_LP = 1e5;
/** The lead waits for a rival that falls behind its count, so that count is weighted. */
const SLOWNESS = 3;

/** Is told a method's work as it goes on. */
export interface Pacer {
  /** True from when the method should give up. */
  isOvertaken(work: number): boolean;
  /** The rival is to run the other. */
  leadsWith(method: LpLoan['method']): void;
  /** The simplex method gives up. Throws `Overtaken` if the barrier, which has been running meanwhile, comes to a basis. */
  giveWay(): void;
}

export class Overtaken extends Error {
  constructor() {
    super('The other method has solved the LP.');
  }
}

/** Limits on iterations and work speak of one method. */
export function allowsRace(parameters: Parameters): boolean {
  const { Method, DistributedMIPJobs, IterationLimit, BarIterLimit, WorkLimit } = parameters;
  const isFree = Method < 0 || Method > 2;
  const isLimited =
    Math.min(IterationLimit, WorkLimit) < Infinity || BarIterLimit !== PARAMETER_RULES.BarIterLimit.default;
  return isFree && DistributedMIPJobs < 2 && !isLimited;
}

export class Race implements Pacer {
  /** The rival's, once it has won. */
  basis: IndexedBasis | undefined = undefined;
  private rival: LpLoan['method'] = 'barrier';
  private readonly size: number;
  private seats: Seat<Lent, LpReport>[] | undefined = undefined;

  constructor(
    private readonly run: SolveRun,
    private readonly crew: Crew,
    private readonly workAlone: number,
  ) {
    const { rows, lower } = run.checker.model;
    this.size = rows.index.length + rows.count + lower.length;
  }

  leadsWith(method: LpLoan['method']): void {
    this.rival = method === 'barrier' ? 'simplex' : 'barrier';
  }

  isOvertaken(now: number): boolean {
    if (now >= LONG_LP * this.workAlone) this.seats ??= this.engage(now);
    return this.hasWonBy(now);
  }

  giveWay(): void {
    if (this.hasWonBy(Infinity)) throw new Overtaken();
  }

  private hasWonBy(now: number): boolean {
    const { run, seats } = this;
    const seat = seats && firstDue(seats, now, run);
    if (seat) {
      const report = seat.take()?.report;
      if (!report) warnOfLostThread({ logger: run });
      this.basis = report?.basis;
      run.work += report?.spent.work ?? 0;
      this.end();
    }
    return this.basis !== undefined;
  }

  end(): void {
    if (this.seats?.length) this.crew.dismiss();
    this.seats = [];
  }

  private engage(now: number): Seat<Lent, LpReport>[] {
    const { run, crew, rival, size } = this;
    const { tape: _, ...model } = run.checker.model;
    const { memoryLimitMb } = run.hooks;
    const share = memoryLimitMb && memoryLimitMb / 2;
    if (crew.brief(() => ({ task: 'lp', model, parameters: run.parameters, memoryLimitMb: share }), size, 1) === 0)
      return [];
    run.log(`Another thread runs the ${rival} method beside it.`);
    const seat = new Seat<Lent, LpReport>(crew, 0, SLOWNESS);
    seat.lend({ method: rival }, { lentAt: now, lag: LONG_LP * this.workAlone * (1 + size / LARGE_LP) });
    return [seat];
  }
}
