/** Where the factors of a block ILU lie, and the kernel that computes them. */
import type { Arena } from '../kernel/arena.ts';
import { i32, when, type Code } from '../kernel/instructions.ts';
import type { Field } from '../kernel/loop.ts';
import type { BlockMatrix } from './block-matrix.ts';
import type { FactorPattern } from './fill-pattern.ts';
import { next, SparseCode } from './sparse-code.ts';

/** (L + D) D⁻¹ (D + U). The origins of its pattern are records of the matrix, packed or not. */
export interface Factors extends FactorPattern {
  readonly matrix: BlockMatrix;
  /** L and U, in the order of the pattern. DILU has none, since they are the matrix's own. */
  readonly ownBlocks?: Field<Float32Array>;
  /** Whether L and U are. */
  readonly isPacked: boolean;
  /** Of D. */
  readonly inverses: Float32Array;
  /** A number for each row, for the factorisation to use. */
  readonly marks: Int32Array;
  /** It is read from memory, so that all threads have the same code and V8 compiles it once. */
  readonly lastHalfRow: Int32Array;
}

const ZERO = i32.constant(0);
const NONE = i32.constant(-1);

/** Maps row i to the number of its half-row in U, and back. */
export const mirror = (code: SparseCode, { lastHalfRow }: Factors, index: Code): Code =>
  i32.subtract(code.read(lastHalfRow, ZERO), index);

const originAt = (code: SparseCode, { matrix, origins }: Factors, entry: Code): Code =>
  code.recordAt(matrix.packing?.blocks ?? matrix.blocks, code.read(origins, entry));

export const factorAt = (code: SparseCode, factors: Factors, entry: Code): Code =>
  factors.ownBlocks ? code.recordAt(factors.ownBlocks, entry) : originAt(code, factors, entry);

/** The steps of eliminating one row. */
function stepsOf(arena: Arena, code: SparseCode, factors: Factors, row: Code) {
  const { matrix, inverses, isPacked } = factors;
  const scratch = arena.allocate(Float32Array, 2 * matrix.blocks.width);
  const [spare, operand] = [0, 1].map((index) => code.blockAt(scratch, i32.constant(index)));
  const block = code.hold('block');
  const at = (address: Code, body: (address: Code) => Code): Code =>
    code.using('address', address, body);
  const storeAt = (address: Code, held = block): Code =>
    at(address, (target) => code.store('block', target, held));
  return {
    block,
    spare,
    at,
    storeAt,
    diagonal: code.blockAt(inverses, row),
    /** Turns an entry of L in `block` into L D⁻¹. */
    divideBy: (pivot: Code): Code => [
      at(code.blockAt(inverses, pivot), (inverse) =>
        code.blockProduct(spare, block.get, inverse, 'store'),
      ),
      code.withBlock(spare, false, block.set),
    ],
    /** Takes `block` times an entry of U from the block at an address. */
    subtractFrom(address: Code, entry: Code): Code {
      const upper = factorAt(code, factors, entry);
      const unpacked = code.hold('block');
      return [
        isPacked ? [code.withBlock(upper, true, unpacked.set), storeAt(operand, unpacked)] : [],
        at(address, (target) =>
          at(isPacked ? operand : upper, (factor) =>
            code.blockProduct(target, block.get, factor, 'subtract'),
          ),
        ),
      ];
    },
  };
}

type Steps = ReturnType<typeof stepsOf>;

/**
 * `marks` has, for each row of U, the entry to use next. The pattern is symmetric, so the later
 * rows need those entries in order.
 */
function diagonalOnly(code: SparseCode, factors: Factors, row: Code, steps: Steps): Code {
  const { matrix, halfRowStart, columns, marks, isPacked } = factors;
  const { width } = matrix.packing?.blocks ?? matrix.blocks;
  const upperRow = mirror(code, factors, row);
  return [
    code.write(marks, row, code.read(halfRowStart, upperRow)),
    // Later rows read the blocks of this row of U at scattered times. Prefetching them now, in
    // order, is faster.
    code.overEntries(halfRowStart, upperRow, (entry) =>
      steps.at(factorAt(code, factors, entry), (upper) => code.prefetch(upper, width, steps.spare)),
    ),
    code.overEntries(halfRowStart, row, (entry) =>
      code.using('i32', code.read(columns, entry), (pivot) => [
        code.withBlock(factorAt(code, factors, entry), isPacked, steps.block.set),
        steps.divideBy(pivot),
        code.using('i32', code.read(marks, pivot), (upperEntry) => [
          code.write(marks, pivot, next(upperEntry)),
          steps.subtractFrom(steps.diagonal, upperEntry),
        ]),
      ]),
    ),
  ];
}

function longestHalfRow({ halfRowStart }: Factors): number {
  let longest = 0;
  for (let i = 1; i < halfRowStart.length; i++) {
    longest = Math.max(longest, halfRowStart[i] - halfRowStart[i - 1]);
  }
  return longest;
}

/**
 * `marks` has the place of each column's block in this row, or -1. A row that is to be packed is
 * worked on apart, and what rounding takes from its blocks is added to its diagonal.
 */
function withFill(arena: Arena, code: SparseCode, factors: Factors, row: Code, steps: Steps): Code {
  const { matrix, halfRowStart, columns, origins, marks, isPacked } = factors;
  const { block, diagonal } = steps;
  const rowBlocks = isPacked
    ? arena.allocate(Float32Array, 2 * longestHalfRow(factors) * matrix.blocks.width)
    : factors.ownBlocks!.values;
  const halfRows = [row, mirror(code, factors, row)];
  const placeOf = (side: number, entry: Code): Code => {
    if (!isPacked) return entry;
    const offset = i32.subtract(entry, code.read(halfRowStart, halfRows[side]));
    return i32.add(i32.add(offset, offset), i32.constant(side));
  };
  const overHalf = (side: number, body: (entry: Code, place: Code) => Code): Code =>
    code.overEntries(halfRowStart, halfRows[side], (entry) => body(entry, placeOf(side, entry)));
  const overRow = (body: Parameters<typeof overHalf>[1]): Code =>
    [0, 1].map((side) => overHalf(side, body));
  /** Leaves the entry, which no longer changes, in `block` as it is stored. */
  const finish = (entry: Code, place: Code): Code => {
    const exact = isPacked ? code.hold('block') : block;
    const load = code.withBlock(code.blockAt(rowBlocks, place), false, exact.set);
    if (!isPacked) return load;
    const sum = code.hold('block');
    return [
      load,
      code.withBlock(diagonal, false, sum.set),
      steps.at(factorAt(code, factors, entry), (to) => code.pack(to, exact, block, sum)),
      steps.storeAt(diagonal, sum),
    ];
  };
  return [
    overRow((entry, place) => [
      code.write(marks, code.read(columns, entry), place),
      block.clear(),
      when(
        i32.below(code.read(origins, entry), NONE),
        code.withBlock(originAt(code, factors, entry), matrix.packing !== undefined, block.set),
      ),
      steps.storeAt(code.blockAt(rowBlocks, place)),
    ]),
    overHalf(0, (entry, place) =>
      code.using('i32', code.read(columns, entry), (pivot) => [
        finish(entry, place),
        steps.divideBy(pivot),
        code.overEntries(halfRowStart, mirror(code, factors, pivot), (upperEntry) => [
          when(
            i32.equal(code.read(columns, upperEntry), row),
            steps.subtractFrom(diagonal, upperEntry),
          ),
          code.using('i32', code.read(marks, code.read(columns, upperEntry)), (target) =>
            when(
              i32.below(target, NONE),
              steps.subtractFrom(code.blockAt(rowBlocks, target), upperEntry),
            ),
          ),
        ]),
      ]),
    ),
    isPacked ? overHalf(1, finish) : [],
    overRow((entry) => code.write(marks, code.read(columns, entry), NONE)),
  ];
}

/** Compiles the factoring of a range of rows, after those before it. */
export function factorKernel(arena: Arena, factors: Factors): (start: number, end: number) => void {
  const { matrix, diagonalOrigins, marks, ownBlocks } = factors;
  marks.fill(-1);
  return SparseCode.compile(arena, matrix.shape, 'ilu factor', (code, row) => {
    const steps = stepsOf(arena, code, factors, row);
    const given = code.recordAt(matrix.blocks, code.read(diagonalOrigins, row));
    return [
      code.withBlock(given, false, steps.block.set),
      steps.storeAt(steps.diagonal),
      ownBlocks
        ? withFill(arena, code, factors, row, steps)
        : diagonalOnly(code, factors, row, steps),
      steps.at(steps.diagonal, (inverse) => code.invert(inverse)),
    ];
  });
}
