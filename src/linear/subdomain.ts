import type { Range } from '../kernel/loop.ts';
import type { Team } from '../kernel/team.ts';
import type { BlockMatrix } from './block-matrix.ts';
import { haloExchange } from './halo.ts';
import { overlapOf } from './overlap.ts';

/** The rows that a thread factors: its own, and then a halo of other threads' rows. */
export interface Subdomain {
  /** It has at least those rows, and `owned` and `rows` are in its numbers. */
  readonly matrix: BlockMatrix;
  readonly owned: Range;
  /** In the order of elimination, with the place of each in the vectors. */
  readonly rows: Int32Array;
  readonly places: Int32Array;
  /** The place of each row of the matrix that was given, or -1. */
  readonly placeOf: Int32Array;
  /** Makes the halo's blocks readable, once every thread has changed its rows. */
  renewBlocks(): void;
  /**
   * Sets up the exchange of a vector's halo. That begins when the result is called, and has ended
   * after a call of what that returns.
   */
  haloOf(vector: Float32Array): () => () => void;
}

function rowsInSweep(
  sweep: Int32Array,
  placeOf: Int32Array,
  count: number,
): { rows: Int32Array; places: Int32Array } {
  const rows = new Int32Array(count);
  const places = new Int32Array(count);
  for (let step = 0, taken = 0; step < sweep.length; step++) {
    if (placeOf[sweep[step]] < 0) continue;
    rows[taken] = sweep[step];
    places[taken++] = placeOf[sweep[step]];
  }
  return { rows, places };
}

/** Threads that share a memory read each other's rows where they are. */
export function sharedSubdomain(
  team: Team,
  matrix: BlockMatrix,
  owned: Range,
  sweep: Int32Array,
  atCuts: Int32Array,
): Subdomain {
  const { start, end } = owned;
  const halo = overlapOf(matrix, owned, atCuts);
  const placeOf = new Int32Array(sweep.length).fill(-1);
  for (let row = start; row < end; row++) placeOf[row] = row - start;
  for (let i = 0; i < halo.length; i++) placeOf[halo[i]] = end - start + i;
  return {
    matrix,
    owned,
    ...rowsInSweep(sweep, placeOf, end - start + halo.length),
    placeOf,
    renewBlocks: () => team.barrier(),
    haloOf(vector) {
      const renew = haloExchange(team, matrix.shape, sweep.length, owned, halo, vector);
      return () => renew;
    },
  };
}
