import type { Arena } from '../kernel/arena.ts';
import type { Code } from '../kernel/instructions.ts';
import type { Range } from '../kernel/loop.ts';
import type { Team } from '../kernel/team.ts';
import { inChunks } from '../kernel/wasm-function.ts';
import { added, subtracted, type Held } from './block-code.ts';
import type { BlockMatrix } from './block-matrix.ts';
import { copyCutBlocks } from './cut-blocks.ts';
import { fillPattern, type FactorPattern } from './fill-pattern.ts';
import { factorAt, factorKernel, mirror, type Factors } from './ilu-factors.ts';
import { SparseCode } from './sparse-code.ts';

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
  /** Another in its place, which takes over what memory it can. */
  withFill(fill: Fill): IncompleteLu;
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

function sweeper(
  arena: Arena,
  factors: Factors,
  places: Int32Array,
  { vector, work, upperImage }: IncompleteLuOptions,
): () => void {
  const { halfRowStart, columns, inverses, ownBlocks, isPacked } = factors;
  const { shape } = factors.matrix;
  const scratch = arena.allocate(Float32Array, shape.size);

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
            code.overEntries(halfRowStart, halfRow, (entry) =>
              body(entry, factorAt(code, factors, entry)),
            ),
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
    code.using('i32', mirror(code, factors, halfRow), (row) => {
      const image = code.hold('vector');
      const solved = code.hold('vector');
      return [
        image.clear(),
        gather(code, image, halfRow, added),
        code.store('vector', code.addressOf(scratch), image),
        code.withProduct(code.blockAt(inverses, row), code.addressOf(scratch), (product) =>
          solved.set(subtracted(code.load('vector', code.vectorAt(work, row)), product)),
        ),
        code.store('vector', code.vectorAt(work, row), solved),
        code.using('i32', code.read(places, row), (place) => [
          code.store('vector', code.vectorAt(vector, place), solved),
          ownBlocks ? [] : code.store('vector', code.vectorAt(upperImage, place), image),
        ]),
      ];
    }),
  );

  return () => {
    inChunks(sweepForward, 0, places.length);
    inChunks(sweepBack, places.length, 2 * places.length);
  };
}

/** Block ILU of a part of a matrix. */
export function incompleteLu(
  { arena }: Team,
  matrix: BlockMatrix,
  options: IncompleteLuOptions,
): IncompleteLu {
  const { blocks, packing } = matrix;
  const { rows, owned } = options;
  const count = rows.length;
  const places = arena.copyOf(options.places);
  const common = {
    matrix,
    inverses: arena.allocate(Float32Array, count * blocks.width),
    marks: arena.allocate(Int32Array, count),
    lastHalfRow: arena.copyOf(Int32Array.of(2 * count - 1)),
  };

  function patternOf(fill: Fill): FactorPattern & { copyAtCuts?: () => void } {
    const pattern = fillPattern(arena, matrix, rows, fill === 'dilu' ? 0 : fill);
    const { origins } = pattern;
    for (let entry = 0; packing && entry < origins.length; entry++) {
      if (origins[entry] >= 0) origins[entry] = packing.recordOf(origins[entry]);
    }
    if (fill !== 'dilu') return pattern;
    const copyAtCuts = copyCutBlocks(arena, packing?.blocks ?? blocks, pattern, rows, owned);
    return { ...pattern, copyAtCuts };
  }

  function build(fill: Fill, pattern = patternOf(fill)): IncompleteLu {
    // With fill, the factors are small enough for the cache, or a last resort.
    const packed = fill === 'dilu' || fill === 0 ? packing?.blocks : undefined;
    const { width } = packed ?? blocks;
    const ownBlocks =
      fill === 'dilu'
        ? undefined
        : { values: arena.allocate(Float32Array, pattern.columns.length * width), width };
    const factors = { ...common, ...pattern, ownBlocks, isPacked: packed !== undefined };
    const factorRows = factorKernel(arena, factors);
    return {
      factor() {
        pattern.copyAtCuts?.();
        inChunks(factorRows, 0, count);
      },
      solve: sweeper(arena, factors, places, options),
      withFill: (other) => build(other, fill === 'dilu' && other === 0 ? pattern : undefined),
    };
  }
  return build(options.fill);
}
