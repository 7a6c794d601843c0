import type { Attempt, HeuristicView } from '../../search/contracts/heuristic.ts';

/** Most small problems are proven within this much work, and need no costly heuristic. */
const LEAST_WORK = 1.5e8;
/** A gain of a smaller share of the objective counts as none, and so does a gap. */
const SMALL_SHARE = 1e-3;
/** A call without a gain takes this share of the work so far, at the most. */
const TRIAL_SHARE = 0.15;
/** After such a call the search goes on until its work has grown by this factor. */
const BACK_OFF = 1.7;
/** A gain earns this many times the work of its trial. */
const EARNED = 4;

/** Paces a heuristic made of costly trials: it goes on while they gain, and waits ever longer while they do not. */
export class Patience {
  private dueAt: number = LEAST_WORK;

  constructor(
    private readonly view: HeuristicView,
    /** In a row. */
    private readonly mostFailures: number,
  ) {}

  run(budget: number, trial: () => void): Attempt {
    const { view } = this;
    const { sink } = view.context;
    const isNear = (value: number): boolean => sink.incumbentValue - value <= SMALL_SHARE * Math.abs(value);
    const isOver = (): boolean => view.context.shouldStop() || (view.bound > -Infinity && isNear(view.bound));
    if (view.work < this.dueAt || budget <= 0 || isOver()) return 'skipped';
    let end = view.work + Math.min(budget, TRIAL_SHARE * view.work);
    let growth = BACK_OFF;
    for (let failures = 0; view.work < end && failures < this.mostFailures && !isOver(); failures++) {
      const [start, before] = [view.work, sink.incumbentValue];
      trial();
      if (!(before - sink.incumbentValue > SMALL_SHARE * Math.abs(sink.incumbentValue))) continue;
      end = Math.max(end, view.work) + Math.min(EARNED * (view.work - start), TRIAL_SHARE * view.work);
      failures = 0;
      growth = 1;
    }
    this.dueAt = growth * view.work;
    return 'ran';
  }
}
