import type { Range } from '../kernel/loop.ts';
import type { Team } from '../kernel/team.ts';
import type { BlockShape } from './block-matrix.ts';
import { recordCopier } from './copy-records.ts';

/** Compiles the copying of listed records of one vector to consecutive ones of another. */
function gatherer(
  { arena }: Team,
  shape: BlockShape,
  from: Float32Array,
  listed: Int32Array,
  to: Float32Array,
  first: number,
): () => void {
  const sources = arena.copyOf(listed);
  const targets = arena.copyOf(listed.map((_, i) => first + i));
  return recordCopier(
    arena,
    shape.size,
    { values: from, records: sources },
    { values: to, records: targets },
  );
}

/**
 * Sets up a halo exchange. `vector` holds a thread's own rows, followed by its `halo`: copies of
 * other threads' rows. The returned function renews those copies, and includes a barrier. All
 * threads must make both calls together.
 *
 * The values travel through packed send buffers. If the threads read them straight from one shared
 * vector, then on a processor with several dies each store to a cache line that another core has
 * read would stall the triangular solve for a quarter of a microsecond.
 */
export function haloExchange(
  team: Team,
  shape: BlockShape,
  rowCount: number,
  owned: Range,
  halo: Int32Array,
  vector: Float32Array,
): () => void {
  if (team.size === 1) return () => {};
  const placeInBuffer = team.allocateShared(Int32Array, rowCount);
  for (const row of halo) placeInBuffer[row] = 1;
  team.barrier();
  const sent: number[] = [];
  for (let row = owned.start; row < owned.end; row++) {
    if (placeInBuffer[row]) sent.push(row - owned.start);
  }
  const ends = team.sum(
    Array.from({ length: team.size }, (_, rank) => (rank >= team.rank ? sent.length : 0)),
  );
  const first = ends[team.rank] - sent.length;
  sent.forEach((row, i) => {
    placeInBuffer[owned.start + row] = first + i;
  });
  team.barrier();
  const received = halo.map((row) => placeInBuffer[row]);

  // Two send buffers are used in turn, so a fast thread never overwrites what a slow one is still
  // reading.
  const turns = [0, 1].map(() => {
    const sendBuffer = team.allocateShared(Float32Array, ends[team.size - 1] * shape.size);
    return {
      send: gatherer(team, shape, vector, Int32Array.from(sent), sendBuffer, first),
      receive: gatherer(team, shape, sendBuffer, received, vector, owned.end - owned.start),
    };
  });
  let exchanges = 0;
  return () => {
    const { send, receive } = turns[exchanges++ % 2];
    send();
    team.barrier();
    receive();
  };
}
