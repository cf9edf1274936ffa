import { elementCount, type CellType, type Mesh } from '../mesh/mesh.ts';
import type { Model } from '../physics/conditions.ts';

/** Edges and diagonals that a cell brings to the inside of a large mesh. */
const EDGES: Readonly<Record<CellType, number>> = { triangle: 1.5, quadrilateral: 2, tetrahedron: 1.25, pyramid: 1.9, prism: 2, hexahedron: 3 };
const DIAGONALS: Readonly<Record<CellType, number>> = { triangle: 0, quadrilateral: 2, tetrahedron: 0, pyramid: 1, prism: 3, hexahedron: 10 };

/** The bytes that solving on a mesh takes, roughly. */
export function estimateMemory(mesh: Mesh, model: Model): number {
  const { dimension, nodeCount } = mesh;
  const [edges, diagonals] = [EDGES, DIAGONALS].map((counts) => mesh.cells.reduce((total, block) => total + counts[block.type] * elementCount(block), 0));
  const unknowns = dimension + (model === 'sa' ? 3 : 2);
  const blocks = 3 * (nodeCount + 2 * edges) * (4 * unknowns ** 2 + 8);
  const vectors = nodeCount * unknowns * (5 * 8 + 85 * 4);
  const geometry = edges * (36 + 8 * dimension) + nodeCount * 8 * dimension * (2 * dimension + 4);
  const viscous = model === 'euler' ? 0 : (edges + diagonals) * (8 * dimension ** 2 + 12) + nodeCount * 8 * dimension * (2 * dimension + 3);
  return blocks + vectors + geometry + viscous;
}
