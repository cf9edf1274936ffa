/**
 * A multigrid cycle as a preconditioner: a correction from the next coarser level, and then ILU on
 * what that leaves. ILU alone passes news only a few cells in an iteration, which is too slow for
 * a liquid's pressure along a pipe, and for any flow on a large mesh.
 */
import type { Team } from '../kernel/team.ts';
import { rowTotal } from './block-matrix.ts';
import { CoarseLevel, type Level } from './coarse-level.ts';
import { levelTransfer } from './level-transfer.ts';
import { schwarzIlu, type FactoredMatrix } from './schwarz.ts';
import { vectorSpace } from './vector-space.ts';

/** A level with fewer rows than this for each thread is the last. */
const FEWEST_ROWS = 40;
/** So a level has about an eighth of the rows of the one before. A quarter saves no time. */
const PAIRINGS = 3;

/** An aggregate that lies wholly on a wall, or in a halo, lacks equations. */
function smootherOf(team: Team, { matrix, owned, sweep }: Level, fill: number): FactoredMatrix {
  const ilu = schwarzIlu(team, matrix, owned, sweep, fill);
  const { blocks, slots, diagonalEntries, shape } = matrix;
  return {
    ...ilu,
    factor() {
      for (let row = owned.start; row < owned.end; row++) {
        const first = slots[diagonalEntries[row]] * blocks.width;
        for (let i = 0; i < shape.dense; i++) blocks.values[first + i * (shape.dense + 1)] ||= 1;
      }
      ilu.factor();
    },
  };
}

/**
 * The team calls it together, and each of the functions that it returns. `fill` is that of ILU on
 * the coarse levels.
 */
export function multigrid(
  team: Team,
  level: Level,
  fill: number,
  smoother = smootherOf(team, level, fill),
): FactoredMatrix {
  const rowCount = rowTotal(level.matrix);
  if (rowCount < FEWEST_ROWS * team.size) return smoother;
  const coarse = new CoarseLevel(team, level, PAIRINGS);
  if (rowTotal(coarse.matrix) > rowCount / 2) return smoother;
  const cycle = multigrid(team, coarse, fill);

  const [space, coarseSpace] = [level, coarse].map(({ owned, matrix }) =>
    vectorSpace(team.arena, (owned.end - owned.start) * matrix.shape.size),
  );
  const [vectors, coarseVectors] = [space, coarseSpace].map((each) => ({
    residual: each.create(),
    correction: each.create(),
  }));
  const { residual, correction } = vectors;
  const image = space.create();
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
      cycle.precondition(coarseVectors.residual, coarseVectors.correction);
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
