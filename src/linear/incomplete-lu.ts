import type { Arena } from '../kernel/arena.ts';
import { i32, when, type Code } from '../kernel/instructions.ts';
import type { Range } from '../kernel/loop.ts';
import { inChunks } from '../kernel/wasm-function.ts';
import { added, subtracted, type Held } from './block-code.ts';
import type { BlockMatrix } from './block-matrix.ts';
import { fillPattern } from './fill-pattern.ts';
import { SparseCode } from './sparse-code.ts';

/** A level of fill, or `diagonal`, which changes only the diagonal blocks and so needs no copy of the others. */
export type Fill = number | 'diagonal';

export interface IncompleteLu {
  /** Factors the matrix as it is now. It must stay so while `solve` is used. */
  factor(): void;
  /** Reads the right side at all of its rows, and writes the solution at those it owns. */
  solve(): void;
}

export interface IncompleteLuOptions {
  /** The rows to factor, in the order of elimination. */
  readonly rows: Int32Array;
  readonly owned: Range;
  readonly fill: Fill;
  readonly rightSide: Float32Array;
  readonly solution: Float32Array;
}

const [ZERO, NONE] = [i32.constant(0), i32.constant(-1)];

/** Block ILU of a part of a matrix, as (L + D) D⁻¹ (D + U). */
export function incompleteLu(arena: Arena, matrix: BlockMatrix, options: IncompleteLuOptions): IncompleteLu {
  const { shape, blocks } = matrix;
  const count = options.rows.length;
  const rows = arena.copyOf(options.rows);
  const { partStart, columns, origins, diagonalOrigins } = fillPattern(arena, matrix, rows, options.fill === 'diagonal' ? 0 : options.fill);
  const ownBlocks = options.fill === 'diagonal' ? undefined : arena.allocate(Float32Array, columns.length * blocks.width);
  const inverses = arena.allocate(Float32Array, count * blocks.width);
  const work = arena.allocate(Float32Array, count * shape.size);
  /** Each column's entry in the row being factored, or -1. */
  const entryOfColumn = arena.allocate(Int32Array, ownBlocks ? count : 0).fill(-1);
  const scratch = arena.allocate(Float32Array, blocks.width);
  // In memory, not in the code, which is then the same on every thread.
  const limits = arena.copyOf(Int32Array.of(2 * count - 1, options.owned.start, options.owned.end - options.owned.start));

  const limit = (code: SparseCode, index: number): Code => code.read(limits, i32.constant(index));
  /** Turns a row into its part of U, and back. */
  const mirror = (code: SparseCode, index: Code): Code => i32.subtract(limit(code, 0), index);
  const factorAt = (code: SparseCode, entry: Code): Code =>
    ownBlocks ? code.blockAt(ownBlocks, entry) : code.blockAt(blocks.values, code.read(origins, entry));

  const factorRows = SparseCode.compile(arena, shape, 'ilu factor', (code, row) => {
    const [diagonal, multiplier, block] = [code.hold('block'), code.hold('block'), code.hold('block')];
    const at = (address: Code, body: (address: Code) => Code): Code => code.using('address', address, body);
    const overRow = (body: (entry: Code) => Code): Code => [row, mirror(code, row)].map((part) => code.overEntries(partStart, part, body));
    const fetch = (target: Held, slot: Code): Code =>
      at(code.blockAt(blocks.values, slot), (source) => target.set(code.load('block', source)));
    const eliminateFrom = (target: Held, upperEntry: Code): Code =>
      at(factorAt(code, upperEntry), (upper) => target.set(subtracted(target.get, code.product(multiplier.get, 'block', upper))));
    const eliminateOffDiagonal = (upperEntry: Code, entry: Code): Code =>
      when(
        i32.below(entry, NONE),
        at(factorAt(code, entry), (target) => [
          block.set(code.load('block', target)),
          eliminateFrom(block, upperEntry),
          code.store('block', target, block),
        ]),
      );
    const eliminate = (lowerEntry: Code, pivot: Code): Code => [
      at(factorAt(code, lowerEntry), (lower) =>
        at(code.blockAt(inverses, pivot), (inverse) => multiplier.set(code.product(code.load('block', lower), 'block', inverse))),
      ),
      code.overEntries(partStart, mirror(code, pivot), (upperEntry) => [
        when(i32.equal(code.read(columns, upperEntry), row), eliminateFrom(diagonal, upperEntry)),
        ownBlocks
          ? code.using('i32', code.read(entryOfColumn, code.read(columns, upperEntry)), (entry) => eliminateOffDiagonal(upperEntry, entry))
          : [],
      ]),
    ];
    const copyIn = (entry: Code): Code => [
      code.write(entryOfColumn, code.read(columns, entry), entry),
      block.clear(),
      when(i32.below(code.read(origins, entry), NONE), fetch(block, code.read(origins, entry))),
      at(factorAt(code, entry), (target) => code.store('block', target, block)),
    ];
    // Later rows read this row of U in no order. Touching it now, in order, brings it into the cache.
    const touchUpper = code.overEntries(partStart, mirror(code, row), (entry) =>
      at(factorAt(code, entry), (upper) => code.touch(upper, code.blockAt(scratch, ZERO))),
    );
    return [
      ownBlocks ? overRow(copyIn) : touchUpper,
      fetch(diagonal, code.read(diagonalOrigins, row)),
      code.overEntries(partStart, row, (entry) => code.using('i32', code.read(columns, entry), (pivot) => eliminate(entry, pivot))),
      ownBlocks ? overRow((entry) => code.write(entryOfColumn, code.read(columns, entry), NONE)) : [],
      at(code.blockAt(inverses, row), (inverse) => [code.store('block', inverse, diagonal), code.invert(inverse)]),
    ];
  });

  /** sum = D⁻¹ (sum - a part's blocks × what is known). */
  const substitute = (code: SparseCode, sum: Held, part: Code, row: Code): Code => [
    code.overEntries(partStart, part, (entry) =>
      code.withProduct(factorAt(code, entry), code.vectorAt(work, code.read(columns, entry)), (product) =>
        sum.set(subtracted(sum.get, product)),
      ),
    ),
    code.store('vector', code.vectorAt(scratch, ZERO), sum),
    code.withProduct(code.blockAt(inverses, row), code.vectorAt(scratch, ZERO), sum.set),
  ];

  const sweepForward = SparseCode.compile(arena, shape, 'ilu forward', (code, row) => {
    const sum = code.hold('vector');
    return [
      sum.set(code.load('vector', code.vectorAt(options.rightSide, code.read(rows, row)))),
      substitute(code, sum, row, row),
      code.store('vector', code.vectorAt(work, row), sum),
    ];
  });

  const sweepBack = SparseCode.compile(arena, shape, 'ilu back', (code, part) =>
    code.using('i32', mirror(code, part), (row) => {
      const sum = code.hold('vector');
      return [
        sum.clear(),
        substitute(code, sum, part, row),
        sum.set(added(sum.get, code.load('vector', code.vectorAt(work, row)))),
        code.store('vector', code.vectorAt(work, row), sum),
        code.using('i32', code.read(rows, row), (target) =>
          when(
            i32.below(i32.subtract(target, limit(code, 1)), limit(code, 2)),
            code.store('vector', code.vectorAt(options.solution, target), sum),
          ),
        ),
      ];
    }),
  );

  return {
    factor: () => inChunks(factorRows, 0, count),
    solve() {
      inChunks(sweepForward, 0, count);
      inChunks(sweepBack, count, 2 * count);
    },
  };
}
