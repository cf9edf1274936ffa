/** Periodic nodes, whether a shift or a turn leads from one to the other. */
import { centreOf } from '../../mesh/geometry.ts';
import { pointOf } from '../../mesh/node-images.ts';
import type { Refinement } from '../../mesh/refinement/refine-mesh.ts';
import { rotated } from '../../mesh/rotations.ts';
import { add, subtract } from '../../mesh/vectors.ts';
import type { FlowSettings } from '../../problem/problem.ts';
import type { Layout } from '../../schemes/parts/layout.ts';

/** For each node, that of which it is an image, or itself. */
export function originalsOf({ mesh, halo, periodic }: Layout): Int32Array {
  return new Int32Array(mesh.nodeCount).map((_, node) => {
    const donor = halo?.donors[node] ?? node;
    return periodic?.dual.originals[donor] ?? donor;
  });
}

function turned({ halo }: Layout, turns: number, vector: number[]): number[] {
  if (!halo || !turns) return vector;
  const turn = { ...halo.rotation, center: [0, 0, 0], angle: turns * halo.rotation.angle };
  return rotated(turn, [vector[0], vector[1], vector[2] ?? 0]).slice(0, vector.length);
}

/** A vector at a node's original, as it is at the node. */
export const turnedToImage = (layout: Layout, node: number, vector: number[]): number[] =>
  turned(layout, layout.halo?.turns[node] ?? 0, vector);

/**
 * Refinement curves each periodic side by itself. This moves the new nodes of one onto the images
 * of the other's. `layout` is that of the mesh that was refined.
 */
export function matchImages(
  { mesh, starts, parents }: Refinement,
  layout: Layout,
  { boundaries }: FlowSettings,
): void {
  const originals = originalsOf(layout);
  const onSides = mesh.patches
    .filter((_, patch) => boundaries[patch].condition.type === 'periodic')
    .flatMap(({ faces }) => faces.flatMap(({ nodes }) => [...nodes]));
  const offsets = new Map<string, number[]>();
  for (const node of new Set(onSides)) {
    const own = parents.subarray(starts[node], starts[node + 1]);
    const key = own
      .map((parent) => originals[parent])
      .sort()
      .join();
    const turns = own.map((parent) => layout.halo?.turns[parent] ?? 0).find(Boolean) ?? 0;
    const middle = centreOf(mesh, own);
    const offset =
      offsets.get(key) ?? turned(layout, -turns, subtract(pointOf(mesh, node), middle));
    offsets.set(key, offset);
    mesh.coordinates.set(add(middle, turned(layout, turns, offset)), node * mesh.dimension);
  }
}
