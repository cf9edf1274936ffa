import type { Mesh } from '../mesh.ts';
import { pointOf } from '../node-images.ts';
import { Images, type PeriodicSides } from '../periodic-images.ts';

/**
 * Refinement curves each periodic side by itself. This moves the new nodes of one onto the images
 * of the other's.
 */
export function matchSides(
  coarse: Mesh,
  { mesh, starts, parents }: { mesh: Mesh; starts: Int32Array; parents: Int32Array },
  sides: PeriodicSides,
): void {
  const images = new Images(coarse, sides);
  const parentsOf = (node: number): number[] => [
    ...parents.subarray(starts[node], starts[node + 1]),
  ];
  const keyOf = (nodes: readonly number[]): string => nodes.toSorted((a, b) => a - b).join();
  const unplaced = new Map(
    mesh.patches
      .filter(({ name }) => sides.patches.includes(name))
      .flatMap(({ faces }) => faces.flatMap(({ nodes }) => [...nodes]))
      .filter((node) => node >= coarse.nodeCount)
      .map((node) => [keyOf(parentsOf(node)), node]),
  );
  function placeImagesOf(node: number): void {
    for (const { nodes, carry } of images.ofNodes(parentsOf(node))) {
      const image = unplaced.get(keyOf(nodes));
      if (image === undefined) continue;
      unplaced.delete(keyOf(nodes));
      const point = carry([...pointOf(mesh, node), 0].slice(0, 3)).slice(0, mesh.dimension);
      mesh.coordinates.set(point, image * mesh.dimension);
      placeImagesOf(image);
    }
  }
  for (const [key, node] of unplaced) {
    unplaced.delete(key);
    placeImagesOf(node);
  }
}
