/** A batch is at most one in this many of the fractional integers, and in a quick dive at least one in that many. */
const FEWEST_STEPS = 5;
const QUICK_STEPS = 20;
const SPEED_UP = 1.2;
const SLOW_DOWN = 4;
/** A batch is refused if its roundings each raised the bound this many times as much as the recent ones, and it by this share. */
const JUMP = 8;
const NOTICEABLE_RISE = 0.005;
const FIRST_BATCHES = 3;
const FADING = 0.8;

/** How many integers a dive rounds before each LP. A batch takes far fewer pivots than its roundings would one by one. */
export class Pace {
  private speed: number = 1;
  private batches: number = 0;
  /** The largest recent rise of the bound for one rounding. */
  private rise: number = 0;
  private isHurried: boolean = false;

  /** A dive that is not quick takes the smallest batches that reach its end within its work. */
  constructor(private readonly isQuick: boolean) {}

  /** The next batch's size, for a dive that has work left for so many steps like its last. */
  batchOf(fractions: number, stepsLeft: number): number {
    this.speed = Math.min(1, SPEED_UP * this.speed);
    this.isHurried = stepsLeft < QUICK_STEPS / 2;
    const steps = Math.min(2 * stepsLeft, this.isQuick ? QUICK_STEPS : Infinity);
    return Math.floor((this.speed * fractions) / Math.max(FEWEST_STEPS, steps));
  }

  /** Where penalties stand in for infeasibility, roundings that do not fit together show only in a jump of the bound. */
  accepts(count: number, boundBefore: number, bound: number): boolean {
    const rise = (bound - boundBefore) / count;
    const isJump = rise > JUMP * this.rise && rise * count > NOTICEABLE_RISE * Math.abs(boundBefore);
    if (isJump && this.batches >= FIRST_BATCHES && !this.isHurried) {
      this.rise *= 2;
      return false;
    }
    this.batches++;
    this.rise = Math.max(rise, FADING * this.rise);
    return true;
  }

  slowDown(): void {
    this.speed /= SLOW_DOWN;
  }
}
