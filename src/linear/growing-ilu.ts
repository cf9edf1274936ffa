import { freemem } from 'node:os';
import { maxPages, PAGE_BYTES } from '../kernel/arena.ts';
import type { Range } from '../kernel/loop.ts';
import type { Team } from '../kernel/team.ts';
import type { BlockMatrix } from './block-matrix.ts';
import type { BorrowedRoom } from './borrowed-room.ts';
import type { Fill } from './incomplete-lu.ts';
import { schwarzIlu, type FactoredMatrix } from './schwarz.ts';

/** What may follow DILU, each with the memory that it and a longer GMRES take, in matrices. */
const STRONGER = [
  { fill: 0, size: 1.7, packedSize: 0.8 },
  { fill: 1, size: 3.5, packedSize: 3.5 },
];
/** The factors may take this share of the memory that is left. */
const SHARE_OF_ROOM = 0.6;

export interface GrowingIlu extends FactoredMatrix {
  /** How often it has grown. */
  readonly growth: () => number;
  /** Takes more fill from the next `factor` on, if there is any to take and memory for it. */
  grow(): boolean;
}

/**
 * ILU that can be made stronger where it stalls. DILU is the quickest on layers and on even cells,
 * but ignores how the neighbours of a stretched tetrahedron's node are coupled with each other.
 * The team makes every call together.
 */
export function growingIlu(
  team: Team,
  matrix: BlockMatrix,
  owned: Range,
  sweep: Int32Array,
  firstFill: Fill,
  room?: BorrowedRoom,
): GrowingIlu {
  const ilu = schwarzIlu(team, matrix, owned, sweep, firstFill, room);
  let growth = 0;

  function hasRoomFor(bytes: number): boolean {
    const { isWide, bytesInUse } = team.arena;
    const left = Math.min(
      maxPages(isWide) * PAGE_BYTES - bytesInUse,
      freemem() / (team.peers?.onMachine ?? 1),
    );
    return team.sum([Number(bytes > SHARE_OF_ROOM * left)])[0] === 0;
  }

  return {
    ...ilu,
    growth: () => growth,
    grow() {
      const next = firstFill === 'dilu' ? STRONGER.at(growth) : undefined;
      if (!next) return false;
      const size = matrix.packing ? next.packedSize : next.size;
      if (!hasRoomFor(size * matrix.blocks.values.byteLength)) return false;
      ilu.setFill(next.fill);
      growth++;
      return true;
    },
  };
}
