import { CompensatedSum } from '../numerics/compensated.ts';
import { largestOf } from '../numerics/vectors.ts';
import { type Affine, sumOf } from './affine.ts';
import type { Builder } from './builder.ts';

/** Lighter penalties leave the other costs enough digits. */
const LIGHTEST = 2 ** 27;
/** Of the largest coefficient: the least that the penalty may be, and the most that counts as a small cost. */
const LEAST_PENALTY = 2 ** -12;
const SMALL_COST = 2 ** -18;

/**
 * An objective `heavy * g + h + offset`, where g is whole and h stays within `least` and `most`, orders points by g and then by h.
 * So does `light * g + h`, with a weight that just outweighs h. This turns values of the one into values of the other.
 */
export class Levels {
  constructor(
    private readonly heavy: number,
    private readonly light: number,
    private readonly least: number,
    private readonly most: number,
    private readonly offset: number,
  ) {}

  inward(value: number): number {
    return this.moved(value - this.offset, this.heavy, this.light);
  }

  outward(value: number): number {
    return this.moved(value, this.light, this.heavy) + this.offset;
  }

  /** No point has a value between two levels, so one that lies there moves up to just under the next. */
  private moved(value: number, from: number, to: number): number {
    if (!Number.isFinite(value)) return value;
    const margin = (this.light - (this.most - this.least)) / 4;
    const level = Math.ceil((value - this.most - margin) / from);
    const rest = new CompensatedSum().reset(value).addProduct(-level, from).value;
    return level * to + Math.min(Math.max(rest, this.least - margin), this.most + margin);
  }
}

/** The weight of which all the numbers are nearly whole multiples, by Euclid's method. */
function commonWeight(numbers: readonly number[]): number | undefined {
  const largest = largestOf(numbers);
  let weight = largest;
  for (const number of numbers)
    for (let other = number; ; ) {
      const rest = Math.abs(other - Math.round(other / weight) * weight);
      if (rest <= SMALL_COST * largest) break;
      if (!(rest >= LEAST_PENALTY * largest)) return undefined;
      [other, weight] = [weight, rest];
    }
  return weight;
}

/** The objective with a lighter penalty, if it has one on whole-valued columns that dwarfs the rest. `terms` may repeat a column. */
export function lightened(
  terms: Affine,
  constants: readonly number[],
  builder: Builder,
): { objective: Affine; levels: Levels } | undefined {
  const { index, value } = terms;
  const heavy = largestOf(value) >= LIGHTEST ? commonWeight(value) : undefined;
  if (heavy === undefined) return undefined;
  const countOf = (number: number): number => Math.round(number / heavy);
  const restOf = (number: number): number =>
    new CompensatedSum().reset(number).addProduct(-countOf(number), heavy).value;
  const counts = value.map(countOf);
  if (index.some((column, k) => counts[k] !== 0 && !builder.integer[column])) return undefined;
  // Fractions of the penalty may add up to whole ones, which in the offset would round the small costs away.
  const constant = constants.reduce((sum, each) => sum.add(each), new CompensatedSum());
  const constantCount = countOf(constant.value);
  const g = sumOf([{ index, value: counts, constant: constantCount }]);
  const h = sumOf([{ index, value: value.map(restOf), constant: 0 }]);
  const { lower, upper } = builder.rangeOf(h);
  const light = 2 ** Math.ceil(Math.log2(2 * (upper - lower) || 1));
  if (!(light < heavy / 64)) return undefined;
  const offset = constant.addProduct(-constantCount, heavy).value;
  return { objective: sumOf([g, h], [light, 1]), levels: new Levels(heavy, light, lower, upper, offset) };
}
