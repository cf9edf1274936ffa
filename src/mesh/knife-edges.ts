import type { Dual } from './dual.ts';
import { lengthOf } from './geometry.ts';

/** A node's net area on a patch, over that of a cube of its volume, below which its faces cancel. */
const CANCELLED = 0.01;

/** Whether some patches have the free rim of a wall of no thickness, at a node that `counts`. */
export function hasKnifeEdge(
  { boundaries, volumes }: Dual,
  dimension: number,
  patches: readonly number[],
  counts: (node: number) => boolean = () => true,
): boolean {
  const net = new Float64Array(dimension);
  return patches.some((patch) => {
    const { nodes, normals } = boundaries[patch];
    for (let term = 0; term < nodes.length; term++) {
      for (let axis = 0; axis < dimension; axis++) net[axis] += normals[term * dimension + axis];
      if (term + 1 < nodes.length && nodes[term + 1] === nodes[term]) continue;
      const area = lengthOf(net, 0, dimension);
      const isCancelled = area < CANCELLED * volumes[nodes[term]] ** (1 - 1 / dimension);
      if (isCancelled && counts(nodes[term])) return true;
      net.fill(0);
    }
    return false;
  });
}
