import type { Arena } from '../kernel/arena.ts';
import type { Code } from '../kernel/instructions.ts';
import type { Range } from '../kernel/loop.ts';
import { inChunks } from '../kernel/wasm-function.ts';
import { added } from './block-code.ts';
import type { BlockMatrix } from './block-matrix.ts';
import { next, SparseCode } from './sparse-code.ts';

/** A row as far as its diagonal, the rest of it, or all of it. */
type Half = 'lower' | 'upper' | 'both';

/**
 * Code for half a row. `overBlocks` runs over the half's entries, with the address of each one's
 * block.
 */
type HalfRow = (
  code: SparseCode,
  row: Code,
  overBlocks: (body: (entry: Code, block: Code) => Code) => Code,
) => Code;

/**
 * The rows in the order of their blocks' slots: up for the lower halves, and back down for the
 * upper.
 */
function inSlotOrder({ start, end }: Range, half: Half): Int32Array {
  const rows = new Int32Array(end - start);
  for (let i = 0; i < rows.length; i++) rows[i] = half === 'upper' ? end - 1 - i : start + i;
  return rows;
}

function overHalfRows(
  arena: Arena,
  matrix: BlockMatrix,
  rows: Int32Array,
  half: Half,
  name: string,
  halfRow: HalfRow,
): () => void {
  const { rowStart, diagonalEntries, slots, blocks, shape } = matrix;
  const list = arena.copyOf(rows);
  const run = SparseCode.compile(arena, shape, name, (code, index) =>
    code.using('i32', code.read(list, index), (row) => {
      const middle = next(code.read(diagonalEntries, row));
      const start = half === 'upper' ? middle : code.read(rowStart, row);
      const end = half === 'lower' ? middle : code.read(rowStart, next(row));
      return halfRow(code, row, (body) =>
        code.over(start, end, (entry) =>
          body(entry, code.blockAt(blocks.values, code.read(slots, entry))),
        ),
      );
    }),
  );
  return () => inChunks(run, 0, list.length);
}

/** Each calls `awaitHalo` before it reads other threads' rows of the vector. */
export interface MatrixProduct {
  whole(awaitHalo: () => void): void;
  /**
   * Finishes a product whose upper-triangle part is already in the result, as after a DILU solve.
   * For the rows at the cuts, it computes that part too.
   */
  complete(awaitHalo: () => void): void;
}

/**
 * Compiles result = matrix × vector on some rows. In both vectors, a row's record is at the column
 * index of its diagonal entry. Where the halo `travels`, the rows that need none of it come first.
 */
export function matrixProduct(
  arena: Arena,
  matrix: BlockMatrix,
  rows: Range,
  vector: Float32Array,
  result: Float32Array,
  atCuts: Int32Array,
  travels = false,
): MatrixProduct {
  const pass = (half: Half, list = inSlotOrder(rows, half)): (() => void) =>
    overHalfRows(arena, matrix, list, half, 'matrix product', (code, row, overBlocks) => {
      const sum = code.hold('vector');
      return code.using(
        'address',
        code.vectorAt(result, code.read(matrix.columns, code.read(matrix.diagonalEntries, row))),
        (target) => [
          half === 'lower' ? sum.set(code.load('vector', target)) : sum.clear(),
          overBlocks((entry, block) =>
            code.withProduct(
              block,
              code.vectorAt(vector, code.read(matrix.columns, entry)),
              (product) => sum.set(added(sum.get, product)),
            ),
          ),
          code.store('vector', target, sum),
        ],
      );
    });
  function product(half: Half, ...beforeIt: (() => void)[]): MatrixProduct['whole'] {
    const isAtCut = new Set(travels ? atCuts : []);
    const inside =
      travels &&
      pass(
        half,
        inSlotOrder(rows, half).filter((row) => !isAtCut.has(row)),
      );
    const rest = [...beforeIt, travels ? pass(half, atCuts.toReversed()) : pass(half)];
    return (awaitHalo) => {
      if (inside) inside();
      awaitHalo();
      for (const run of rest) run();
    };
  }
  // A solver uses one of the two, or both, so each is compiled when it is first called.
  const compiled: Partial<MatrixProduct> = {};
  return {
    whole(awaitHalo) {
      compiled.whole ??= product('both');
      compiled.whole(awaitHalo);
    },
    complete(awaitHalo) {
      compiled.complete ??= product('lower', pass('upper', atCuts));
      compiled.complete(awaitHalo);
    },
  };
}

/** Compiles the multiplying of some block rows by a weight for each of their equations. */
export function scaleRows(
  arena: Arena,
  matrix: BlockMatrix,
  rows: Range,
  weights: Float32Array,
): () => void {
  const passes = (['upper', 'lower'] as const).map((half) =>
    overHalfRows(
      arena,
      matrix,
      inSlotOrder(rows, half),
      half,
      'scale rows',
      (code, row, overBlocks) => {
        const weight = code.hold('vector');
        const scaled = code.hold('block');
        return [
          weight.set(code.load('vector', code.vectorAt(weights, row))),
          overBlocks((_, block) =>
            code.using('address', block, (address) => [
              scaled.set(code.rowsScaled(code.load('block', address), weight.get)),
              code.store('block', address, scaled),
            ]),
          ),
        ];
      },
    ),
  );
  return () => passes.forEach((pass) => pass());
}
