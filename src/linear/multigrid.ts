/**
 * A multigrid cycle as a preconditioner: a correction from the next coarser level, and then ILU on
 * what that leaves. ILU alone passes news only a few cells in an iteration, which is too slow for
 * a liquid's pressure along a pipe, and for any flow on a large mesh.
 */
import type { Team } from '../kernel/team.ts';
import { rowTotal } from './block-matrix.ts';
import type { BorrowedRoom } from './borrowed-room.ts';
import { CoarseLevel, type Level } from './coarse-level.ts';
import type { Fill } from './incomplete-lu.ts';
import { Gmres, type Operator } from './gmres.ts';
import { levelTransfer } from './level-transfer.ts';
import { packMatrix } from './pack-matrix.ts';
import { schwarzIlu, type FactoredMatrix } from './schwarz.ts';
import { vectorSpace } from './vector-space.ts';

/** A level with fewer rows than this for each thread is the last. */
const FEWEST_ROWS = 40;
/** So a level has about an eighth of the rows of the one before. A quarter saves no time. */
const PAIRINGS = 3;
/** A level with this many rows gets iterations of its own, to this goal. */
const KRYLOV_ROWS = 5000;
const COARSE_GOAL = { tolerance: 0.1, iterations: 2 };

/** An aggregate that lies wholly on a wall, or in a halo, lacks equations. */
function fillDiagonal({ matrix, owned }: Level): void {
  const { blocks, slots, diagonalEntries, shape } = matrix;
  for (let row = owned.start; row < owned.end; row++) {
    const first = slots[diagonalEntries[row]] * blocks.width;
    for (let i = 0; i < shape.dense; i++) blocks.values[first + i * (shape.dense + 1)] ||= 1;
  }
}

/** The cycle from a coarse level down. The level is packed if the one above is. */
function coarseCycle(team: Team, coarse: Level, fill: Fill, packs: boolean): FactoredMatrix {
  const packed = packs ? packMatrix(team, coarse.matrix, coarse.owned) : undefined;
  const { matrix } = packed ?? coarse;
  const cycle = multigrid(team, { ...coarse, matrix }, fill);
  return {
    ...cycle,
    factor() {
      fillDiagonal(coarse);
      packed?.pack();
      cycle.factor();
    },
  };
}

/**
 * A single coarse cycle can overshoot, and loses a little on each level. So a few iterations of
 * GMRES solve each level that is worth their sums over the team. That is the K-cycle of Notay and
 * Vassilevski, Recursive Krylov-based multigrid cycles, https://doi.org/10.1002/nla.542
 */
function coarseSolver(team: Team, { matrix, owned }: Level, cycle: FactoredMatrix): Operator {
  if (rowTotal(matrix) < KRYLOV_ROWS) return cycle.precondition;
  const gmres = new Gmres(team, (owned.end - owned.start) * matrix.shape.size);
  return (input, output) => void gmres.solve(cycle, input, output, COARSE_GOAL);
}

/**
 * The team calls it together, and each of the functions that it returns. `fill` is that of ILU on
 * the coarse levels, and the `room` is as for `schwarzIlu`.
 */
export function multigrid(
  team: Team,
  level: Level,
  fill: Fill,
  smoother: FactoredMatrix = schwarzIlu(team, level.matrix, level.owned, level.sweep, fill),
  room?: BorrowedRoom,
): FactoredMatrix {
  const rowCount = rowTotal(level.matrix);
  if (rowCount < FEWEST_ROWS * team.size) return smoother;
  const coarse = new CoarseLevel(team, level, PAIRINGS);
  if (rowTotal(coarse.matrix) > rowCount / 2) return smoother;
  const cycle = coarseCycle(team, coarse, fill, level.matrix.packing !== undefined);

  const [space, coarseSpace] = [level, coarse].map(({ owned, matrix }) =>
    vectorSpace(team.arena, (owned.end - owned.start) * matrix.shape.size, room),
  );
  const [vectors, coarseVectors] = [space, coarseSpace].map((each) => ({
    residual: each.create(),
    correction: each.create(),
  }));
  const { residual, correction } = vectors;
  const image = space.create();
  const solveCoarse = coarseSolver(team, coarse, cycle);
  const transfer = levelTransfer(team, level, coarse, vectors, coarseVectors);
  return {
    factor() {
      transfer.renew();
      smoother.factor();
      cycle.factor();
    },
    precondition(input, output) {
      space.copy(residual, input);
      transfer.restrict();
      solveCoarse(coarseVectors.residual, coarseVectors.correction);
      transfer.prolong();
      smoother.multiplyAny(correction, image);
      smoother.precondition(space.sumOnto([residual, image], [1, -1]), output);
      space.sumOnto([output, correction], [1, 1]);
    },
    multiply(_, output) {
      smoother.multiply(residual, output);
      space.sumOnto([output, image], [1, 1]);
    },
    multiplyAny: smoother.multiplyAny,
  };
}
