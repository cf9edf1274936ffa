/**
 * Multilevel recursive bisection: G. Karypis and V. Kumar, A Fast and High Quality Multilevel Scheme
 * for Partitioning Irregular Graphs, 1998. https://doi.org/10.1137/S1064827595287997
 */
import { isBetterCut, refineCut } from './refine-cut.ts';
import { contracted, heavyEdgeMatching, totalWork, type WeightedGraph } from './weighted-graph.ts';

/** A graph of about this many vertices is cut as it is, by growing a side from each of some seeds. */
const COARSEST = 120;
const SEEDS = 10;

function grownSides(graph: WeightedGraph, share: number): Uint8Array {
  const count = graph.work.length;
  const tries = Array.from({ length: Math.min(SEEDS, count) }, (_, seed) => {
    const sides = new Uint8Array(count).fill(1);
    sides[Math.floor((seed * count) / Math.min(SEEDS, count))] = 0;
    return { sides, ...refineCut(graph, sides, share) };
  });
  return tries.reduce((best, other) => (isBetterCut(other, best) ? other : best)).sides;
}

/** The side of each vertex, where side 0 has a `share` of the work. */
function bisect(graph: WeightedGraph, share: number): Uint8Array {
  const { groupOf, count } = heavyEdgeMatching(graph, (2 * totalWork(graph)) / COARSEST);
  if (graph.work.length <= COARSEST || count > 0.9 * graph.work.length) {
    return grownSides(graph, share);
  }
  const coarse = bisect(contracted(graph, groupOf, count), share);
  const sides = new Uint8Array(groupOf.length).map((_, vertex) => coarse[groupOf[vertex]]);
  refineCut(graph, sides, share);
  return sides;
}

/** The part of each vertex. The parts have equal work, and few edges between them. */
export function partitionGraph(graph: WeightedGraph, partCount: number): Int32Array {
  const partOf = new Int32Array(graph.work.length);
  if (partCount === 1 || !partOf.length) return partOf;
  const firstCount = partCount >> 1;
  const sides = bisect(graph, firstCount / partCount);
  [firstCount, partCount - firstCount].forEach((parts, side) => {
    let count = 0;
    const placeOf = partOf.map((_, vertex) => (sides[vertex] === side ? count++ : -1));
    const within = parts > 1 ? partitionGraph(contracted(graph, placeOf, count), parts) : undefined;
    placeOf.forEach((place, vertex) => {
      if (place >= 0) partOf[vertex] = side * firstCount + (within ? within[place] : 0);
    });
  });
  return partOf;
}
