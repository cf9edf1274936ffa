import { shareOfArray } from '../../../kernel/team.ts';
import { slotOf, type Pattern } from '../../../linear/block-matrix.ts';
import { isSimplex } from '../../../mesh/shapes.ts';
import type { Pairs } from '../../parts/edges.ts';
import type { Part } from '../../parts/part.ts';

/** Which blocks a matrix has. A `Part` is the stencil of its edges. */
export interface Stencil {
  readonly pattern: Pattern;
  /** The number of slots, including the spare ones that take writes to other threads' rows. */
  readonly slotCount: number;
}

/**
 * A stencil with the blocks of further pairs, such as the cells' diagonals. Its own blocks keep
 * their slots, and the new ones come after them all.
 */
export function withPairs(
  part: Part,
  { pattern: narrow, slotCount }: Stencil,
  { range, from, to }: Omit<Pairs, 'toTarget'>,
): Stencil {
  const { team, owned } = part;
  const rowCount = narrow.diagonalEntries.length;
  const lengths = new Int32Array(rowCount);
  const forEachEnd = (visit: (row: number, column: number) => void): void => {
    for (let pair = 0; pair < range.end; pair++) {
      visit(from[pair], to[pair]);
      if (part.owns(to[pair])) visit(to[pair], from[pair]);
    }
  };
  let ownCount = 0;
  forEachEnd((row) => {
    lengths[row]++;
    ownCount++;
  });
  const { first: before, total: added } = shareOfArray(team, ownCount);
  const rowStart = team.allocateShared(Int32Array, rowCount + 1);
  const diagonalEntries = team.allocateShared(Int32Array, rowCount);
  const [columns, slots] = [0, 1].map(() =>
    team.allocateShared(Int32Array, narrow.columns.length + added),
  );

  const ends = new Int32Array(rowCount);
  for (let row = owned.start, start = narrow.rowStart[row] + before; row < owned.end; row++) {
    const neighbours = narrow.columns.subarray(narrow.rowStart[row], narrow.rowStart[row + 1]);
    rowStart[row] = start;
    columns.set(neighbours, start);
    ends[row] = start + neighbours.length;
    start = ends[row] + lengths[row];
    rowStart[row + 1] = start;
  }
  forEachEnd((row, column) => {
    columns[ends[row]++] = column;
  });
  for (let row = owned.start, nextSlot = slotCount + before; row < owned.end; row++) {
    columns.subarray(rowStart[row], ends[row]).sort();
    for (let entry = rowStart[row], old = narrow.rowStart[row]; entry < ends[row]; entry++) {
      if (columns[entry] === row) diagonalEntries[row] = entry;
      slots[entry] =
        old < narrow.rowStart[row + 1] && narrow.columns[old] === columns[entry]
          ? narrow.slots[old++]
          : nextSlot++;
    }
  }
  team.barrier();
  const pattern = { ...narrow, rowStart, columns, diagonalEntries, slots };
  return { pattern, slotCount: slotCount + added };
}

/** The edges' stencil with the cells' diagonals added. */
export function withDiagonals(part: Part, diagonals: Pairs): Stencil {
  const { pattern, slotCount } = withPairs(part, part, diagonals);
  const isWide = part.layout.mesh.cells.some(({ type }) => !isSimplex(type));
  return { pattern: { ...pattern, isWide }, slotCount };
}

/**
 * The slots of the blocks at some rows and columns. Those in other threads' rows get a spare one.
 */
export function slotList(
  part: Part,
  pattern: Pattern,
  rows: Int32Array,
  columns: Int32Array,
): Int32Array {
  return part.team.arena.copyOf(
    rows.map((row, i) => (part.owns(row) ? slotOf(pattern, row, columns[i]) : part.spareSlot)),
  );
}
