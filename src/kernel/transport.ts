/** Some bytes for another rank, or the room for some from it. */
export interface Parcel {
  readonly rank: number;
  readonly bytes: Uint8Array;
}

/**
 * How ranks that share no memory reach each other. They may be processes under MPI, or threads
 * with a memory each. Every rank must make the same calls in the same order.
 */
export interface Transport {
  readonly rank: number;
  readonly size: number;
  /** See `Team`. */
  sum(values: ArrayLike<number>): number[];
  gather(value: number): number[];
  /** Gives each rank its entry of `counts`, and returns what each had for this one. */
  allToAll(counts: Int32Array): Int32Array;
  /**
   * Begins to send and to receive, and returns the function that waits for both to end. Until then
   * the parcels must be left alone. Swaps must be waited for in the order in which they began.
   */
  swap(sends: readonly Parcel[], receives: readonly Parcel[]): () => void;
}
