import type { Arena } from '../kernel/arena.ts';
import { f32x4, i32, itemAt } from '../kernel/instructions.ts';
import type { Range } from '../kernel/loop.ts';
import { inChunks, WasmFunction } from '../kernel/wasm-function.ts';
import { BlockCode } from './block-code.ts';
import type { BlockMatrix } from './block-matrix.ts';

/** Compiles the multiplying of some block rows by a weight for each of their equations. */
export function scaleRows(arena: Arena, matrix: BlockMatrix, rows: Range, weights: Float32Array): () => void {
  const wasm = new WasmFunction(arena, ['i32', 'i32']);
  const block = new BlockCode(wasm, matrix.blockSize);
  const [row, entry, end, address] = Array.from({ length: 4 }, () => wasm.local('i32'));
  const weight = block.newColumn();
  const columns = block.each(() => block.newColumn());
  const rowStart = itemAt(wasm.addressOf(matrix.rowStart), row.get, 4);
  const run = wasm.compile(
    'scale rows',
    row.count(wasm.parameters[0].get, wasm.parameters[1].get, 1, [
      block.assign(weight, block.load(itemAt(wasm.addressOf(weights), row.get, block.columnBytes))),
      end.set(i32.load(rowStart, 4)),
      entry.count(i32.load(rowStart), end.get, 1, [
        address.set(itemAt(wasm.addressOf(matrix.blocks.values), entry.get, block.blockBytes)),
        columns.map((column, index) => block.assign(column, block.load(address.get, index).map((part, i) => f32x4.multiply(part, weight[i].get)))),
        columns.map((column, index) => block.store(column, address.get, index)),
      ]),
    ]),
  );
  return () => inChunks(run, rows.start, rows.end);
}
