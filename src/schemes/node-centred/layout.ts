import type { Dual } from '../../mesh/dual.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { inversePermutation, nodeGraph, type NodeGraph } from '../../mesh/node-graph.ts';
import { findLines } from '../../mesh/lines.ts';
import { eliminationOrder } from '../../mesh/ordering.ts';
import { partitionLines } from '../../mesh/partition.ts';

/** How a mesh is shared among threads. The solver numbers nodes by rows: part after part, each in the order of elimination. */
export interface Layout {
  readonly mesh: Mesh;
  readonly dual: Dual;
  /** In the mesh's own numbers. */
  readonly graph: NodeGraph;
  readonly nodeOfRow: Int32Array;
  readonly rowOfNode: Int32Array;
  /** The first row of each part, and the end of the last. */
  readonly partStart: Int32Array;
  /** All rows in the order of elimination, which runs across parts. */
  readonly sweep: Int32Array;
}

export function layOut(mesh: Mesh, dual: Dual, partCount: number, wallPatches: readonly number[], flowDirection: readonly number[]): Layout {
  const graph = nodeGraph(mesh.nodeCount, dual.edges);
  const lines = findLines(mesh, graph);
  const partOfLine = partitionLines(mesh, graph, lines, partCount);
  const order = eliminationOrder(mesh, graph, wallPatches.map((patch) => dual.boundaries[patch].nodes), flowDirection);

  const partStart = new Int32Array(partCount + 1);
  for (let line = 0; line < partOfLine.length; line++) partStart[partOfLine[line] + 1] += lines.start[line + 1] - lines.start[line];
  for (let part = 0; part < partCount; part++) partStart[part + 1] += partStart[part];
  const nextRow = partStart.slice();
  const [nodeOfRow, sweep] = [new Int32Array(mesh.nodeCount), new Int32Array(mesh.nodeCount)];
  for (let step = 0; step < order.length; step++) {
    sweep[step] = nextRow[partOfLine[lines.lineOf[order[step]]]]++;
    nodeOfRow[sweep[step]] = order[step];
  }
  return { mesh, dual, graph, nodeOfRow, rowOfNode: inversePermutation(nodeOfRow), partStart, sweep };
}
