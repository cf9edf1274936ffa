import type { SizeAlong } from '../../mesh/adaptation/optimal-metric.ts';
import { keyOf, rimsOf } from '../../mesh/layers/facets.ts';
import { tripleAt } from '../../mesh/layers/triples.ts';
import { CORNER_COUNT, type Patch } from '../../mesh/mesh.ts';
import { SMOOTH_COSINE } from '../../mesh/refinement/edges.ts';
import { add, cross, dot, norm, subtract, unit } from '../../mesh/vectors.ts';
import type { FlowProblem } from '../../problem/problem.ts';

/** A round rim gets so many edges for the cube root of the mesh's nodes. */
const EDGES_AROUND = 2;

/** Each node on the rim of a patch, with its neighbours along it. */
function rimOf({ faces }: Patch): Map<number, number[]> {
  const edges = new Map<string, number[]>();
  for (const { type, nodes } of faces) {
    for (let at = 0; at < nodes.length; at += CORNER_COUNT[type]) {
      for (const edge of rimsOf({ nodes: [...nodes.subarray(at, at + CORNER_COUNT[type])] })) {
        if (!edges.delete(keyOf(edge))) edges.set(keyOf(edge), edge);
      }
    }
  }
  const beside = new Map<number, number[]>();
  for (const edge of edges.values()) {
    edge.forEach((node, k) => beside.set(node, [...(beside.get(node) ?? []), edge[1 - k]]));
  }
  return beside;
}

/**
 * The longest edges along the curved rims of 3D inflows. A polygon lets in less than its curve
 * would, which changes the whole flow, and no derivative of the flow shows it.
 */
export function rimLengths({ mesh, settings }: FlowProblem, nodes: number): SizeAlong[] {
  if (mesh.dimension === 2) return [];
  const mostTurn = (2 * Math.PI) / (EDGES_AROUND * Math.cbrt(nodes));
  return mesh.patches
    .filter((_, k) => settings.boundaries[k].condition.type === 'inflow')
    .flatMap((patch) => [...rimOf(patch)])
    .flatMap(([node, [p, q]]) => {
      const [before, here, after] = [p, node, q].map((each) => tripleAt(mesh.coordinates, each));
      const u = subtract(here, before);
      const v = subtract(after, here);
      const turn = Math.atan2(norm(cross(u, v)), dot(u, v));
      if (!turn || Math.cos(turn) < SMOOTH_COSINE) return [];
      const radius = (norm(u) + norm(v)) / (2 * turn);
      return { node, direction: unit(add(u, v)), size: mostTurn * radius };
    });
}
