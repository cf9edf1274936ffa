import type { Field } from '../kernel/loop.ts';

/** Compressed rows: row i has `columns[rowStart[i]]` up to `columns[rowStart[i + 1]]`, in ascending order. */
export interface Pattern {
  readonly rowStart: Int32Array;
  readonly columns: Int32Array;
}

/** Square blocks, each stored column by column in single precision, one for each entry of the pattern. */
export interface BlockMatrix extends Pattern {
  readonly blockSize: number;
  readonly blocks: Field<Float32Array>;
}

/** The entry of a row that has the column, which must be there. */
export function entryOf({ rowStart, columns }: Pattern, row: number, column: number): number {
  let entry = rowStart[row];
  while (columns[entry] !== column) entry++;
  return entry;
}
