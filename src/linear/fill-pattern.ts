import type { Pattern } from './block-matrix.ts';

/**
 * The pattern of L and U in the order that a solve reads it: for n rows, part i is row i of L, and part 2n - 1 - i is
 * row i of U with its diagonal first.
 */
export interface FactorPattern {
  readonly partStart: Int32Array;
  readonly columns: Int32Array;
  /** For each entry, the matrix's entry that it starts as, or -1 for fill. */
  readonly origins: Int32Array;
}

class GrowingList {
  values = new Int32Array(1024);
  length = 0;

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }
}

/** Puts a column into a sorted linked list, searching from `after`. */
function insertSorted(next: Int32Array, after: number, column: number): void {
  while (next[after] < column) after = next[after];
  next[column] = next[after];
  next[after] = column;
}

/**
 * ILU(level) of the matrix restricted to `rows`, eliminated in that order (Saad, Iterative Methods for Sparse Linear
 * Systems, section 10.3.3). Columns count positions in `rows`.
 */
export function fillPattern(matrix: Pattern, rows: Int32Array, level: number): FactorPattern {
  const count = rows.length;
  const positionOf = new Int32Array(matrix.rowStart.length - 1).fill(-1);
  for (let row = 0; row < count; row++) positionOf[rows[row]] = row;

  const [columns, levels, origins] = [new GrowingList(), new GrowingList(), new GrowingList()];
  const rowStart = new Int32Array(count + 1);
  const diagonal = new Int32Array(count);
  // The row at hand, as a linked list whose head is at `count` and which ends there too.
  const next = new Int32Array(count + 1);
  const levelOf = new Int32Array(count).fill(-1);
  const originOf = new Int32Array(count).fill(-1);

  function factorRow(row: number): void {
    next[count] = count;
    for (let entry = matrix.rowStart[rows[row]]; entry < matrix.rowStart[rows[row] + 1]; entry++) {
      const column = positionOf[matrix.columns[entry]];
      if (column < 0) continue;
      insertSorted(next, count, column);
      levelOf[column] = 0;
      originOf[column] = entry;
    }
    for (let pivot = next[count]; pivot < row; pivot = next[pivot]) {
      if (levelOf[pivot] >= level) continue;
      for (let entry = diagonal[pivot] + 1; entry < rowStart[pivot + 1]; entry++) {
        const column = columns.values[entry];
        const fillLevel = levelOf[pivot] + levels.values[entry] + 1;
        if (fillLevel > level) continue;
        if (levelOf[column] < 0) insertSorted(next, pivot, column);
        if (levelOf[column] < 0 || fillLevel < levelOf[column]) levelOf[column] = fillLevel;
      }
    }
    for (let column = next[count]; column < count; column = next[column]) {
      if (column === row) diagonal[row] = columns.length;
      columns.push(column);
      levels.push(levelOf[column]);
      origins.push(originOf[column]);
      levelOf[column] = originOf[column] = -1;
    }
    rowStart[row + 1] = columns.length;
  }
  for (let row = 0; row < count; row++) factorRow(row);

  const pattern = { partStart: new Int32Array(2 * count + 1), columns: new Int32Array(columns.length), origins: new Int32Array(columns.length) };
  function copyPart(part: number, start: number, end: number): void {
    let to = pattern.partStart[part];
    for (let entry = start; entry < end; entry++, to++) {
      pattern.columns[to] = columns.values[entry];
      pattern.origins[to] = origins.values[entry];
    }
    pattern.partStart[part + 1] = to;
  }
  for (let row = 0; row < count; row++) copyPart(row, rowStart[row], diagonal[row]);
  for (let row = count - 1; row >= 0; row--) copyPart(2 * count - 1 - row, diagonal[row], rowStart[row + 1]);
  return pattern;
}
