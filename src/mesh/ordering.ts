import type { Mesh } from './mesh.ts';
import type { NodeGraph } from './node-graph.ts';
import type { Lines } from './ordering-lines.ts';

function farthestUnplaced({ coordinates, dimension, nodeCount }: Mesh, direction: readonly number[], isPlaced: (node: number) => boolean): number {
  let [farthest, reach] = [-1, -Infinity];
  for (let node = 0; node < nodeCount; node++) {
    let along = 0;
    for (let axis = 0; axis < dimension; axis++) along += direction[axis] * coordinates[node * dimension + axis];
    if (along > reach && !isPlaced(node)) {
      farthest = node;
      reach = along;
    }
  }
  return farthest;
}

/** Reverse Cuthill-McKee on whole lines, ending downstream, so that elimination follows the flow. */
export function eliminationOrder(mesh: Mesh, graph: NodeGraph, lines: Lines, flowDirection: readonly number[]): Int32Array {
  const order = new Int32Array(mesh.nodeCount);
  const isPlaced = new Uint8Array(lines.start.length);
  let placed = 0;

  function placeLineOf(node: number): void {
    const line = lines.lineOf[node];
    if (isPlaced[line]) return;
    isPlaced[line] = 1;
    for (let entry = lines.start[line]; entry < lines.start[line + 1]; entry++) order[placed++] = lines.nodes[entry];
  }

  for (let visited = 0; visited < mesh.nodeCount; visited++) {
    if (visited === placed) placeLineOf(farthestUnplaced(mesh, flowDirection, (node) => isPlaced[lines.lineOf[node]] === 1));
    const node = order[visited];
    for (let entry = graph.start[node]; entry < graph.start[node + 1]; entry++) placeLineOf(graph.neighbours[entry]);
  }
  return order.reverse();
}
