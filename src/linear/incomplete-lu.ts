import { i32, when, type Code } from '../kernel/instructions.ts';
import type { Range } from '../kernel/loop.ts';
import type { Team } from '../kernel/team.ts';
import { inChunks } from '../kernel/wasm-function.ts';
import { added, subtracted, type Held } from './block-code.ts';
import type { BlockMatrix } from './block-matrix.ts';
import { copyCutBlocks } from './cut-blocks.ts';
import { fillPattern } from './fill-pattern.ts';
import { next, SparseCode } from './sparse-code.ts';

/**
 * The k of ILU(k), or `dilu` for diagonal ILU, which changes only the diagonal blocks and so needs
 * no copy of the others.
 */
export type Fill = number | 'dilu';

export interface IncompleteLu {
  /** Factors the matrix as it is now. It must stay so while `solve` is used. */
  factor(): void;
  /** Turns the right side in `vector` into the solution. */
  solve(): void;
}

export interface IncompleteLuOptions {
  /** The rows to factor, in the order of elimination. */
  readonly rows: Int32Array;
  /** Where each of them lies in the vectors. */
  readonly places: Int32Array;
  readonly owned: Range;
  readonly fill: Fill;
  readonly vector: Float32Array;
  /** Scratch, as long as `vector`. */
  readonly work: Float32Array;
  /**
   * Under DILU, U is the matrix's own upper triangle. A solve then leaves U × solution here, which
   * saves half of the following matrix-vector product.
   *
   * S. C. Eisenstat, Efficient Implementation of a Class of Preconditioned Conjugate Gradient
   * Methods, 1981. https://doi.org/10.1137/0902001
   */
  readonly upperImage: Float32Array;
}

const ZERO = i32.constant(0);
const NONE = i32.constant(-1);

/** Block ILU of a part of a matrix, as (L + D) D⁻¹ (D + U). */
export function incompleteLu(
  { arena }: Team,
  matrix: BlockMatrix,
  options: IncompleteLuOptions,
): IncompleteLu {
  const { shape, blocks, packing } = matrix;
  const { rows, vector, work } = options;
  const count = rows.length;
  const places = arena.copyOf(options.places);
  const level = options.fill === 'dilu' ? 0 : options.fill;
  const pattern = fillPattern(arena, matrix, rows, level);
  const { halfRowStart, columns, origins, diagonalOrigins } = pattern;
  for (let entry = 0; packing && entry < origins.length; entry++) {
    if (origins[entry] >= 0) origins[entry] = packing.recordOf(origins[entry]);
  }
  const ownBlocks =
    options.fill === 'dilu'
      ? undefined
      : arena.allocate(Float32Array, columns.length * blocks.width);
  const copyAtCuts = ownBlocks
    ? undefined
    : copyCutBlocks(arena, packing?.blocks ?? blocks, pattern, rows, options.owned);
  const inverses = arena.allocate(Float32Array, count * blocks.width);
  const marks = arena.allocate(Int32Array, count).fill(-1);
  const scratch = arena.allocate(Float32Array, 2 * blocks.width);
  // This is read from memory, not compiled in as a constant, so that all threads have the same code
  // and V8 compiles it once.
  const lastHalfRow = arena.copyOf(Int32Array.of(2 * count - 1));

  /** Maps row i to the number of its half-row in U, and back. */
  const mirror = (code: SparseCode, index: Code): Code =>
    i32.subtract(code.read(lastHalfRow, ZERO), index);
  const originAt = (code: SparseCode, entry: Code): Code =>
    code.recordAt(packing?.blocks ?? blocks, code.read(origins, entry));
  const factorAt = (code: SparseCode, entry: Code): Code =>
    ownBlocks ? code.blockAt(ownBlocks, entry) : originAt(code, entry);
  const isPacked = packing !== undefined && !ownBlocks;

  const factorRows = SparseCode.compile(arena, shape, 'ilu factor', (code, row) => {
    const block = code.hold('block');
    const at = (address: Code, body: (address: Code) => Code): Code =>
      code.using('address', address, body);
    const hold = (address: Code): Code => code.withBlock(address, false, block.set);
    const holdFactor = (entry: Code): Code =>
      code.withBlock(factorAt(code, entry), isPacked, block.set);
    const storeAt = (address: Code): Code =>
      at(address, (target) => code.store('block', target, block));
    const operand = isPacked ? code.blockAt(scratch, i32.constant(1)) : undefined;
    const unpack = (entry: Code): Code => (operand ? [holdFactor(entry), storeAt(operand)] : []);
    const subtractProduct = (target: Code, upperEntry: Code): Code =>
      at(operand ?? factorAt(code, upperEntry), (upper) =>
        code.blockProduct(target, block.get, upper, 'subtract'),
      );
    const pivotBlock = code.blockAt(inverses, row);
    const spare = code.blockAt(scratch, ZERO);
    const overRow = (body: (entry: Code) => Code): Code =>
      [row, mirror(code, row)].map((halfRow) => code.overEntries(halfRowStart, halfRow, body));
    /** Gives `body` the code that puts L D⁻¹ of the pivot in `block`. */
    const overPivots = (body: (pivot: Code, multiplier: Code) => Code): Code =>
      code.overEntries(halfRowStart, row, (entry) =>
        code.using('i32', code.read(columns, entry), (pivot) =>
          body(pivot, [
            holdFactor(entry),
            at(code.blockAt(inverses, pivot), (inverse) =>
              code.blockProduct(spare, block.get, inverse, 'store'),
            ),
            hold(spare),
          ]),
        ),
      );

    // `marks` has each column's entry in this row, or -1.
    const withFill = (): Code => [
      overRow((entry) => [
        code.write(marks, code.read(columns, entry), entry),
        block.clear(),
        when(
          i32.below(code.read(origins, entry), NONE),
          code.withBlock(originAt(code, entry), packing !== undefined, block.set),
        ),
        storeAt(factorAt(code, entry)),
      ]),
      overPivots((pivot, multiplier) => [
        multiplier,
        code.overEntries(halfRowStart, mirror(code, pivot), (upperEntry) => [
          when(
            i32.equal(code.read(columns, upperEntry), row),
            at(pivotBlock, (target) => subtractProduct(target, upperEntry)),
          ),
          code.using('i32', code.read(marks, code.read(columns, upperEntry)), (entry) =>
            when(
              i32.below(entry, NONE),
              at(factorAt(code, entry), (target) => subtractProduct(target, upperEntry)),
            ),
          ),
        ]),
      ]),
      overRow((entry) => code.write(marks, code.read(columns, entry), NONE)),
    ];
    // `marks` has, for each row of U, the entry to use next. The pattern is symmetric, so the later
    // rows need those entries in order.
    const dilu = (): Code => [
      code.write(marks, row, code.read(halfRowStart, mirror(code, row))),
      // Later rows read the blocks of this row of U at scattered times. Prefetching them now, in
      // order, is faster.
      code.overEntries(halfRowStart, mirror(code, row), (entry) =>
        at(factorAt(code, entry), (upper) =>
          code.prefetch(upper, (packing?.blocks ?? blocks).width, spare),
        ),
      ),
      overPivots((pivot, multiplier) =>
        code.using('i32', code.read(marks, pivot), (entry) => [
          code.write(marks, pivot, next(entry)),
          unpack(entry),
          multiplier,
          at(pivotBlock, (target) => subtractProduct(target, entry)),
        ]),
      ),
    ];
    return [
      hold(code.blockAt(blocks.values, code.read(diagonalOrigins, row))),
      storeAt(pivotBlock),
      ownBlocks ? withFill() : dilu(),
      at(pivotBlock, (inverse) => code.invert(inverse)),
    ];
  });

  /**
   * Adds to `sum`, or subtracts from it, the blocks of a half-row times the unknowns that are
   * already solved.
   */
  const gather = (code: SparseCode, sum: Held, halfRow: Code, combine: typeof added): Code =>
    code.sumProducts(
      sum,
      [
        {
          isPacked,
          over: (body) =>
            code.overEntries(halfRowStart, halfRow, (entry) => body(entry, factorAt(code, entry))),
        },
      ],
      (entry) => code.vectorAt(work, code.read(columns, entry)),
      combine,
    );

  const sweepForward = SparseCode.compile(arena, shape, 'ilu forward', (code, row) => {
    const sum = code.hold('vector');
    return [
      sum.set(code.load('vector', code.vectorAt(vector, code.read(places, row)))),
      gather(code, sum, row, subtracted),
      code.store('vector', code.vectorAt(work, row), sum),
      code.withProduct(code.blockAt(inverses, row), code.vectorAt(work, row), sum.set),
      code.store('vector', code.vectorAt(work, row), sum),
    ];
  });

  const sweepBack = SparseCode.compile(arena, shape, 'ilu back', (code, halfRow) =>
    code.using('i32', mirror(code, halfRow), (row) => {
      const image = code.hold('vector');
      const solved = code.hold('vector');
      return [
        image.clear(),
        gather(code, image, halfRow, added),
        code.store('vector', code.vectorAt(scratch, ZERO), image),
        code.withProduct(code.blockAt(inverses, row), code.vectorAt(scratch, ZERO), (product) =>
          solved.set(subtracted(code.load('vector', code.vectorAt(work, row)), product)),
        ),
        code.store('vector', code.vectorAt(work, row), solved),
        code.using('i32', code.read(places, row), (place) => [
          code.store('vector', code.vectorAt(vector, place), solved),
          ownBlocks ? [] : code.store('vector', code.vectorAt(options.upperImage, place), image),
        ]),
      ];
    }),
  );

  return {
    factor() {
      copyAtCuts?.();
      inChunks(factorRows, 0, count);
    },
    solve() {
      inChunks(sweepForward, 0, count);
      inChunks(sweepBack, count, 2 * count);
    },
  };
}
