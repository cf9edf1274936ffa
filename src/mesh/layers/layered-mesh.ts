import { assembleMesh } from '../assembly/assemble-mesh.ts';
import { disassembleMesh } from '../assembly/disassemble.ts';
import { cellsByZone, zoneLabels } from '../assembly/zones.ts';
import type { Mesh } from '../mesh.ts';
import { isSimplex } from '../shapes.ts';
import { keyOf, rimsOf, type Facet } from './facets.ts';
import type { Front } from './front.ts';
import { Blocks, FLAT_TYPES, layerCell, strip } from './layer-cells.ts';
import type { Columns } from './march.ts';
import type { Simplices } from './simplices.ts';

/**
 * Joins the layers and the mesh that they pushed back. A node of the wall keeps its number, and the
 * nodes above it get new ones.
 */
export function layeredMesh(
  original: Mesh,
  moved: Simplices,
  facets: readonly Facet[],
  front: Front,
  { counts, floors }: Columns,
): Mesh {
  const { dimension, nodeCount } = original;
  const starts = new Int32Array(counts.length + 1).fill(nodeCount);
  counts.forEach((count, column) => {
    starts[column + 1] = starts[column] + count;
  });
  const countAt = (node: number): number =>
    front.columns[node] < 0 ? 0 : counts[front.columns[node]];
  function over(node: number, level: number): number {
    const height = Math.min(level, countAt(node));
    return height === 0 ? node : starts[front.columns[node]] + height - 1;
  }
  const top = (node: number): number => over(node, floors.length);

  const points = new Float64Array(3 * starts[counts.length]);
  points.set(moved.points);
  front.nodes.forEach((node, column) => {
    for (let axis = 0; axis < 3; axis++) {
      points[3 * top(node) + axis] = moved.points[3 * node + axis];
      for (let level = 0; level < counts[column]; level++) {
        points[3 * over(node, level) + axis] = floors[level][3 * column + axis];
      }
    }
  });

  const blocks = new Blocks();
  const inZone = zoneLabels(original).names.map((names) => blocks.of(names));
  const simplex = dimension === 2 ? 'triangle' : 'tetrahedron';
  for (let cell = 0; cell < moved.count; cell++) {
    if (!moved.isGone(cell)) inZone[moved.zones[cell]](simplex, moved.cornersOf(cell).map(top));
  }
  front.facets.forEach(({ zone }, face) => {
    const feet = Array.from(front.columnsOf(face), (column) => front.nodes[column]);
    const count = Math.max(...feet.map(countAt));
    for (let level = 0, below = feet; level < count; level++) {
      const above = feet.map((node) => over(node, level + 1));
      inZone[zone](...layerCell(below, above));
      below = above;
    }
  });

  const frontRims = new Set(front.facets.flatMap((facet) => rimsOf(facet).map(keyOf)));
  for (const facet of facets) {
    const { nodes, groups, role } = facet;
    if (groups.length === 0) continue;
    const add = blocks.of(groups);
    add(FLAT_TYPES[nodes.length], role === 'guide' ? nodes.map(top) : nodes);
    if (role !== 'guide') continue;
    for (const rim of rimsOf(facet)) {
      const count = Math.max(...rim.map(countAt));
      if (count === 0 || !frontRims.has(keyOf(rim))) continue;
      const [a, b] = rim;
      for (let level = 0; level < count; level++) {
        const side =
          dimension === 2
            ? nodes.map((node) => over(a, node === a ? level : level + 1))
            : strip(over(a, level), over(b, level), over(b, level + 1), over(a, level + 1));
        add(FLAT_TYPES[side.length], side);
      }
    }
  }

  const others = cellsByZone(original).filter(({ type }) => !isSimplex(type));
  const raw = { ...disassembleMesh(original), points, blocks: [...blocks.toArray(), ...others] };
  return { ...assembleMesh(raw, 'The mesh with layers'), warnings: original.warnings };
}
