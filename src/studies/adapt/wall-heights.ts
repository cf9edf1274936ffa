import { normalOf } from '../../mesh/adaptation/boundary-shape.ts';
import type { SizeAlong } from '../../mesh/adaptation/optimal-metric.ts';
import { spatialPoints } from '../../mesh/geometry.ts';
import { tripleAt } from '../../mesh/layers/triples.ts';
import { CORNER_COUNT, type Mesh } from '../../mesh/mesh.ts';
import { NearestSurface } from '../../mesh/nearest-surface.ts';
import { cellAt } from '../../mesh/shapes.ts';
import { dot, subtract, unit } from '../../mesh/vectors.ts';

const patchesNamed = ({ patches }: Mesh, names: readonly string[]): number[] =>
  [...patches.keys()].filter((patch) => names.includes(patches[patch].name));

/** Each node of each face of some walls, with the face's normal and the height of its cell. */
function cellsOnWalls(mesh: Mesh, walls: readonly string[]): SizeAlong[] {
  const points = spatialPoints(mesh);
  return patchesNamed(mesh, walls).flatMap((patch) => {
    const { faces, cells } = mesh.patches[patch];
    return faces.flatMap(({ type, nodes }, block) =>
      [...cells[block]].flatMap((cell, face) => {
        const count = CORNER_COUNT[type];
        const corners = [...nodes.subarray(face * count, (face + 1) * count)];
        const places = corners.map((node) => tripleAt(points, node));
        const normal = unit(normalOf(places));
        const heights = [...cellAt(mesh.cells, cell).nodes].map((node) =>
          Math.abs(dot(subtract(tripleAt(points, node), places[0]), normal)),
        );
        return corners.map((node) => ({ node, direction: normal, size: Math.max(...heights) }));
      }),
    );
  });
}

/**
 * The heights of the first mesh's cells on the walls, at the wall nodes of a later mesh. Keeping to
 * them keeps y+ where a wall has no layers.
 */
export function wallHeights(first: Mesh, mesh: Mesh, walls: readonly string[]): SizeAlong[] {
  const patches = patchesNamed(first, walls);
  if (!patches.length) return [];
  const heights = new Float64Array(first.nodeCount);
  for (const { node, size } of cellsOnWalls(first, walls)) {
    heights[node] = Math.max(heights[node], size);
  }
  const nearest = new NearestSurface(first, patches);
  const points = spatialPoints(mesh);
  return cellsOnWalls(mesh, walls).map(({ node, direction }) => {
    nearest.find(points.subarray(3 * node, 3 * node + 3));
    const { nodes, weights } = nearest;
    const size = weights.reduce((sum, weight, k) => sum + weight * heights[nodes[k]], 0);
    return { node, direction, size };
  });
}
