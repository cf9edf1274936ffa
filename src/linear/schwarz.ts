import type { Range } from '../kernel/loop.ts';
import type { Team } from '../kernel/team.ts';
import type { BlockMatrix, Pattern } from './block-matrix.ts';
import type { LinearSystem } from './gmres.ts';
import { incompleteLu, type Fill } from './incomplete-lu.ts';
import { matrixProduct } from './row-kernels.ts';

/** A stored matrix and its preconditioner. The team calls each function together, with a sum or a barrier between calls. */
export interface FactoredMatrix extends LinearSystem {
  /** Call it after the matrix has changed. */
  factor(): void;
}

/** A thread's rows and their neighbours, in the order of `sweep`. A second layer costs more than it saves. */
function overlappingRows({ rowStart, columns }: Pattern, owned: Range, sweep: Int32Array): Int32Array {
  const isIncluded = new Uint8Array(sweep.length);
  for (let entry = rowStart[owned.start]; entry < rowStart[owned.end]; entry++) isIncluded[columns[entry]] = 1;
  return sweep.filter((row) => isIncluded[row]);
}

/**
 * Each thread factors its rows with some overlap and keeps its own part of the solution
 * (Cai and Sarkis, A Restricted Additive Schwarz Preconditioner for General Sparse Linear Systems).
 */
export function schwarzIlu(team: Team, matrix: BlockMatrix, owned: Range, sweep: Int32Array, fill: Fill): FactoredMatrix {
  const [rightSide, operand, result] = Array.from({ length: 3 }, () => team.allocateShared(Float32Array, sweep.length * matrix.shape.size));
  const factors = incompleteLu(team.arena, matrix, { rows: overlappingRows(matrix, owned, sweep), owned, fill, rightSide, solution: result });
  const product = matrixProduct(team.arena, matrix, owned, operand, result);
  const ownResult = result.subarray(owned.start * matrix.shape.size, owned.end * matrix.shape.size);
  const through = (shared: Float32Array, run: () => void) => (input: Float32Array, output: Float32Array): void => {
    shared.set(input, owned.start * matrix.shape.size);
    team.barrier();
    run();
    output.set(ownResult);
  };
  return {
    factor() {
      team.barrier();
      factors.factor();
    },
    precondition: through(rightSide, factors.solve),
    multiply: through(operand, product),
  };
}
