import { KERNELS_BASE64 } from './kernels-binary.ts';

/** The exports of kernels.wat, which describes each. */
export interface Kernels {
  clearLower(matrix: number, stride: number, size: number): void;
  copyLower(to: number, matrix: number, stride: number, size: number, columns: number): void;
  extendAdd(matrix: number, stride: number, block: number, places: number, size: number): void;
  subtractColumns(to: number, from: number, a: number, x: number, stride: number, rows: number, columns: number): void;
  scale(to: number, from: number, factor: number, rows: number): void;
  largest(from: number, rows: number): number;
  pack(to: number, matrix: number, stride: number, rows: number, columns: number): void;
  subtractProduct(c: number, stride: number, a: number, b: number, depth: number, first: number, last: number): void;
}

const DOUBLES_PER_PAGE = 8192;
/** All that 32-bit addresses reach. */
export const MOST_WORKSPACE_DOUBLES: number = 2 ** 29;
/** A WebAssembly memory never shrinks, so the one that outlives its users stays this small. */
const MOST_SHARED_DOUBLES = 2 ** 21;

let compiled: WebAssembly.Module | undefined;
let shared: Workspace | undefined;

/** The kernels and their memory. It holds nothing from one factorisation to the next, so a thread's small factors share one. */
export class Workspace {
  /** `reserve` replaces the kernels and these views of their memory. */
  kernels!: Kernels;
  doubles!: Float64Array;
  integers!: Int32Array;

  private constructor(doubles: number) {
    this.allocate(doubles);
  }

  /** One in which about this many doubles will be used. */
  static of(doubles: number): Workspace {
    if (doubles > MOST_SHARED_DOUBLES) return new Workspace(doubles);
    if (shared === undefined || shared.doubles.length > 2 * MOST_SHARED_DOUBLES)
      shared = new Workspace(MOST_SHARED_DOUBLES);
    return shared;
  }

  /**
   * Throws a RangeError if the memory cannot be had. It moves to a larger one: growing would detach the old buffer, and from then on V8
   * checks every typed array of the thread for that.
   */
  reserve(doubles: number): void {
    const old = this.doubles;
    if (doubles <= old.length) return;
    this.allocate(Math.max(doubles, Math.min(1.25 * doubles, MOST_WORKSPACE_DOUBLES)));
    this.doubles.set(old);
  }

  private allocate(doubles: number): void {
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(KERNELS_BASE64), (byte) => byte.charCodeAt(0)));
    const memory = new WebAssembly.Memory({ initial: Math.ceil(doubles / DOUBLES_PER_PAGE) });
    this.kernels = new WebAssembly.Instance(compiled, { workspace: { memory } }).exports as unknown as Kernels;
    this.doubles = new Float64Array(memory.buffer);
    this.integers = new Int32Array(memory.buffer);
  }
}
