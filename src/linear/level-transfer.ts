/** The kernels that take a matrix and a residual to a coarser level, and a correction back. */
import { i32, type Code } from '../kernel/instructions.ts';
import type { Team } from '../kernel/team.ts';
import { inChunks } from '../kernel/wasm-function.ts';
import { added, multiplied, times } from './block-code.ts';
import type { CoarseLevel, Level } from './coarse-level.ts';
import { SparseCode } from './sparse-code.ts';
import { tiedRows } from './tied-rows.ts';

/** A thread's own rows of the two levels. */
export interface TransferVectors {
  readonly residual: Float32Array;
  readonly correction: Float32Array;
}

export interface LevelTransfer {
  /** Sums this thread's rows of the coarse matrix anew. */
  renew(): void;
  restrict(): void;
  /** The team calls it together. */
  prolong(): void;
}

/**
 * Each fine equation's factor in its aggregate's. The factors undo the fine weights, so that the
 * sums conserve, and add up to one, so that a coarse residual is of the size of a fine one.
 */
function findFactors(fine: Level, coarse: CoarseLevel, factors: Float32Array): void {
  const { start, end } = fine.owned;
  const { size, dense } = fine.matrix.shape;
  const { weights, isBalance } = fine;
  const { aggregateOf, weights: sums } = coarse;
  const own = sums.subarray(coarse.owned.start * dense, coarse.owned.end * dense).fill(0);
  for (let row = start; row < end; row++) {
    if (fine.matrix.ties?.has(row)) continue;
    for (let i = 0; i < dense; i++) {
      const weight = weights ? weights[row * size + i] : 1;
      const factor = weight && (isBalance ? isBalance[row * size + i] : 1) / weight;
      factors[(row - start) * dense + i] = factor;
      sums[aggregateOf[row] * dense + i] += factor;
    }
  }
  for (let i = 0; i < own.length; i++) own[i] &&= 1 / own[i];
  for (let row = start; row < end; row++) {
    for (let i = 0; i < dense; i++) {
      factors[(row - start) * dense + i] *= sums[aggregateOf[row] * dense + i];
    }
  }
}

/** The team calls it together. */
export function levelTransfer(
  team: Team,
  fine: Level,
  coarse: CoarseLevel,
  fineVectors: TransferVectors,
  coarseVectors: TransferVectors,
): LevelTransfer {
  const { arena } = team;
  const { start, end } = fine.owned;
  const { rowStart, columns, shape } = fine.matrix;
  const { isBalance } = fine;
  const sums = coarse.matrix.blocks;
  const factors = arena.allocate(Float32Array, (end - start) * shape.dense);
  const tied = fine.matrix.ties && tiedRows(team, fine, coarse, factors, fineVectors.correction);
  // These are read from memory, so that all threads and levels have the same code.
  const firsts = arena.copyOf(Int32Array.of(start, rowStart[start], coarse.owned.start));

  const overRows = (
    name: string,
    body: (code: SparseCode, row: Code, own: Code, group: Code) => Code,
  ): (() => void) => {
    const run = SparseCode.compile(arena, coarse.matrix.shape, name, (code, row) =>
      body(
        code,
        row,
        i32.subtract(row, code.read(firsts, i32.constant(0))),
        i32.subtract(code.read(coarse.aggregateOf, row), code.read(firsts, i32.constant(2))),
      ),
    );
    return () => inChunks(run, start, end);
  };

  const sumRows = overRows('coarse matrix', (code, row, own) => {
    const factor = code.hold('vector');
    const sum = code.hold('block');
    const firstEntry = code.read(firsts, i32.constant(1));
    return [
      factor.set(code.load('vector', code.vectorAt(factors, own))),
      code
        .stretchesOf(fine.matrix, row, 'both')
        .map(({ isPacked, over }) =>
          over((entry, block) => [
            code.withBlock(block, isPacked, (parts) => sum.set(code.rowsScaled(parts, factor.get))),
            isBalance
              ? code.using(
                  'address',
                  code.recordAt(
                    { values: isBalance, width: shape.size },
                    code.read(columns, entry),
                  ),
                  (mask) => sum.set(code.columnsScaled(sum.get, mask)),
                )
              : [],
            code.using(
              'address',
              code.blockAt(sums.values, code.read(coarse.targets, i32.subtract(entry, firstEntry))),
              (target) => [
                sum.set(added(sum.get, code.load('block', target))),
                code.store('block', target, sum),
              ],
            ),
          ]),
        ),
    ];
  });
  const fineVectorAt = (code: SparseCode, values: Float32Array, index: Code): Code =>
    code.recordAt({ values, width: shape.size }, index);
  const restrict = overRows('restrict', (code, _, own, group) => {
    const sum = code.hold('vector');
    const share = multiplied(
      code.load('vector', code.vectorAt(factors, own)),
      code.load('vector', fineVectorAt(code, fineVectors.residual, own)),
    );
    return code.using('address', code.vectorAt(coarseVectors.residual, group), (target) => [
      sum.set(added(share, code.load('vector', target))),
      code.store('vector', target, sum),
    ]);
  });
  const prolong = overRows('prolong', (code, row, own, group) => {
    const held = code.hold('vector');
    const given = code.load('vector', code.vectorAt(coarseVectors.correction, group));
    const mask = isBalance && code.load('vector', fineVectorAt(code, isBalance, row));
    return [
      held.set(mask ? multiplied(given, mask) : given),
      code.using('address', fineVectorAt(code, fineVectors.correction, own), (target) => [
        code.store('vector', target, held),
        times(shape.size - shape.dense, (i) =>
          i32.store(target, 4 * (shape.dense + i), i32.constant(0)),
        ),
      ]),
    ];
  });

  const [first, last] = [coarse.owned.start, coarse.owned.end].map(
    (row) => coarse.matrix.rowStart[row] * sums.width,
  );
  return {
    renew() {
      findFactors(fine, coarse, factors);
      sums.values.fill(0, first, last);
      sumRows();
      tied?.addColumns();
    },
    restrict() {
      coarseVectors.residual.fill(0);
      restrict();
    },
    prolong() {
      prolong();
      tied?.followDonors();
    },
  };
}
