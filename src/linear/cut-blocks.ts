import type { Arena } from '../kernel/arena.ts';
import type { Range } from '../kernel/loop.ts';
import type { BlockMatrix } from './block-matrix.ts';
import { recordCopier } from './copy-records.ts';
import type { FactorPattern } from './fill-pattern.ts';

/** The entries whose row or column is another thread's. */
function entriesAtCuts(
  { halfRowStart, columns }: FactorPattern,
  rows: Int32Array,
  { start, end }: Range,
): number[] {
  const entries: number[] = [];
  const isForeign = (position: number): boolean => rows[position] < start || rows[position] >= end;
  function listHalfRow(halfRow: number): void {
    const isForeignRow = isForeign(Math.min(halfRow, 2 * rows.length - 1 - halfRow));
    for (let entry = halfRowStart[halfRow]; entry < halfRowStart[halfRow + 1]; entry++) {
      if (isForeignRow || isForeign(columns[entry])) entries.push(entry);
    }
  }
  for (let halfRow = 0; halfRow < 2 * rows.length; halfRow++) listHalfRow(halfRow);
  return entries;
}

/** Room for some blocks after a matrix in the arena, where they can be addressed as further slots. */
export function roomAfter(
  arena: Arena,
  { values, width }: BlockMatrix['blocks'],
  count: number,
): { firstSlot: number; values: Float32Array } {
  const room = arena.allocate(Float32Array, (count + 1) * width);
  const gap = (room.byteOffset - values.byteOffset) / room.BYTES_PER_ELEMENT;
  const firstSlot = Math.ceil(gap / width);
  return { firstSlot, values: room.subarray(firstSlot * width - gap) };
}

/**
 * DILU reads the matrix in place. The blocks at the cuts between threads lie scattered in other
 * threads' rows, so each would be a cache miss. This points the pattern's origins at copies of
 * those blocks, stored in the order of the solve, and returns the function that renews the copies.
 */
export function copyCutBlocks(
  arena: Arena,
  blocks: BlockMatrix['blocks'],
  pattern: FactorPattern,
  rows: Int32Array,
  owned: Range,
): () => void {
  if (rows.length === owned.end - owned.start) return () => {};
  const entries = entriesAtCuts(pattern, rows, owned);
  const sources = arena.allocate(Int32Array, entries.length);
  const targets = arena.allocate(Int32Array, entries.length);
  const { firstSlot } = roomAfter(arena, blocks, entries.length);
  entries.forEach((entry, i) => {
    sources[i] = pattern.origins[entry];
    targets[i] = firstSlot + i;
    pattern.origins[entry] = targets[i];
  });
  return recordCopier(
    arena,
    blocks.width,
    { values: blocks.values, records: sources },
    { values: blocks.values, records: targets },
  );
}
