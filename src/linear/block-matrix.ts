import type { Field, Range } from '../kernel/loop.ts';
import type { Numbering } from '../kernel/numbering.ts';

/**
 * A sparsity pattern in compressed sparse row (CSR) form: row i has `columns[rowStart[i]]` up to
 * `columns[rowStart[i + 1]]`, in ascending order. The pattern is symmetric.
 */
export interface Pattern {
  readonly rowStart: Int32Array;
  readonly columns: Int32Array;
  /** Each row's entry on the diagonal. */
  readonly diagonalEntries: Int32Array;
  /** For each entry, its slot: the number of the record in `blocks` that holds its block. */
  readonly slots: Int32Array;
  /**
   * Whether it couples every two nodes of a cell, not only the ends of edges. Its factorisation
   * must then change the off-diagonal blocks too, which rules out DILU.
   */
  readonly isWide?: boolean;
  /** Where ranks share no memory. Only a rank's own rows then have entries. */
  readonly numbering?: Numbering;
}

/** The rows of the whole team. */
export const rowTotal = ({ numbering, diagonalEntries }: Pattern): number =>
  numbering?.rankStart.at(-1) ?? diagonalEntries.length;

/**
 * A square block of which only the first `dense` unknowns are coupled. Each of the others has a
 * diagonal entry alone.
 */
export interface BlockShape {
  readonly size: number;
  readonly dense: number;
}

/** A block in single precision for each entry of the pattern. */
export interface BlockMatrix extends Pattern {
  readonly shape: BlockShape;
  readonly blocks: Field<Float32Array>;
  /** By row, of all threads. */
  readonly ties?: ReadonlyMap<number, Tie>;
  /** Where the blocks off the diagonal are no longer in `blocks`. See `packMatrix`. */
  readonly packing?: Packing;
}

/** Blocks of 16-bit numbers, as records of 32-bit words. */
export interface Packing {
  readonly blocks: Field<Float32Array>;
  /** The record that has the block of a slot. */
  readonly recordOf: (slot: number) => number;
  /** What that adds to the slots of this thread's lower triangle, and to those of its upper. */
  readonly shifts: Int32Array;
}

/** A row whose equations only say that its dense unknowns are a matrix times another row's. */
export interface Tie {
  readonly donor: number;
  readonly turn: readonly (readonly number[])[];
}

export const storedLength = ({ size, dense }: BlockShape): number => dense * dense + size - dense;

/**
 * What is stored of a whole block: the dense part column by column, and then the rest of the
 * diagonal.
 */
export function packBlock<Value>(
  { dense }: BlockShape,
  columns: readonly (readonly Value[])[],
): Value[] {
  return columns.flatMap((column, index) =>
    index < dense ? column.slice(0, dense) : [column[index]],
  );
}

/**
 * Orders some rows' blocks in memory as a triangular solve reads them: the lower triangle, then the
 * diagonal blocks, then the upper triangle from the last row back. If they were stored row by row,
 * each sweep would fetch the whole matrix and use half of it.
 */
export function assignSlots(
  { rowStart, columns, diagonalEntries, slots }: Pattern,
  rows: Range,
): void {
  let slot = rowStart[rows.start];
  for (let row = rows.start; row < rows.end; row++) {
    let entry = rowStart[row];
    while (columns[entry] < row) slots[entry++] = slot++;
    diagonalEntries[row] = entry;
  }
  let upperSlot = slot + rows.end - rows.start;
  for (let row = rows.end - 1; row >= rows.start; row--) {
    let entry = diagonalEntries[row];
    slots[entry] = slot + row - rows.start;
    while (++entry < rowStart[row + 1]) slots[entry] = upperSlot++;
  }
}

/** The slot of a block, which must be in the pattern. */
export function slotOf({ rowStart, columns, slots }: Pattern, row: number, column: number): number {
  let entry = rowStart[row];
  while (columns[entry] !== column) entry++;
  return slots[entry];
}
