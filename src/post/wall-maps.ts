/** How a density on the walls is made fit to look at. Its arrays have a record for every node. */
import { CORNER_COUNT, type Mesh } from '../mesh/mesh.ts';

export interface WallShares {
  /** Zero off the walls. */
  readonly areas: Float64Array;
  /** Of unit length, with three components. */
  readonly normals: Float64Array;
}

/** Nothing is evened out across a sharper bend than the angle with this cosine. */
const LEAST_ALIGNMENT = 0.7;
const PASSES = 2;
/** Of the walls' area, where a map's values lie off its scale. */
const PEAK_SHARE = 0.1;

/** The two nodes of each side of each wall face, one pair after another. */
function smoothSides({ patches }: Mesh, { areas, normals }: WallShares): number[] {
  const alignment = (a: number, b: number): number =>
    [0, 1, 2].reduce((sum, axis) => sum + normals[3 * a + axis] * normals[3 * b + axis], 0);
  const sides: number[] = [];
  for (const { type, nodes } of patches.flatMap(({ faces }) => faces)) {
    const corners = CORNER_COUNT[type];
    for (let at = 0; at < nodes.length; at++) {
      const a = nodes[at];
      const b = nodes[at % corners === corners - 1 ? at + 1 - corners : at + 1];
      if (areas[a] > 0 && areas[b] > 0 && alignment(a, b) > LEAST_ALIGNMENT) sides.push(a, b);
    }
  }
  return sides;
}

/**
 * Takes out what alternates from node to node. Neighbours only exchange with each other, so the
 * integral over the walls stays as it was.
 */
export function evenedAlongWalls(
  mesh: Mesh,
  shares: WallShares,
  density: Float64Array,
): Float64Array {
  const { areas } = shares;
  const sides = smoothSides(mesh, shares);
  const counts = new Int32Array(mesh.nodeCount);
  for (const node of sides) counts[node]++;
  let values = density;
  for (let pass = 0; pass < PASSES; pass++) {
    const next = values.slice();
    for (let at = 0; at < sides.length; at += 2) {
      const a = sides[at];
      const b = sides[at + 1];
      const weight = 0.5 * Math.min(areas[a] / counts[a], areas[b] / counts[b]);
      const passed = weight * (values[b] - values[a]);
      next[a] += passed / areas[a];
      next[b] -= passed / areas[b];
    }
    values = next;
  }
  return values;
}

/** A density can have no limit at a sharp edge, where the nodes crowd, so this goes by area. */
export function usualSizeOf({ areas }: WallShares, density: Float64Array): number {
  let rest = PEAK_SHARE * areas.reduce((sum, area) => sum + area, 0);
  const usual = [...areas.keys()]
    .filter((node) => areas[node] > 0)
    .sort((a, b) => Math.abs(density[b]) - Math.abs(density[a]))
    .find((node) => {
      rest -= areas[node];
      return rest < 0;
    });
  return usual === undefined ? 0 : Math.abs(density[usual]);
}
