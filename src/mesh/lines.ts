import type { NodeSet } from './mesh.ts';
import { nodeGraph, type NodeGraph } from './node-graph.ts';

/**
 * Lines of nodes along the short edges of stretched cells, such as those normal to a wall in a
 * boundary layer. Every node is in exactly one line, which may hold that node alone.
 */
export interface Lines {
  /** Line i is `nodes[start[i]]` up to `nodes[start[i + 1]]`, from one end to the other. */
  readonly start: Int32Array;
  readonly nodes: Int32Array;
  readonly lineOf: Int32Array;
}

/** An edge is short where a node's edges in other directions are this many times as long. */
const STRETCH = 2;

export function squaredDistance({ coordinates, dimension }: NodeSet, a: number, b: number): number {
  let sum = 0;
  for (let axis = 0; axis < dimension; axis++) {
    const step = coordinates[a * dimension + axis] - coordinates[b * dimension + axis];
    sum += step * step;
  }
  return sum;
}

/**
 * Two entries for each node: its two nearest neighbours where they are much nearer than the rest,
 * and -1 otherwise.
 */
function nearNeighbours(mesh: NodeSet, { start, neighbours }: NodeGraph): Int32Array {
  const near = new Int32Array(2 * mesh.nodeCount).fill(-1);
  for (let node = 0; node < mesh.nodeCount; node++) {
    let first = Infinity;
    let second = Infinity;
    let third = Infinity;
    let nearest = -1;
    let next = -1;
    for (let entry = start[node]; entry < start[node + 1]; entry++) {
      const distance = squaredDistance(mesh, node, neighbours[entry]);
      third = Math.min(third, Math.max(second, distance));
      if (distance < first) {
        second = first;
        next = nearest;
        first = distance;
        nearest = neighbours[entry];
      } else if (distance < second) {
        second = distance;
        next = neighbours[entry];
      }
    }
    if (first * STRETCH ** 2 < third) near[2 * node] = nearest;
    if (second * STRETCH ** 2 < third) near[2 * node + 1] = next;
  }
  return near;
}

/** A mesh's edges as a graph, and its lines. */
export interface Network {
  readonly graph: NodeGraph;
  readonly lines: Lines;
}

export function networkOf(mesh: NodeSet, edges: Int32Array): Network {
  const graph = nodeGraph(mesh.nodeCount, edges);
  return { graph, lines: findLines(mesh, graph) };
}

export function findLines(mesh: NodeSet, graph: NodeGraph): Lines {
  const near = nearNeighbours(mesh, graph);
  const lineOf = new Int32Array(mesh.nodeCount).fill(-1);
  const nodes = new Int32Array(mesh.nodeCount);
  const start = new Int32Array(mesh.nodeCount + 1);
  let lineCount = 0;
  let placed = 0;

  function freeLink(node: number): number {
    for (let place = 2 * node; place < 2 * node + 2; place++) {
      const other = near[place];
      if (
        other >= 0 &&
        lineOf[other] < 0 &&
        (near[2 * other] === node || near[2 * other + 1] === node)
      ) {
        return other;
      }
    }
    return -1;
  }

  function follow(first: number): void {
    for (let node = first; node >= 0; node = freeLink(node)) {
      lineOf[node] = lineCount;
      nodes[placed++] = node;
    }
  }

  for (let seed = 0; seed < mesh.nodeCount; seed++) {
    if (lineOf[seed] >= 0) continue;
    follow(seed);
    if (placed - start[lineCount] > 1 && freeLink(seed) >= 0) {
      nodes.subarray(start[lineCount], placed).reverse();
      follow(freeLink(seed));
    }
    start[++lineCount] = placed;
  }
  return { start: start.slice(0, lineCount + 1), nodes, lineOf };
}

/** The cosine of the largest angle at which a line still runs with the flow. */
const STREAMWISE = 0.9;

/**
 * Breaks up the lines that run with the flow and meet no wall. Little diffuses along them, and
 * keeping them whole would make the cuts between partitions ragged.
 */
export function withoutStreamwiseLines(
  mesh: NodeSet,
  lines: Lines,
  walls: readonly Int32Array[],
  flowDirection: readonly number[],
): Lines {
  const { start, nodes, lineOf } = lines;
  const { coordinates, dimension } = mesh;
  const meetsWall = new Uint8Array(start.length);
  for (const wall of walls) for (let i = 0; i < wall.length; i++) meetsWall[lineOf[wall[i]]] = 1;
  const newStart = new Int32Array(nodes.length + 1);
  const newLineOf = new Int32Array(nodes.length);
  let count = 0;
  for (let line = 0; line + 1 < start.length; line++) {
    const first = nodes[start[line]];
    const last = nodes[start[line + 1] - 1];
    let along = 0;
    for (let axis = 0; axis < dimension; axis++) {
      along +=
        flowDirection[axis] *
        (coordinates[last * dimension + axis] - coordinates[first * dimension + axis]);
    }
    const isBroken =
      !meetsWall[line] && along * along > STREAMWISE ** 2 * squaredDistance(mesh, first, last);
    for (let place = start[line]; place < start[line + 1]; place++) {
      if (isBroken || place === start[line]) newStart[count++] = place;
      newLineOf[nodes[place]] = count - 1;
    }
  }
  newStart[count] = nodes.length;
  return { start: newStart.slice(0, count + 1), nodes, lineOf: newLineOf };
}
