import type { Arena } from '../kernel/arena.ts';
import { i32, type Code } from '../kernel/instructions.ts';
import type { Range } from '../kernel/loop.ts';
import { inChunks } from '../kernel/wasm-function.ts';
import type { BlockMatrix } from './block-matrix.ts';
import { SparseCode, type Half } from './sparse-code.ts';

/**
 * Compiles a pass over some rows in the order of their blocks' slots: up for the lower halves, and
 * back down for the upper.
 */
export function overRows(
  arena: Arena,
  { shape }: BlockMatrix,
  rows: Range | Int32Array,
  half: Half,
  name: string,
  body: (code: SparseCode, row: Code) => Code,
): () => void {
  const isListed = rows instanceof Int32Array;
  // A range is read from memory too, so that all threads have the same code.
  const list = arena.copyOf(isListed ? rows : Int32Array.of(rows.start, rows.end - 1));
  const run = SparseCode.compile(arena, shape, name, (code, index) => {
    const [first, last] = [0, 1].map((end) => code.read(list, i32.constant(end)));
    const inRange = half === 'upper' ? i32.subtract(last, index) : i32.add(first, index);
    return code.using('i32', isListed ? code.read(list, index) : inRange, (row) => body(code, row));
  });
  return () => inChunks(run, 0, isListed ? list.length : rows.end - rows.start);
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
  const pass = (half: Half, list: Range | Int32Array = rows): (() => void) =>
    overRows(arena, matrix, list, half, 'matrix product', (code, row) => {
      const sum = code.hold('vector');
      return code.using(
        'address',
        code.vectorAt(result, code.read(matrix.columns, code.read(matrix.diagonalEntries, row))),
        (target) => [
          half === 'lower' ? sum.set(code.load('vector', target)) : sum.clear(),
          code.sumProducts(sum, code.stretchesOf(matrix, row, half), (entry) =>
            code.vectorAt(vector, code.read(matrix.columns, entry)),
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
        new Int32Array(rows.end - rows.start)
          .map((_, i) => rows.start + i)
          .filter((row) => !isAtCut.has(row)),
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
    overRows(arena, matrix, rows, half, 'scale rows', (code, row) => {
      const weight = code.hold('vector');
      const scaled = code.hold('block');
      const [stretch] = code.stretchesOf(matrix, row, half);
      return [
        weight.set(code.load('vector', code.vectorAt(weights, row))),
        stretch.over((_, block) =>
          code.using('address', block, (address) => [
            scaled.set(code.rowsScaled(code.load('block', address), weight.get)),
            code.store('block', address, scaled),
          ]),
        ),
      ];
    }),
  );
  return () => passes.forEach((pass) => pass());
}
