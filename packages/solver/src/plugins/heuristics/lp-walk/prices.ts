import type { TangentLp } from './tangent-lp.ts';

/** What it costs to miss a row by its whole size, as multiples of the objective's scale. */
const FIRST_PRICE = 10;
const LEAST_PRICE = 0.01;
const MOST_PRICE = 1e5;
const RISE = 2;

/** The prices of the elastic rows. Each hovers near the least at which its row holds, so that a walk can cross between solutions. */
export class Prices {
  constructor(
    private readonly model: TangentLp,
    /** About the size of the objective. */
    public scale: number,
  ) {
    for (const [row, size] of model.sizes.entries()) model.setPrice(row, (FIRST_PRICE * scale) / size);
  }

  /** Raises those of the broken rows, unless their miss at x costs `enough` already, and multiplies the others by `fall`. */
  review(x: Float64Array, broken: readonly number[], fall: number, enough: number): void {
    const { model, scale } = this;
    const isBroken = new Set(broken);
    model.sizes.forEach((size, row) => {
      const price = model.priceOf(row);
      const factor = !isBroken.has(row) ? fall : price * model.missOf(row, x) < enough ? RISE : 1;
      const unit = scale / size;
      model.setPrice(row, Math.min(Math.max(price * factor, LEAST_PRICE * unit), MOST_PRICE * unit));
    });
  }
}
