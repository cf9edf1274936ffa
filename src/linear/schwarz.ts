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

const OVERLAP = 2;

/** A thread's rows and some layers of their neighbours, in the order of `sweep`. */
function overlappingRows({ rowStart, columns }: Pattern, owned: Range, sweep: Int32Array): Int32Array {
  const layerOf = new Uint8Array(sweep.length).fill(1, owned.start, owned.end);
  for (let layer = 1; layer <= OVERLAP; layer++) {
    for (let row = 0; row < sweep.length; row++) {
      if (layerOf[row] !== layer) continue;
      for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) layerOf[columns[entry]] ||= layer + 1;
    }
  }
  return sweep.filter((row) => layerOf[row]);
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
