type HeapArray = Float64Array | Int32Array | Uint8Array;

interface ArrayKind<Kind extends HeapArray> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): Kind;
}

const PAGE_BYTES = 2 ** 16;
const MOST_PAGES = 2 ** 16;
/** The compiled code keeps the fields of its objects here while it runs. */
const CELL_BYTES = 8192;
/** A heap that has handed out this much takes no more tenants, so that it can be collected with its last. */
const FULL_BYTES = 2 ** 23;

/** By its binary: a compiled program, and the heap that takes its new objects. */
const programs: Map<string, { readonly module: WebAssembly.Module; open: Heap | undefined }> = new Map();

const ZEROS: Buffer = Buffer.alloc(PAGE_BYTES);

/** Most large arrays are still empty, and a page takes no memory until it is written. */
function copyAllButZeros(from: HeapArray, to: HeapArray): void {
  const target = new Uint8Array(to.buffer, to.byteOffset, to.byteLength);
  for (let at = 0; at < from.byteLength; at += PAGE_BYTES) {
    const page = new Uint8Array(from.buffer, from.byteOffset + at, Math.min(PAGE_BYTES, from.byteLength - at));
    if (!ZEROS.equals(page)) target.set(page, at);
  }
}

/**
 * Code that scripts/compiler made, with the memory that holds its arrays. Nothing is freed but the whole. The memory is of the
 * shared kind only because that grows without detaching its buffer, which would spoil the views and slow the whole thread.
 */
export class Heap {
  readonly exports: WebAssembly.Exports;
  /** The cells. */
  readonly integers: Int32Array;
  readonly doubles: Float64Array;
  /** Stands for the function in a field, during a call. */
  callBack: (() => boolean) | undefined = undefined;
  private readonly memory: WebAssembly.Memory;
  private words: Uint32Array;
  private used: number = CELL_BYTES;
  /** Never touched, so it costs nothing: V8 leaves shared memory out of the count that drives collections and memory limits. */
  private readonly ballast: ArrayBuffer[] = [];

  private constructor(module: WebAssembly.Module) {
    const memory = new WebAssembly.Memory({ initial: 16, maximum: MOST_PAGES, shared: true });
    const allocate = (length: number, size: number): number => this.allocate(length, size);
    const callBack = (): boolean | undefined => this.callBack?.();
    this.exports = new WebAssembly.Instance(module, { heap: { memory, allocate, callBack } }).exports;
    this.memory = memory;
    this.words = new Uint32Array(memory.buffer);
    this.integers = new Int32Array(memory.buffer, 0, CELL_BYTES / 4);
    this.doubles = new Float64Array(memory.buffer, 0, CELL_BYTES / 8);
  }

  /** For a new object. The program is given in Base64. */
  static for(binary: string): Heap {
    const program = programs.get(binary) ?? {
      module: new WebAssembly.Module(Buffer.from(binary, 'base64')),
      open: undefined,
    };
    programs.set(binary, program);
    if (program.open === undefined || program.open.used > FULL_BYTES) program.open = new Heap(program.module);
    return program.open;
  }

  view<Kind extends HeapArray>(kind: ArrayKind<Kind>, signedAddress: number): Kind {
    const address = signedAddress >>> 0;
    return new kind(this.words.buffer, address, this.words[address / 4 - 2]);
  }

  /** A copy in the heap, which its `byteOffset` tells from an ordinary array. */
  adopt<Kind extends HeapArray>(kind: ArrayKind<Kind>, array: Kind): Kind {
    const copy = this.view(kind, this.allocate(array.length, kind.BYTES_PER_ELEMENT));
    if (array.byteLength <= PAGE_BYTES) copy.set(array);
    else copyAllButZeros(array, copy);
    return copy;
  }

  /** The address of that many zeros of that size. Their number stands 8 bytes before. */
  private allocate(length: number, size: number): number {
    const address = this.used + 16;
    this.used = address + 16 * Math.ceil((length * size) / 16);
    if (this.used > this.words.byteLength) this.grow();
    this.words[address / 4 - 2] = length;
    return address;
  }

  private grow(): void {
    const pages = this.words.byteLength / PAGE_BYTES;
    const wanted = Math.ceil(Math.max(this.used / PAGE_BYTES, Math.min(1.25 * pages + 16, MOST_PAGES)));
    try {
      this.memory.grow(wanted - pages);
    } catch (cause) {
      throw new RangeError('Heap allocation failed.', { cause });
    }
    this.words = new Uint32Array(this.memory.buffer);
    this.ballast.push(new ArrayBuffer((wanted - pages) * PAGE_BYTES));
    for (const program of programs.values())
      if (program.open === this && this.used > FULL_BYTES) program.open = undefined;
  }
}

/** With more entries, columns and rows than this, the 4 GB that WebAssembly can address might not do. */
const LARGEST_COMPILED = 4e6;

/**
 * The compiled form of an object, or the plain one for a matrix that is too large. Each memory reserves 10 GB of addresses, so under a
 * limit on those there may also be no further one to be had.
 */
export function compiledOrPlain<Kind>(size: number, compiled: () => Kind, plain: () => Kind): Kind {
  try {
    if (size <= LARGEST_COMPILED) return compiled();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  return plain();
}
