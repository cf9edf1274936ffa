import type { NodeGraph } from '../node-graph.ts';
import { sortedByKey } from '../sorting.ts';

export interface WeightedGraph extends Pick<NodeGraph, 'start' | 'neighbours'> {
  /** Of each vertex. */
  readonly work: Float64Array;
  /** What it costs to cut the edge to each neighbour. Without them each costs 1. */
  readonly costs?: Int32Array;
}

export const totalWork = ({ work }: WeightedGraph): number =>
  work.reduce((total, own) => total + own, 0);

/** The graph of some groups of vertices. Those of the group -1 are left out. */
export function contracted(
  graph: WeightedGraph,
  groupOf: Int32Array,
  count: number,
): WeightedGraph {
  const members = sortedByKey(
    groupOf.map((_, vertex) => vertex),
    1,
    groupOf,
    count,
  );
  const work = new Float64Array(count);
  const start = new Int32Array(count + 1);
  // Pages that are never written take no memory.
  const neighbours = new Int32Array(graph.neighbours.length);
  const costs = new Int32Array(neighbours.length);
  const linkTo = new Int32Array(count).fill(-1);
  let next = 0;
  for (const vertex of members) {
    const group = groupOf[vertex];
    work[group] += graph.work[vertex];
    for (let link = graph.start[vertex]; link < graph.start[vertex + 1]; link++) {
      const other = groupOf[graph.neighbours[link]];
      if (other < 0 || other === group) continue;
      if (linkTo[other] < start[group]) {
        linkTo[other] = next;
        neighbours[next++] = other;
      }
      costs[linkTo[other]] += graph.costs ? graph.costs[link] : 1;
    }
    start[group + 1] = next;
  }
  return { start, work, neighbours: neighbours.slice(0, next), costs: costs.slice(0, next) };
}

/** Joins each vertex to the free neighbour that is dearest to cut off, up to a pair's `mostWork`. */
export function heavyEdgeMatching(
  { start, neighbours, costs, work }: WeightedGraph,
  mostWork: number,
): { groupOf: Int32Array; count: number } {
  const groupOf = new Int32Array(work.length).fill(-1);
  let count = 0;
  for (let vertex = 0; vertex < work.length; vertex++) {
    if (groupOf[vertex] >= 0) continue;
    let mate = vertex;
    let dearest = 0;
    for (let link = start[vertex]; link < start[vertex + 1]; link++) {
      const other = neighbours[link];
      // For the work that it brings, so that the groups stay of a size.
      const cost = (costs ? costs[link] : 1) ** 2 / work[other];
      if (groupOf[other] >= 0 || cost <= dearest || work[vertex] + work[other] > mostWork) continue;
      mate = other;
      dearest = cost;
    }
    groupOf[vertex] = count;
    groupOf[mate] = count++;
  }
  return { groupOf, count };
}
