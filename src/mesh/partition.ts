import type { NodeSet } from './mesh.ts';
import type { NodeGraph } from './node-graph.ts';
import type { Lines } from './lines.ts';
import { sortedByPosition } from './sorting.ts';

/**
 * The part of each line, by recursive bisection along whichever axis cuts the fewest edges.
 * Lines stay whole, because a preconditioner that is cut across one is much weaker.
 */
export function partitionLines(mesh: NodeSet, graph: NodeGraph, lines: Lines, partCount: number): Int32Array {
  const lineCount = lines.start.length - 1;
  const partOf = new Int32Array(lineCount);
  const lengthOf = (line: number): number => lines.start[line + 1] - lines.start[line];

  function sortedAlong(members: Int32Array, axis: number): Int32Array {
    const positions = new Float64Array(members.length);
    for (let i = 0; i < members.length; i++) {
      positions[i] = mesh.coordinates[lines.nodes[(lines.start[members[i]] + lines.start[members[i] + 1]) >> 1] * mesh.dimension + axis];
    }
    return sortedByPosition(members, positions);
  }

  /** Gives the lines past the first `nodeCount` nodes to the second part, and returns where they start. */
  function split(sorted: Int32Array, nodeCount: number, first: number, second: number): number {
    let cut = 0;
    for (let taken = 0; cut < sorted.length && taken + lengthOf(sorted[cut]) / 2 < nodeCount; cut++) taken += lengthOf(sorted[cut]);
    for (let i = 0; i < sorted.length; i++) partOf[sorted[i]] = i < cut ? first : second;
    return cut;
  }

  function edgesTo(part: number, from: Int32Array): number {
    let count = 0;
    for (let i = 0; i < from.length; i++) {
      for (let place = lines.start[from[i]]; place < lines.start[from[i] + 1]; place++) {
        const node = lines.nodes[place];
        for (let entry = graph.start[node]; entry < graph.start[node + 1]; entry++)
          if (partOf[lines.lineOf[graph.neighbours[entry]]] === part) count++;
      }
    }
    return count;
  }

  function bisect(members: Int32Array, first: number, count: number): void {
    if (count === 1) return;
    const firstCount = count >> 1;
    const second = first + firstCount;
    const firstNodes = (members.reduce((total, line) => total + lengthOf(line), 0) * firstCount) / count;
    const candidates = Array.from({ length: mesh.dimension }, (_, axis) => {
      const sorted = sortedAlong(members, axis);
      return { sorted, cutEdges: edgesTo(second, sorted.subarray(0, split(sorted, firstNodes, first, second))) };
    });
    const { sorted } = candidates.reduce((best, candidate) => (candidate.cutEdges < best.cutEdges ? candidate : best));
    const cut = split(sorted, firstNodes, first, second);
    bisect(sorted.subarray(0, cut), first, firstCount);
    bisect(sorted.subarray(cut), second, count - firstCount);
  }

  bisect(
    partOf.map((_, line) => line),
    0,
    partCount,
  );
  return partOf;
}
