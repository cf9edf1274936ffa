import type { Mesh } from '../mesh/mesh.ts';
import { totalCount } from '../mesh/shapes.ts';
import { linearSettings } from '../linear/linear-settings.ts';

/** The cells in a node's augmented stencil, for each cell that meets at it. */
const STENCIL_GROWTH = 8.5;
/** For what threads hold twice along their cuts. */
const MARGIN = 1.05;

/**
 * As `estimateMemory`, for the largest of the cell-centred schemes. The others take up to a tenth
 * less.
 */
export function estimateCellMemory(mesh: Mesh): { arena: number; beside: number } {
  const cells = totalCount(mesh.cells);
  const { outer, inner } = linearSettings({ dimension: 3 });
  // A cell has five unknowns, two faces of its own, and five blocks of the matrix.
  const matrix = 5 * 108 + 160;
  const vectors = 5 * (5 * 8 + 4 * (9 + 2 * (outer.iterations + inner.iterations)));
  const geometry = 300;
  const sides = 200;
  const massAndLimiter = 176;
  const stencils = 4 * STENCIL_GROWTH * 28;
  return {
    arena:
      MARGIN *
      (cells * (matrix + vectors + geometry + sides + massAndLimiter + stencils) +
        450 * mesh.nodeCount),
    beside: 400 * cells + 300 * mesh.nodeCount,
  };
}
