import { partitionGraph } from './graph-partition/partition-graph.ts';
import { contracted } from './graph-partition/weighted-graph.ts';
import type { NodeSet } from './mesh.ts';
import type { NodeGraph } from './node-graph.ts';
import { squaredDistance, type Lines } from './lines.ts';
import { sortedByPosition } from './sorting.ts';

/**
 * For threads, the number of equal parts or the share of the work that each gets. Ranks that share
 * no memory have equal parts.
 */
export type Parts = ThreadParts | { readonly ranks: number };
type ThreadParts = number | readonly number[];

export const countOfParts = (parts: Parts): number =>
  typeof parts === 'number' ? parts : 'ranks' in parts ? parts.ranks : parts.length;

/** The work of a node itself, in units of the work of one edge at it. */
const NODE_WORK = 3;

function workOfLines({ start }: NodeGraph, { lineOf }: Lines, lineCount: number): Int32Array {
  const work = new Int32Array(lineCount);
  for (let node = 0; node < lineOf.length; node++) {
    work[lineOf[node]] += NODE_WORK + start[node + 1] - start[node];
  }
  return work;
}

/**
 * An edge costs 1 to cut, for its message, and up to this much more for what the preconditioner
 * loses by it. Counting edges alone draws the cuts to where cells are thin. One such cut costs no
 * iterations, and can be a tenth of the size of another, but dozens cost many.
 */
const couplingCost = (parts: number): number => Math.min(400, 7 * (parts - 2));

/**
 * An edge's share in the coupling of its nodes to other lines goes as its face's area over its
 * length, and so as 1 / length².
 */
function cutCosts(
  mesh: NodeSet,
  { start, neighbours }: NodeGraph,
  { lineOf }: Lines,
  mostCost: number,
): Int32Array {
  const couplingOf = (node: number, link: number): number =>
    lineOf[node] === lineOf[neighbours[link]]
      ? 0
      : 1 / squaredDistance(mesh, node, neighbours[link]);
  const totals = new Float64Array(mesh.nodeCount);
  for (let node = 0; node < totals.length; node++) {
    for (let link = start[node]; link < start[node + 1]; link++) {
      totals[node] += couplingOf(node, link);
    }
  }
  const costs = new Int32Array(neighbours.length);
  for (let node = 0; node < totals.length; node++) {
    for (let link = start[node]; link < start[node + 1]; link++) {
      const share =
        0.5 * couplingOf(node, link) * (1 / totals[node] + 1 / totals[neighbours[link]]);
      costs[link] = 1 + (Math.round(mostCost * share) || 0);
    }
  }
  return costs;
}

/**
 * The part that each line goes to. Lines stay whole, because a preconditioner that is cut across one
 * is much weaker. Ranks pay for each cut edge with a message, so for them the graph itself is cut.
 */
export function partitionLines(
  mesh: NodeSet,
  graph: NodeGraph,
  lines: Lines,
  parts: Parts,
): Int32Array {
  if (typeof parts === 'number' || !('ranks' in parts)) {
    return byCoordinates(mesh, graph, lines, parts);
  }
  const { start, neighbours } = graph;
  const work = new Float64Array(mesh.nodeCount).map(
    (_, node) => NODE_WORK + start[node + 1] - start[node],
  );
  const ofLines = contracted(
    {
      start,
      neighbours,
      work,
      costs: cutCosts(mesh, graph, lines, Math.max(couplingCost(parts.ranks), 0)),
    },
    lines.lineOf,
    lines.start.length - 1,
  );
  return partitionGraph(ofLines, parts.ranks);
}

/** Recursive coordinate bisection: the work is halved along whichever axis cuts the fewest edges. */
function byCoordinates(
  mesh: NodeSet,
  graph: NodeGraph,
  lines: Lines,
  parts: ThreadParts,
): Int32Array {
  const shareOf = (first: number, count: number): number =>
    typeof parts === 'number'
      ? count
      : parts.slice(first, first + count).reduce((sum, share) => sum + share);
  const lineCount = lines.start.length - 1;
  const partOf = new Int32Array(lineCount);
  const work = workOfLines(graph, lines, lineCount);

  function sortedAlong(members: Int32Array, axis: number): Int32Array {
    const positions = new Float64Array(members.length);
    for (let i = 0; i < members.length; i++) {
      positions[i] =
        mesh.coordinates[
          lines.nodes[(lines.start[members[i]] + lines.start[members[i] + 1]) >> 1] *
            mesh.dimension +
            axis
        ];
    }
    return sortedByPosition(members, positions);
  }

  /**
   * Gives the lines past the first part's work to the second part, and returns where they start.
   */
  function split(sorted: Int32Array, firstWork: number, first: number, second: number): number {
    let cut = 0;
    for (let taken = 0; cut < sorted.length && taken + work[sorted[cut]] / 2 < firstWork; cut++) {
      taken += work[sorted[cut]];
    }
    for (let i = 0; i < sorted.length; i++) partOf[sorted[i]] = i < cut ? first : second;
    return cut;
  }

  function edgesTo(part: number, from: Int32Array): number {
    let count = 0;
    for (let i = 0; i < from.length; i++) {
      for (let place = lines.start[from[i]]; place < lines.start[from[i] + 1]; place++) {
        const node = lines.nodes[place];
        for (let entry = graph.start[node]; entry < graph.start[node + 1]; entry++) {
          if (partOf[lines.lineOf[graph.neighbours[entry]]] === part) count++;
        }
      }
    }
    return count;
  }

  function bisect(members: Int32Array, first: number, count: number): void {
    if (count === 1) return;
    const firstCount = count >> 1;
    const second = first + firstCount;
    const allWork = members.reduce((total, line) => total + work[line], 0);
    const firstWork = (allWork * shareOf(first, firstCount)) / shareOf(first, count);
    const candidates = Array.from({ length: mesh.dimension }, (_, axis) => {
      const sorted = sortedAlong(members, axis);
      return {
        sorted,
        cutEdges: edgesTo(second, sorted.subarray(0, split(sorted, firstWork, first, second))),
      };
    });
    const { sorted } = candidates.reduce((best, candidate) =>
      candidate.cutEdges < best.cutEdges ? candidate : best,
    );
    const cut = split(sorted, firstWork, first, second);
    bisect(sorted.subarray(0, cut), first, firstCount);
    bisect(sorted.subarray(cut), second, count - firstCount);
  }

  bisect(
    partOf.map((_, line) => line),
    0,
    countOfParts(parts),
  );
  return partOf;
}
