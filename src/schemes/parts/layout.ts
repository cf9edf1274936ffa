import type { Numbering } from '../../kernel/numbering.ts';
import type { Dual } from '../../mesh/dual.ts';
import type { Halo } from '../../mesh/halo-mesh.ts';
import type { Mesh, NodeSet } from '../../mesh/mesh.ts';
import { nodeGraph, type NodeGraph } from '../../mesh/node-graph.ts';
import { networkOf, withoutStreamwiseLines, type Network } from '../../mesh/lines.ts';
import { eliminationOrder } from '../../mesh/ordering.ts';
import { countOfParts, partitionLines, type Parts } from '../../mesh/partition.ts';
import {
  joinInterfaces,
  periodicDual,
  type PeriodicDual,
  type Periodicity,
} from '../../mesh/periodic-dual.ts';

/** What ties the layout of one rank's piece of a mesh to the whole. See `layoutCutter`. */
export interface Piece {
  readonly numbering: Numbering;
  /** Each node's number in the whole mesh. They rise. */
  readonly globalNodes: Int32Array;
  /** The cells that its files of the solution have. Each cell of the mesh is in one piece's. */
  readonly shownCells: Int32Array;
  /** All the walls of the whole mesh, since the nearest may be another rank's. */
  readonly walls: Mesh;
}

/**
 * How a mesh is shared among threads. The solver numbers nodes by rows: part after part, each in
 * the order of elimination.
 */
export interface Layout<Nodes extends NodeSet = Mesh> {
  readonly mesh: Nodes;
  /** Periodic patches close nothing. */
  readonly dual: Dual;
  /** In the mesh's own numbers. */
  readonly graph: NodeGraph;
  /**
   * On a periodic mesh a node and its images share a row, so there are fewer rows than nodes. The
   * rows are built from these.
   */
  readonly periodic?: { readonly dual: PeriodicDual; readonly graph: NodeGraph };
  /** Where the mesh is a sector of a wheel, to which a halo has been added. */
  readonly halo?: Halo;
  readonly nodeOfRow: Int32Array;
  readonly rowOfNode: Int32Array;
  /** The first row of each part, and the end of the last. */
  readonly partStart: Int32Array;
  /** All rows in the order of elimination, which runs across parts. */
  readonly sweep: Int32Array;
  /** Where it is one rank's piece of a larger mesh. */
  readonly piece?: Piece;
}

/** The duals and the edges of the nodes that have rows, in the mesh's own numbers. */
export function rowGeometry(layout: Layout<NodeSet>): {
  dual: Omit<Dual, 'boundaries'>;
  graph: NodeGraph;
} {
  return layout.periodic ?? layout;
}

/** The part of a node's dual that counts in sums over the domain. Only a halo makes it less than 1. */
export const shareOf = ({ halo }: Layout<NodeSet>, node: number): number => halo?.shares[node] ?? 1;

/** Gives a node and its periodic images the sum of their records. */
export function sumOverImages({ periodic }: Layout, values: Float64Array, width = 1): Float64Array {
  const originals = periodic?.dual.originals ?? [];
  for (let i = 0; i < originals.length * width; i++) {
    const original = originals[Math.floor(i / width)] * width + (i % width);
    if (original !== i) values[original] += values[i];
  }
  for (let i = 0; i < originals.length * width; i++) {
    values[i] = values[originals[Math.floor(i / width)] * width + (i % width)];
  }
  return values;
}

const NO_TERMS = {
  nodes: new Int32Array(0),
  sources: new Int32Array(0),
  normals: new Float64Array(0),
};

/** What follows from the edges of a mesh alone, without their faces. */
export interface Arrangement extends Network {
  /** All nodes in the order of elimination. */
  readonly order: Int32Array;
  /** The lines that no cut may cross, and the part of each. */
  readonly lineOf: Int32Array;
  readonly partOfLine: Int32Array;
}

/** `walls` has lists of the nodes on walls. */
export function arrangeNodes(
  mesh: NodeSet,
  edges: Int32Array,
  parts: Parts,
  walls: readonly Int32Array[],
  flowDirection: readonly number[],
): Arrangement {
  const { graph, lines } = networkOf(mesh, edges);
  const unbroken = withoutStreamwiseLines(mesh, lines, walls, flowDirection);
  return {
    graph,
    lines,
    order: eliminationOrder(mesh, graph, walls, flowDirection),
    lineOf: unbroken.lineOf,
    partOfLine: partitionLines(mesh, graph, unbroken, parts),
  };
}

export function layOut<Nodes extends NodeSet>(
  mesh: Nodes,
  dual: Dual,
  parts: Parts,
  wallPatches: readonly number[],
  flowDirection: readonly number[],
  periodicity?: Periodicity,
  arrangement?: Arrangement,
): Layout<Nodes> {
  const walls = wallPatches.map((patch) => dual.boundaries[patch].nodes);
  const {
    graph,
    order: allNodes,
    lineOf,
    partOfLine,
  } = arrangement ?? arrangeNodes(mesh, dual.edges, parts, walls, flowDirection);
  const partCount = countOfParts(parts);
  const joined = periodicity && periodicDual(mesh, dual, periodicity);
  const order = joined ? allNodes.filter((node) => joined.originals[node] === node) : allNodes;

  const partStart = new Int32Array(partCount + 1);
  for (let step = 0; step < order.length; step++) {
    partStart[partOfLine[lineOf[order[step]]] + 1]++;
  }
  for (let part = 0; part < partCount; part++) partStart[part + 1] += partStart[part];
  const nextRow = partStart.slice();
  const nodeOfRow = new Int32Array(order.length);
  const sweep = new Int32Array(order.length);
  const rowOfNode = new Int32Array(mesh.nodeCount);
  for (let step = 0; step < order.length; step++) {
    sweep[step] = nextRow[partOfLine[lineOf[order[step]]]]++;
    rowOfNode[order[step]] = sweep[step];
    nodeOfRow[sweep[step]] = order[step];
  }
  const layout = { mesh, dual, graph, nodeOfRow, rowOfNode, partStart, sweep };
  if (!joined) return layout;
  return {
    ...layout,
    dual: {
      ...dual,
      interfaces: dual.interfaces && joinInterfaces(dual.interfaces, mesh, joined.originals),
      boundaries: dual.boundaries.map((closure, patch) =>
        periodicity.patches.includes(patch) ? NO_TERMS : closure,
      ),
    },
    periodic: { dual: joined, graph: nodeGraph(mesh.nodeCount, joined.edges) },
    rowOfNode: joined.originals.map((node) => rowOfNode[node]),
  };
}
