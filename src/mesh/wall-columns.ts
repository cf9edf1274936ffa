/**
 * How a mesh follows its walls. Each wall node takes along its *column*, the line of nodes that is
 * stacked on it, so that a boundary layer keeps its cells.
 */
import { faceNormals, lengthOf } from './geometry.ts';
import { CORNER_COUNT, type Mesh } from './mesh.ts';
import { NearestSurface } from './nearest-surface.ts';
import type { NodeGraph } from './node-graph.ts';
import { pointOf } from './node-images.ts';
import { buildPairTable, listPairs } from './pair-table.ts';

/** The nodes of a mesh and the edges between them. Periodic images count as their originals. */
export interface Web {
  readonly graph: NodeGraph;
  /** By edge. */
  readonly lengths: Float64Array;
}

export interface Column {
  /** The first is on the wall. */
  readonly nodes: readonly number[];
  /** The part of the wall's movement that each makes. */
  readonly shares: readonly number[];
}

/** Of several neighbours in the next layer, the nearest is stacked if it is this much nearer. */
const NEARER = 0.5;

/** For each node, the fewest edges to one of `from` and which one that is, or -1 for both. */
export function spreadFrom(
  { start, neighbours }: NodeGraph,
  from: ArrayLike<number>,
): { hops: Int32Array; sources: Int32Array } {
  const [hops, sources, queue] = [0, 1, 2].map(() => new Int32Array(start.length - 1).fill(-1));
  let end = 0;
  for (; end < from.length; end++) {
    queue[end] = from[end];
    sources[from[end]] = from[end];
    hops[from[end]] = 0;
  }
  for (let next = 0; next < end; next++) {
    const node = queue[next];
    for (let link = start[node]; link < start[node + 1]; link++) {
      const other = neighbours[link];
      if (hops[other] >= 0) continue;
      hops[other] = hops[node] + 1;
      sources[other] = sources[node];
      queue[end++] = other;
    }
  }
  return { hops, sources };
}

/** At a height that is this part of the whole. */
const fading = (part: number): number => (1 - part ** 2) ** 2;

/** The movement fades along each column, and its last node, at its `height`, stays. */
export function stackedColumns(
  { graph, lengths }: Web,
  wallNodes: readonly number[],
): (Column & { readonly height: number })[] {
  const { start, neighbours, edges } = graph;
  const { hops } = spreadFrom(graph, wallNodes);

  function stackedLink(node: number, layer: number): number | undefined {
    const links: number[] = [];
    for (let link = start[node]; link < start[node + 1]; link++) {
      if (hops[neighbours[link]] === layer) links.push(link);
    }
    const [nearest] = links.sort((a, b) => lengths[edges[a]] - lengths[edges[b]]);
    const second = links.find((link) => neighbours[link] !== neighbours[nearest]);
    const isClear =
      second === undefined || lengths[edges[nearest]] < NEARER * lengths[edges[second]];
    return isClear ? nearest : undefined;
  }

  return wallNodes.map((foot) => {
    const nodes = [foot];
    const heights = [0];
    for (let layer = 0; ; layer++) {
      const up = stackedLink(nodes[layer], layer + 1);
      const down = up === undefined ? up : stackedLink(neighbours[up], layer);
      if (up === undefined || down === undefined || neighbours[down] !== nodes[layer]) break;
      nodes.push(neighbours[up]);
      heights.push(heights[layer] + lengths[edges[up]]);
    }
    const moving = Math.max(nodes.length - 1, 1);
    const top = heights[moving] ?? 1;
    return {
      nodes: nodes.slice(0, moving),
      shares: heights.slice(0, moving).map((height) => fading(height / top)),
      height: heights[heights.length - 1],
    };
  });
}

/**
 * For thin cells that are not stacked: each of the `free` nodes follows the nearest point of the
 * walls, up to a `height`. It is then in the columns of all that face's corners.
 */
export function nearestColumns(
  mesh: Mesh,
  walls: readonly number[],
  nodes: { readonly feet: readonly number[]; readonly free: readonly number[] },
  originals: Int32Array,
  height: number,
): Column[] {
  const columns = new Map(nodes.feet.map((foot) => [foot, { nodes: [foot], shares: [1] }]));
  const surface = new NearestSurface(mesh, walls);
  const point = new Float64Array(3);
  for (const node of nodes.free) {
    point.set(pointOf(mesh, node));
    const distance = surface.find(point);
    if (distance >= height) continue;
    surface.weights.forEach((weight, corner) => {
      const column = weight > 0 && columns.get(originals[surface.nodes[corner]]);
      if (!column) return;
      column.nodes.push(node);
      column.shares.push(weight * fading(distance / height));
    });
  }
  return [...columns.values()];
}

/** Each pair of nodes that share a cell. */
export function cellMates({ nodeCount, cells }: Mesh): Int32Array {
  const blocks = cells.map(({ type, nodes }) => {
    const corners = [...new Array<number>(CORNER_COUNT[type]).keys()];
    const pairs = corners.flatMap((a) => corners.slice(a + 1).flatMap((b) => [a, b]));
    return { nodes, stride: corners.length, pairs: Int32Array.from(pairs) };
  });
  return listPairs(buildPairTable(nodeCount, blocks, false));
}

/** Sorts columns into groups in which no two come within `reach` edges of each other. */
export function groupsApart(
  { start, neighbours }: NodeGraph,
  columns: readonly Column[],
  reach: number,
): number[][] {
  const groups: number[][] = [];
  const seenBy = new Int32Array(start.length - 1).fill(-1);
  const groupsAt = new Array<number[] | undefined>(seenBy.length).fill(undefined);
  function noteGroupsAt(node: number, isNear: Uint8Array): void {
    for (const group of groupsAt[node] ?? []) isNear[group] = 1;
  }
  for (const index of columns.keys()) {
    const isNear = new Uint8Array(groups.length + 1);
    let front = columns[index].nodes;
    for (const node of front) {
      seenBy[node] = index;
      noteGroupsAt(node, isNear);
    }
    for (let hop = 0; hop < reach; hop++) {
      const next: number[] = [];
      for (const node of front) {
        for (let link = start[node]; link < start[node + 1]; link++) {
          const other = neighbours[link];
          if (seenBy[other] === index) continue;
          seenBy[other] = index;
          next.push(other);
          noteGroupsAt(other, isNear);
        }
      }
      front = next;
    }
    const group = isNear.indexOf(0);
    groups[group] ??= [];
    groups[group].push(index);
    for (const node of columns[index].nodes) groupsAt[node] = [...(groupsAt[node] ?? []), group];
  }
  return groups;
}

/** For each node, its equal share of the faces of some patches: their areas, and their directed areas. */
export function nodalAreas(
  mesh: Mesh,
  patches: readonly number[],
): { areas: Float64Array; directed: Float64Array } {
  const { dimension, nodeCount } = mesh;
  const areas = new Float64Array(nodeCount);
  const directed = new Float64Array(nodeCount * dimension);
  for (const block of patches.flatMap((patch) => mesh.patches[patch].faces)) {
    const corners = CORNER_COUNT[block.type];
    const normals = faceNormals(mesh, block);
    block.nodes.forEach((node, at) => {
      const face = Math.floor(at / corners);
      areas[node] += lengthOf(normals, face, dimension) / corners;
      for (let axis = 0; axis < dimension; axis++) {
        directed[node * dimension + axis] += normals[face * dimension + axis] / corners;
      }
    });
  }
  return { areas, directed };
}
