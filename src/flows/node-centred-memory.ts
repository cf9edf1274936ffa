import { storedLength } from '../linear/block-matrix.ts';
import { semitransparentCount } from '../mesh/control-volumes.ts';
import { nodeControlVolumes } from '../problem/numerics.ts';
import type { Numerics } from '../problem/problem.ts';
import { elementCount, type CellType, type Mesh } from '../mesh/mesh.ts';
import {
  turbulenceDoubles,
  turbulenceFacts,
  type ModelChoice,
} from '../physics/turbulence-models.ts';
import { EDGE_SCHEMES, isEdgeScheme } from '../physics/edge-schemes.ts';
import { extraSchemeBytes } from '../schemes/node-centred/scheme-memory.ts';
import type { ViscousChoice } from '../schemes/node-centred/viscous-methods.ts';
import { cellMethodBytes } from '../schemes/node-centred/viscous/cell-memory.ts';
import { gainsByCoarseLevels, linearSettings } from '../linear/linear-settings.ts';

/** Edges and diagonals that a cell brings to the inside of a large mesh. */
const EDGES: Readonly<Record<CellType, number>> = {
  triangle: 1.5,
  quadrilateral: 2,
  tetrahedron: 1.2,
  pyramid: 1.9,
  prism: 2,
  hexahedron: 3,
};
const DIAGONALS: Readonly<Record<CellType, number>> = {
  triangle: 0,
  quadrilateral: 2,
  tetrahedron: 0,
  pyramid: 1,
  prism: 3,
  hexahedron: 10,
};
/** Measured for a gas on hexahedra. A liquid's smaller blocks leave room for its own. */
const COARSE_LEVEL_BYTES = 230;
/** For the boundary, and for what threads hold twice along their cuts. */
const MARGIN = 1.08;

/**
 * The bytes that solving on a mesh takes: in the memory that the kernels address, and beside it for
 * the mesh and the results.
 */
export function estimateMemory(
  mesh: Mesh,
  physics: ModelChoice,
  choice: ViscousChoice & Pick<Numerics, 'controlVolumes'> = { viscous: 'ebv' },
  scheme?: string,
): { arena: number; beside: number } {
  const { dimension, nodeCount } = mesh;
  const { model } = physics;
  const [ofCells, allDiagonals] = [EDGES, DIAGONALS].map((counts) =>
    mesh.cells.reduce((total, block) => total + counts[block.type] * elementCount(block), 0),
  );
  // The diagonals of semitransparent cells are edges to the scheme.
  const kind = nodeControlVolumes(
    { ...choice, scheme: isEdgeScheme(scheme) ? scheme : 'umuscl' },
    mesh,
  );
  const promoted = mesh.cells.reduce(
    (total, block) => total + DIAGONALS[block.type] * semitransparentCount(mesh, block, kind),
    0,
  );
  const edges = ofCells + promoted;
  const diagonals = allDiagonals - promoted;
  const turbulenceCount = turbulenceFacts(physics)?.equations.length ?? 0;
  const shape = { size: dimension + 2 + turbulenceCount, dense: dimension + 2 };
  const isWide = model !== 'euler' && choice.viscousJacobian === 'full' && diagonals > 0;
  const pairs = edges + (isWide ? diagonals : 0);
  const { fill, outer, inner } = linearSettings({
    dimension,
    isWide,
    hasFronts: physics.transition,
  });
  const blockBytes = 4 * storedLength(shape);

  const matrix = (nodeCount + 2 * pairs) * (blockBytes + (isWide ? 24 : 8));
  const factors =
    nodeCount * (blockBytes + 28) +
    (fill === 'dilu' ? 16 * edges : (2 + fill) * pairs * (blockBytes + 8));
  const coarseLevels = gainsByCoarseLevels(dimension, nodeCount)
    ? COARSE_LEVEL_BYTES * nodeCount
    : 0;
  // The inner GMRES lies mostly in the scheme's scratch, and the outer in what packing frees of the
  // matrix. Only half of that counts, since a sector's matrix is not packed.
  const freed = isWide ? 0 : (edges * blockBytes) / 2;
  const krylov = Math.max(nodeCount * shape.size * 8 * (outer.iterations + 1) - freed, 0);
  const vectors = krylov + nodeCount * shape.size * (5 * 8 + 4 * (1 + 2 * inner.iterations));
  const convection =
    edges * (36 + 8 * dimension) + nodeCount * 8 * (3 + dimension * (1.5 * dimension + 3.5));
  const couplings =
    (edges + diagonals) * 2 * dimension * (dimension + 1) +
    12 * diagonals +
    cellMethodBytes(mesh, choice);
  const diffusion =
    model === 'euler'
      ? 0
      : couplings + 8 * dimension * edges + nodeCount * 8 * (5 + dimension * (dimension + 1.5));
  const turbulence = nodeCount * 8 * turbulenceDoubles(physics, dimension);
  const highOrder = isEdgeScheme(scheme)
    ? extraSchemeBytes(EDGE_SCHEMES[scheme], dimension, nodeCount, edges)
    : 0;
  const cells = mesh.cells.reduce((total, { nodes }) => total + nodes.byteLength, 0);
  return {
    arena:
      MARGIN *
      (matrix + factors + coarseLevels + vectors + convection + highOrder + diffusion + turbulence),
    beside: 2 * cells + edges * (24 + 8 * dimension) + 150 * nodeCount,
  };
}
