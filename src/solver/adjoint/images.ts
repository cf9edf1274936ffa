/** Periodic nodes, whether a shift or a turn leads from one to the other. */
import { rotated } from '../../mesh/rotations.ts';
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
