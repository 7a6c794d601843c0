import { withIntegers } from './arrays.ts';

/** A growing list of triples or quadruples, end to end. A plain array of millions would take twice the room, and keep the collector busy. */
export class IntegerTuples {
  private numbers: Int32Array = new Int32Array(0);
  private length: number = 0;

  constructor(private readonly width: 3 | 4) {}

  add(a: number, b: number, c: number, d: number = 0): void {
    const at = this.length;
    if (at + 4 > this.numbers.length) this.numbers = withIntegers(this.numbers, at + 256);
    const { numbers } = this;
    numbers[at] = a;
    numbers[at + 1] = b;
    numbers[at + 2] = c;
    numbers[at + 3] = d;
    this.length += this.width;
  }

  get all(): Int32Array {
    return this.numbers.subarray(0, this.length);
  }
}
