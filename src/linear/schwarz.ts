import type { Range } from '../kernel/loop.ts';
import type { Pattern } from './block-matrix.ts';

/**
 * A thread's rows and some layers of their neighbours, in the order of `sweep`. Each thread factors these and keeps its own
 * part of the solution: restricted additive Schwarz (Cai and Sarkis, A Restricted Additive Schwarz Preconditioner).
 */
export function overlappingRows({ rowStart, columns }: Pattern, owned: Range, layers: number, sweep: Int32Array): Int32Array {
  const layerOf = new Uint8Array(sweep.length).fill(1, owned.start, owned.end);
  for (let layer = 1; layer <= layers; layer++) {
    for (let row = 0; row < sweep.length; row++) {
      if (layerOf[row] !== layer) continue;
      for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) layerOf[columns[entry]] ||= layer + 1;
    }
  }
  return sweep.filter((row) => layerOf[row]);
}
