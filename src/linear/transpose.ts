import type { Range } from '../kernel/loop.ts';
import { slotOf, type BlockMatrix } from './block-matrix.ts';

/**
 * Transposes a matrix in its place, which its symmetric pattern allows. Each thread swaps the blocks
 * right of the diagonal in its own rows with their mirror images.
 */
export function transposeMatrix(matrix: BlockMatrix, owned: Range): void {
  const { rowStart, diagonalEntries, columns, slots, shape } = matrix;
  const { values, width } = matrix.blocks;
  const { dense } = shape;
  const mirrored = new Int32Array(width).map((_, place) =>
    place < dense * dense ? (place % dense) * dense + Math.floor(place / dense) : place,
  );
  for (let row = owned.start; row < owned.end; row++) {
    for (let entry = diagonalEntries[row]; entry < rowStart[row + 1]; entry++) {
      const upper = slots[entry] * width;
      const lower = slotOf(matrix, columns[entry], row) * width;
      for (let place = 0; place < width; place++) {
        if (upper === lower && mirrored[place] <= place) continue;
        const value = values[upper + place];
        values[upper + place] = values[lower + mirrored[place]];
        values[lower + mirrored[place]] = value;
      }
    }
  }
}
