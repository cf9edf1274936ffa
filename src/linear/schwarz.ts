import { copier } from '../kernel/copy.ts';
import type { Range } from '../kernel/loop.ts';
import type { Team } from '../kernel/team.ts';
import type { BlockMatrix, Pattern } from './block-matrix.ts';
import type { LinearSystem, Operator } from './gmres.ts';
import { incompleteLu, type Fill } from './incomplete-lu.ts';
import { matrixProduct } from './row-kernels.ts';

/** A stored matrix and its preconditioner. The team calls each function together, with a sum or a barrier between calls. */
export interface FactoredMatrix extends LinearSystem {
  /** Call it after the matrix has changed. */
  factor(): void;
  /** The product with any vector, where `multiply` takes only what `precondition` has just given. */
  readonly multiplyAny: Operator;
}

/** A thread's rows that have a neighbour on another. */
function rowsAtCuts({ rowStart, columns }: Pattern, { start, end }: Range): Int32Array {
  const rows: number[] = [];
  for (let row = end - 1; row >= start; row--) if (columns[rowStart[row]] < start || columns[rowStart[row + 1] - 1] >= end) rows.push(row);
  return Int32Array.from(rows);
}

/** A thread's rows and their neighbours, in the order of `sweep`. A second layer costs more than it saves. */
function overlappingRows({ rowStart, columns }: Pattern, owned: Range, atCuts: Int32Array, sweep: Int32Array): Int32Array {
  if (owned.end - owned.start === sweep.length) return sweep;
  const isIncluded = new Uint8Array(sweep.length).fill(1, owned.start, owned.end);
  for (const row of atCuts) for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) isIncluded[columns[entry]] = 1;
  const rows = new Int32Array(sweep.length);
  let count = 0;
  for (let step = 0; step < sweep.length; step++) if (isIncluded[sweep[step]]) rows[count++] = sweep[step];
  return rows.subarray(0, count);
}

/**
 * Each thread factors its rows with some overlap and keeps its own part of the solution
 * (Cai and Sarkis, A Restricted Additive Schwarz Preconditioner for General Sparse Linear Systems).
 * `sweep` has all rows in the order of elimination, in which each thread's own ascend.
 */
export function schwarzIlu(team: Team, matrix: BlockMatrix, owned: Range, sweep: Int32Array, fill: Fill): FactoredMatrix {
  const { arena } = team;
  const { size } = matrix.shape;
  const [rightSide, solution, image] = Array.from({ length: 3 }, () => team.allocateShared(Float32Array, sweep.length * size));
  const [ownRightSide, ownSolution, ownImage] = [rightSide, solution, image].map((all) => all.subarray(owned.start * size, owned.end * size));
  const atCuts = rowsAtCuts(matrix, owned);
  const rows = overlappingRows(matrix, owned, atCuts, sweep);
  const factors = incompleteLu(team, matrix, { rows, owned, fill, rightSide, solution, upperImage: image });
  const product = matrixProduct(arena, matrix, owned, solution, image, atCuts);
  const copy = copier(arena);
  function multiplyInto(output: Float32Array, run: () => void): void {
    team.barrier();
    run();
    copy(output, ownImage);
  }
  return {
    factor() {
      team.barrier();
      factors.factor();
    },
    precondition(input, output) {
      copy(ownRightSide, input);
      team.barrier();
      factors.solve();
      copy(output, ownSolution);
    },
    multiply: (_, output) => multiplyInto(output, fill === 'diagonal' ? product.complete : product.whole),
    multiplyAny(input, output) {
      copy(ownSolution, input);
      multiplyInto(output, product.whole);
    },
  };
}
