/**
 * In 3D the linear solver waits for the memory, so the blocks off the diagonal are cut to 16 bits a
 * number. What rounding takes from a block is added to the diagonal of its row. A smooth vector
 * thus meets the same matrix as before, which matters most in thin cells, where large couplings all
 * but cancel.
 */
import { i32 } from '../kernel/instructions.ts';
import type { Range } from '../kernel/loop.ts';
import { countBelow } from '../kernel/numbering.ts';
import type { Team } from '../kernel/team.ts';
import type { BlockMatrix, Packing } from './block-matrix.ts';
import { canPack } from './packed-code.ts';
import { overRows, scaleRows } from './row-kernels.ts';
import { next } from './sparse-code.ts';

interface PackedMatrix {
  readonly matrix: BlockMatrix;
  /** Weighs this thread's rows and packs them where they lie. Call it after each assembly. */
  pack(): void;
  /** The parts of the blocks that are free from then until they are assembled. */
  readonly freed: readonly Float32Array[];
}

/** The first slots of a thread's lower triangle, diagonal and upper triangle, and the end. */
function slotRanges({ rowStart, diagonalEntries }: BlockMatrix, { start, end }: Range): number[] {
  let diagonal = rowStart[start];
  for (let row = start; row < end; row++) diagonal += diagonalEntries[row] - rowStart[row];
  return [rowStart[start], diagonal, diagonal + end - start, rowStart[end]];
}

/** Whether the slots are those of `assignSlots`, and no row has a column twice. */
function isInSolveOrder(matrix: BlockMatrix, owned: Range, ranges: readonly number[]): boolean {
  const { rowStart, diagonalEntries, columns, slots } = matrix;
  let [lower, diagonal, , upper] = ranges;
  for (let row = owned.start; row < owned.end; row++) {
    const middle = diagonalEntries[row];
    upper -= rowStart[row + 1] - middle - 1;
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
      const slot =
        entry < middle ? lower++ : entry > middle ? upper + entry - middle - 1 : diagonal++;
      if (slots[entry] !== slot) return false;
      if (entry > rowStart[row] && columns[entry] === columns[entry - 1]) return false;
    }
  }
  return true;
}

function packer(
  { arena }: Team,
  matrix: BlockMatrix,
  { blocks: packed, shifts }: Packing,
  owned: Range,
  weights: Float32Array | undefined,
): () => void {
  const { rowStart, diagonalEntries, slots, blocks } = matrix;
  const passes = (['lower', 'upper'] as const).map((half, side) =>
    overRows(arena, matrix, owned, half, 'pack rows', (code, row) => {
      const weight = code.hold('vector');
      const [exact, rounded, sum] = [0, 1, 2].map(() => code.hold('block'));
      const weighed = (block: typeof sum.get): typeof sum.get =>
        weights ? code.rowsScaled(block, weight.get) : block;
      const middle = code.read(diagonalEntries, row);
      const [first, end] = side
        ? [next(middle), code.read(rowStart, next(row))]
        : [code.read(rowStart, row), middle];
      return code.using('address', code.recordAt(blocks, code.read(slots, middle)), (diagonal) => [
        weights ? weight.set(code.load('vector', code.vectorAt(weights, row))) : [],
        sum.set(side ? code.load('block', diagonal) : weighed(code.load('block', diagonal))),
        code.over(first, end, (entry) =>
          code.using('i32', code.read(slots, entry), (slot) => [
            code.withBlock(code.recordAt(blocks, slot), false, (block) =>
              exact.set(weighed(block)),
            ),
            code.using(
              'address',
              code.recordAt(packed, i32.add(slot, code.read(shifts, i32.constant(side)))),
              (address) => code.pack(address, exact, rounded, sum),
            ),
          ]),
        ),
        code.store('block', diagonal, sum),
      ]);
    }),
  );
  return () => passes.forEach((pass) => pass());
}

/**
 * Gives nothing for a matrix that cannot be packed in its place. `weights` has a factor for each
 * equation of each row. The team calls it together.
 */
export function packMatrix(
  team: Team,
  matrix: BlockMatrix,
  owned: Range,
  weights?: Float32Array,
): PackedMatrix | undefined {
  const ranges = slotRanges(matrix, owned);
  const isFit = canPack(matrix.shape) && !matrix.ties && isInSolveOrder(matrix, owned, ranges);
  if (team.sum([Number(!isFit)])[0]) return undefined;

  const { values, width } = matrix.blocks;
  const words = Math.ceil(width / 2);
  const [lower, diagonal, upper, end] = ranges;
  // Each triangle stays at its first word, so a block is never written over one still to be read.
  const shiftFrom = (slot: number): number => Math.ceil((slot * width) / words) - slot;
  const firsts = Int32Array.from(
    team.peers ? [lower, upper] : [lower, upper].flatMap((slot) => team.gather(slot)),
  ).sort();
  const [lowerShift, upperShift] = [lower, upper].map(shiftFrom);
  function recordOf(slot: number): number {
    if (slot >= lower && slot < end) return slot + (slot < upper ? lowerShift : upperShift);
    return slot + shiftFrom(firsts[countBelow(firsts, slot + 1) - 1]);
  }
  const packing = {
    blocks: { values, width: words },
    recordOf,
    shifts: team.arena.copyOf(Int32Array.of(lowerShift, upperShift)),
  };
  const freedOf = (first: number, last: number): Float32Array =>
    values.subarray((last + shiftFrom(first)) * words, last * width);
  return {
    matrix: { ...matrix, packing },
    pack: packer(team, matrix, packing, owned, weights),
    freed: [freedOf(lower, diagonal), freedOf(upper, end)],
  };
}

/** The same for any matrix. One that cannot be packed is only weighed. */
export const weighedMatrix = (
  team: Team,
  matrix: BlockMatrix,
  owned: Range,
  weights: Float32Array,
): PackedMatrix =>
  packMatrix(team, matrix, owned, weights) ?? {
    matrix,
    pack: scaleRows(team.arena, matrix, owned, weights),
    freed: [],
  };
