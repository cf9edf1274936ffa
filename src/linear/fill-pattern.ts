import type { Arena } from '../kernel/arena.ts';
import type { Pattern } from './block-matrix.ts';

/** The entries off the diagonal, in the order that a solve reads them: for n rows, part i is row i of L and part 2n - 1 - i that of U. */
export interface FactorPattern {
  readonly partStart: Int32Array;
  readonly columns: Int32Array;
  /** For each entry, the slot of the matrix's block that it starts as, or -1 for fill. */
  readonly origins: Int32Array;
  readonly diagonalOrigins: Int32Array;
}

/** Rows one after another, each entry as its column, its origin and its level of fill. */
class FactorRows {
  entries: Int32Array;
  readonly rowStart: Int32Array;
  readonly diagonal: Int32Array;
  private readonly level: number;
  /** The row at hand, as a sorted linked list that starts and ends at `head`. */
  private readonly head: number;
  private readonly next: Int32Array;
  private readonly levelOf: Int32Array;
  private readonly originOf: Int32Array;

  constructor(count: number, expectedEntries: number, level: number) {
    this.entries = new Int32Array(3 * expectedEntries);
    this.rowStart = new Int32Array(count + 1);
    this.diagonal = new Int32Array(count);
    this.level = level;
    this.head = count;
    this.next = new Int32Array(count + 1).fill(count);
    this.levelOf = new Int32Array(count).fill(-1);
    this.originOf = new Int32Array(count).fill(-1);
  }

  /** `after` is a column of the row that comes before this one, or the head. */
  insert(column: number, origin: number, level: number, after: number = this.head): void {
    const { next } = this;
    while (next[after] < column) after = next[after];
    next[column] = next[after];
    next[after] = column;
    this.originOf[column] = origin;
    this.levelOf[column] = level;
  }

  addFill(row: number): void {
    const { entries, levelOf, next } = this;
    for (let pivot = next[this.head]; pivot < row; pivot = next[pivot]) {
      if (levelOf[pivot] >= this.level) continue;
      for (let at = this.diagonal[pivot] + 3; at < this.rowStart[pivot + 1]; at += 3) {
        const column = entries[at];
        const level = levelOf[pivot] + entries[at + 2] + 1;
        if (levelOf[column] >= 0) levelOf[column] = Math.min(levelOf[column], level);
        else if (level <= this.level) this.insert(column, -1, level, pivot);
      }
    }
  }

  finishRow(row: number): void {
    const { head, next } = this;
    let at = this.rowStart[row];
    for (let column = next[head]; column < head; column = next[column], at += 3) {
      if (at === this.entries.length) this.grow();
      if (column === row) this.diagonal[row] = at;
      this.entries[at] = column;
      this.entries[at + 1] = this.originOf[column];
      this.entries[at + 2] = this.levelOf[column];
      this.levelOf[column] = -1;
    }
    this.rowStart[row + 1] = at;
    next[head] = head;
  }

  private grow(): void {
    const larger = new Int32Array(2 * this.entries.length);
    larger.set(this.entries);
    this.entries = larger;
  }
}

function inSolveOrder(arena: Arena, { entries, rowStart, diagonal }: FactorRows): FactorPattern {
  const count = diagonal.length;
  const length = rowStart[count] / 3 - count;
  const [partStart, columns, origins, diagonalOrigins] = [2 * count + 1, length, length, count].map((size) => arena.allocate(Int32Array, size));
  for (let part = 0, to = 0; part < 2 * count; part++) {
    const row = part < count ? part : 2 * count - 1 - part;
    const end = part < count ? diagonal[row] : rowStart[row + 1];
    for (let at = part < count ? rowStart[row] : diagonal[row] + 3; at < end; at += 3, to++) {
      columns[to] = entries[at];
      origins[to] = entries[at + 1];
    }
    partStart[part + 1] = to;
    diagonalOrigins[row] = entries[diagonal[row] + 1];
  }
  return { partStart, columns, origins, diagonalOrigins };
}

/**
 * ILU(level) of the matrix restricted to `rows`, eliminated in that order (Saad, Iterative Methods for Sparse Linear
 * Systems, section 10.3.3). Columns count positions in `rows`.
 */
export function fillPattern(arena: Arena, { rowStart, columns, slots }: Pattern, rows: Int32Array, level: number): FactorPattern {
  const positionOf = new Int32Array(rowStart.length - 1).fill(-1);
  let entryCount = 0;
  for (let row = 0; row < rows.length; row++) {
    positionOf[rows[row]] = row;
    entryCount += rowStart[rows[row] + 1] - rowStart[rows[row]];
  }
  const factorRows = new FactorRows(rows.length, entryCount * (level ? 2 : 1), level);
  for (let row = 0; row < rows.length; row++) {
    for (let entry = rowStart[rows[row] + 1] - 1; entry >= rowStart[rows[row]]; entry--) {
      if (positionOf[columns[entry]] >= 0) factorRows.insert(positionOf[columns[entry]], slots[entry], 0);
    }
    if (level) factorRows.addFill(row);
    factorRows.finishRow(row);
  }
  return inSolveOrder(arena, factorRows);
}
