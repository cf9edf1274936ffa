import { CACHE_LINE, type Arena, type ArenaArray } from '../kernel/arena.ts';

const WORD_BYTES = Float32Array.BYTES_PER_ELEMENT;
const LINE_WORDS = CACHE_LINE / WORD_BYTES;

const padded = (length: number): number => LINE_WORDS * Math.ceil(length / LINE_WORDS);

/** Hands out vectors in memory that another owner uses at other times, and then from the arena. */
export class BorrowedRoom {
  private readonly arena: Arena;
  private readonly left: Float32Array[];
  private readonly paddings: Float32Array[] = [];

  constructor(arena: Arena, stretches: readonly ArenaArray[] = []) {
    this.arena = arena;
    this.left = stretches.map(({ byteOffset, byteLength }) => {
      const [first, count] = [byteOffset, byteLength].map((bytes) => bytes / WORD_BYTES);
      return arena.view(Float32Array, byteOffset, count).subarray(padded(first) - first);
    });
  }

  /** How many more vectors of a length it has room for. */
  countOf(length: number): number {
    return this.left.reduce((sum, room) => sum + Math.floor(room.length / padded(length || 1)), 0);
  }

  /** As the arena's arrays, it starts on a cache line and is padded with zeros. It is not cleared. */
  take(length: number): Float32Array {
    this.left.sort((a, b) => a.length - b.length);
    const at = this.left.findIndex((room) => room.length >= padded(length || 1));
    if (at < 0) return this.arena.allocate(Float32Array, length);
    const room = this.left[at];
    this.left[at] = room.subarray(padded(length));
    this.paddings.push(room.subarray(length, padded(length)).fill(0));
    return room.subarray(0, length);
  }

  /** Call it each time that the other owner is done. */
  reclaim(): void {
    for (const padding of this.paddings) padding.fill(0);
  }
}
