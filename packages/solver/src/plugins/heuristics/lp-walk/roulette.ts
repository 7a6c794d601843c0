import type { Random } from '../../../numerics/random.ts';

/** What is kept of an option's record each time that it is drawn. */
const MEMORY = 0.99;
/** Each option counts as having had this many draws at the common rate besides its own. */
const PRIOR_DRAWS = 20;

/** Draws among options in proportion to what each has lately gained for its work. */
export class Roulette<Option> {
  private readonly records: { gain: number; work: number; draws: number }[];
  private last: number = 0;

  constructor(private readonly options: readonly Option[]) {
    this.records = options.map(() => ({ gain: 0, work: 1, draws: 1 }));
  }

  draw(random: Random): Option {
    let [gains, works, draws] = [1, 0, 0];
    for (const record of this.records) {
      gains += record.gain;
      works += record.work;
      draws += record.draws;
    }
    const prior = PRIOR_DRAWS / draws;
    const rates = this.records.map(({ gain, work }) => (gain + prior * gains) / (work + prior * works));
    let left = random.next() * rates.reduce((total, rate) => total + rate);
    for (this.last = 0; this.last < rates.length - 1 && left >= rates[this.last]; ) left -= rates[this.last++];
    return this.options[this.last];
  }

  /** To the option last drawn. */
  credit(gain: number, work: number): void {
    const record = this.records[this.last];
    record.gain = MEMORY * record.gain + gain;
    record.work = MEMORY * record.work + work;
    record.draws = MEMORY * record.draws + 1;
  }
}
