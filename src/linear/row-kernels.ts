import type { Arena } from '../kernel/arena.ts';
import { i32, type Code } from '../kernel/instructions.ts';
import type { Range } from '../kernel/loop.ts';
import { inChunks } from '../kernel/wasm-function.ts';
import { added } from './block-code.ts';
import type { BlockMatrix } from './block-matrix.ts';
import { next, SparseCode } from './sparse-code.ts';

/** Code for half a row. `overBlocks` runs over the half's entries, with the address of each one's block. */
type HalfRow = (code: SparseCode, row: Code, overBlocks: (body: (entry: Code, block: Code) => Code) => Code, isFirst: boolean) => Code;

/** Visits blocks in the order of their slots: up the rows as far as the diagonal, and back down them for the rest. */
function inSlotOrder(arena: Arena, matrix: BlockMatrix, rows: Range, name: string, halfRow: HalfRow): () => void {
  const { rowStart, diagonalEntries, slots, blocks, shape } = matrix;
  const mirror = arena.copyOf(Int32Array.of(rows.start + rows.end - 1));
  const passes = [true, false].map((isFirst) =>
    SparseCode.compile(arena, shape, name, (code, index) =>
      code.using('i32', isFirst ? index : i32.subtract(code.read(mirror, i32.constant(0)), index), (row) => {
        const middle = next(code.read(diagonalEntries, row));
        const [start, end] = isFirst ? [code.read(rowStart, row), middle] : [middle, code.read(rowStart, next(row))];
        return halfRow(
          code,
          row,
          (body) => code.over(start, end, (entry) => body(entry, code.blockAt(blocks.values, code.read(slots, entry)))),
          isFirst,
        );
      }),
    ),
  );
  return () => passes.forEach((pass) => inChunks(pass, rows.start, rows.end));
}

/** Compiles result = matrix × vector on some rows. */
export function matrixProduct(arena: Arena, matrix: BlockMatrix, rows: Range, vector: Float32Array, result: Float32Array): () => void {
  return inSlotOrder(arena, matrix, rows, 'matrix product', (code, row, overBlocks, isFirst) => {
    const sum = code.hold('vector');
    return [
      isFirst ? sum.clear() : sum.set(code.load('vector', code.vectorAt(result, row))),
      overBlocks((entry, block) =>
        code.withProduct(block, code.vectorAt(vector, code.read(matrix.columns, entry)), (product) => sum.set(added(sum.get, product))),
      ),
      code.store('vector', code.vectorAt(result, row), sum),
    ];
  });
}

/** Compiles the multiplying of some block rows by a weight for each of their equations. */
export function scaleRows(arena: Arena, matrix: BlockMatrix, rows: Range, weights: Float32Array): () => void {
  return inSlotOrder(arena, matrix, rows, 'scale rows', (code, row, overBlocks) => {
    const [weight, scaled] = [code.hold('vector'), code.hold('block')];
    return [
      weight.set(code.load('vector', code.vectorAt(weights, row))),
      overBlocks((_, block) =>
        code.using('address', block, (address) => [
          scaled.set(code.rowsScaled(code.load('block', address), weight.get)),
          code.store('block', address, scaled),
        ]),
      ),
    ];
  });
}
