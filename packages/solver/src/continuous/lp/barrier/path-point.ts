import type { PathLp } from './path-lp.ts';

/** A point of the primal and the dual LP, or a step from one. */
export class PathPoint {
  /** By variable. Only the rows have a `y`. */
  x: Float64Array;
  y: Float64Array;
  /** By bound: its slack and its multiplier. */
  s: Float64Array;
  z: Float64Array;
  /** Of a step: how many times it can be taken before a slack or a multiplier vanishes, but at most 2. */
  primalRoom: number = 0;
  dualRoom: number = 0;

  constructor({ variableCount, boundCount }: PathLp) {
    this.x = new Float64Array(variableCount);
    this.y = new Float64Array(variableCount);
    this.s = new Float64Array(boundCount);
    this.z = new Float64Array(boundCount);
  }

  /** The other is left with arrays to overwrite. */
  takeFrom(other: PathPoint): void {
    const { x, y, s, z } = this;
    this.x = other.x;
    this.y = other.y;
    this.s = other.s;
    this.z = other.z;
    this.primalRoom = other.primalRoom;
    this.dualRoom = other.dualRoom;
    other.x = x;
    other.y = y;
    other.s = s;
    other.z = z;
  }
}
