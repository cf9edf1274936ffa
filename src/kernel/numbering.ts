/**
 * Where ranks share no memory, each numbers only the rows that it holds: its own, and *ghosts*,
 * which are copies of other ranks' rows near them. Local numbers rise with the whole problem's. So
 * a rank's own rows are one range, and it meets them and their neighbours in a thread's order.
 */
export interface Numbering {
  /** Each local row's number in the whole problem. */
  readonly globalRows: Int32Array;
  /** In those numbers: each rank's first row, and the end of the last rank's. */
  readonly rankStart: Int32Array;
  /** For each local row, a number that rises in the order of elimination of the whole problem. */
  readonly steps: Int32Array;
}

/** How many of some rising numbers are less than a value. That is its place, if it is among them. */
export function countBelow(rising: ArrayLike<number>, value: number): number {
  let low = 0;
  for (let high = rising.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (rising[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export const ownerOf = ({ rankStart }: Numbering, globalRow: number): number =>
  countBelow(rankStart, globalRow + 1) - 1;

/** The local numbers of a rank's own rows. */
export const ownRange = (
  { globalRows, rankStart }: Numbering,
  rank: number,
): { start: number; end: number } => ({
  start: countBelow(globalRows, rankStart[rank]),
  end: countBelow(globalRows, rankStart[rank + 1]),
});
