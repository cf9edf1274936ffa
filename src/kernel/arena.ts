const PAGE_BYTES = 65536;
export const MAX_PAGES = 65536;
export const ARENA_CAPACITY = MAX_PAGES * PAGE_BYTES;
const CACHE_LINE = 64;
// Growing interrupts every thread, so it is done seldom. Pages cost nothing until they are touched.
const GROWTH_PAGES = 2048;

export type ArenaArray = Float64Array | Float32Array | Int32Array;
export interface ArrayType<Values extends ArenaArray> {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): Values;
  readonly BYTES_PER_ELEMENT: number;
}

export function createMemory(): WebAssembly.Memory {
  return new WebAssembly.Memory({ initial: GROWTH_PAGES, maximum: MAX_PAGES, shared: true });
}

/** Hands out zeroed arrays, which kernels can reach, from a memory that threads share. Nothing is freed before the memory is. */
export class Arena {
  readonly memory: WebAssembly.Memory;
  /** The first cache line of the memory counts the lines in use after it. */
  private readonly linesInUse: Int32Array;

  constructor(memory: WebAssembly.Memory = createMemory()) {
    this.memory = memory;
    this.linesInUse = new Int32Array(memory.buffer, 0, 1);
  }

  get bytesInUse(): number {
    return (Atomics.load(this.linesInUse, 0) + 1) * CACHE_LINE;
  }

  /** An array starts on a cache line and is padded with zeros to the end of one. */
  allocate<Values extends ArenaArray>(type: ArrayType<Values>, length: number): Values {
    const lines = Math.ceil((length * type.BYTES_PER_ELEMENT) / CACHE_LINE);
    const address = (Atomics.add(this.linesInUse, 0, lines) + 1) * CACHE_LINE;
    const pages = Math.ceil((address + lines * CACHE_LINE) / PAGE_BYTES);
    if (pages > MAX_PAGES) throw new RangeError('The case needs more than the 4 GB that the solver can address. Use a smaller mesh.');
    if (pages * PAGE_BYTES > this.memory.buffer.byteLength) this.growTo(pages);
    return this.view(type, address, length);
  }

  copyOf<Values extends ArenaArray>(values: Values): Values {
    const copy = this.allocate(values.constructor as ArrayType<Values>, values.length);
    copy.set(values);
    return copy;
  }

  /** An array that another thread may have allocated. */
  view<Values extends ArenaArray>(type: ArrayType<Values>, address: number, length: number): Values {
    // Growing by nothing shows this thread what the others have added.
    if (address + length * type.BYTES_PER_ELEMENT > this.memory.buffer.byteLength) this.memory.grow(0);
    return new type(this.memory.buffer, address, length);
  }

  private growTo(pages: number): void {
    for (let current = this.memory.grow(0); current < pages; current = this.memory.grow(0)) {
      try {
        this.memory.grow(Math.min(pages - current + GROWTH_PAGES, MAX_PAGES - current));
      } catch (error) {
        // Two threads that grow at once can ask for more than there is; then the other has made the room.
        if (this.memory.grow(0) === current) throw error;
      }
    }
  }
}
