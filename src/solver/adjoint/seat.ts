/** One thread's place among those that share a task. */
export interface Seat {
  readonly rank: number;
  readonly size: number;
  readonly report: (fraction: number) => void;
}

/** Does this thread's share of some independent pieces of work. */
export function forOwn<Piece>(
  pieces: readonly Piece[],
  { rank, size, report }: Seat,
  work: (piece: Piece, index: number) => void,
): void {
  for (let index = rank; index < pieces.length; index += size) {
    report(index / pieces.length);
    work(pieces[index], index);
  }
}

/** Each thread has given some arrays of the same lengths. */
export const sumOverSeats = (bySeat: readonly (readonly Float64Array[])[]): Float64Array[] =>
  bySeat[0].map((first, i) =>
    first.map((_, at) => bySeat.reduce((sum, arrays) => sum + arrays[i][at], 0)),
  );
