import type { Arena } from '../kernel/arena.ts';
import { i32, itemAt, v128, type Code } from '../kernel/instructions.ts';
import type { Range } from '../kernel/loop.ts';
import { inChunks, WasmFunction } from '../kernel/wasm-function.ts';
import { BlockCode } from './block-code.ts';
import type { BlockMatrix } from './block-matrix.ts';

/** Compiles result = matrix × vector on some rows. */
export function matrixProduct(arena: Arena, matrix: BlockMatrix, rows: Range, vector: Float32Array, result: Float32Array): () => void {
  const wasm = new WasmFunction(arena, ['i32', 'i32']);
  const block = new BlockCode(wasm, matrix.blockSize);
  const [row, entry, end, blockAddress, operand] = Array.from({ length: 5 }, () => wasm.local('i32'));
  const sum = block.newColumn();
  const rowStart = itemAt(wasm.addressOf(matrix.rowStart), row.get, 4);
  const vectorAt = (values: Float32Array, index: Code): Code => itemAt(wasm.addressOf(values), index, block.columnBytes);
  const run = wasm.compile(
    'matrix product',
    row.count(wasm.parameters[0].get, wasm.parameters[1].get, 1, [
      block.assign(sum, sum.map(() => v128.zero)),
      end.set(i32.load(rowStart, 4)),
      entry.count(i32.load(rowStart), end.get, 1, [
        blockAddress.set(itemAt(wasm.addressOf(matrix.blocks.values), entry.get, block.blockBytes)),
        operand.set(vectorAt(vector, i32.load(itemAt(wasm.addressOf(matrix.columns), entry.get, 4)))),
        block.accumulate(sum, 'add', blockAddress.get, operand.get),
      ]),
      block.store(sum, vectorAt(result, row.get)),
    ]),
  );
  return () => inChunks(run, rows.start, rows.end);
}
