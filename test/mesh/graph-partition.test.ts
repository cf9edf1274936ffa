import { expect, test } from 'vitest';
import { buildDual } from '../../src/mesh/dual.ts';
import { boxMesh } from '../../src/mesh/generators/box.ts';
import { partitionGraph } from '../../src/mesh/graph-partition/partition-graph.ts';
import { networkOf } from '../../src/mesh/lines.ts';
import { nodeGraph } from '../../src/mesh/node-graph.ts';
import { partitionLines } from '../../src/mesh/partition.ts';

function cutOf(edges: Int32Array, partOf: (node: number) => number): number {
  return edges.filter((node, at) => at % 2 && partOf(node) !== partOf(edges[at - 1])).length;
}

const sizesOf = (partOf: Int32Array, count: number): number[] =>
  Array.from({ length: count }, (_, part) => partOf.filter((own) => own === part).length);

test('a square grid is cut into 16 even parts with little more than the edges of straight cuts', () => {
  const mesh = boxMesh({ cells: 'quadrilateral', divisions: [63, 63] });
  const { edges } = buildDual(mesh);
  const work = new Float64Array(mesh.nodeCount).fill(1);
  const partOf = partitionGraph({ ...nodeGraph(mesh.nodeCount, edges), work }, 16);
  expect(Math.max(...sizesOf(partOf, 16))).toBeLessThan(1.03 * 256);
  expect(cutOf(edges, (node) => partOf[node])).toBeLessThan(1.2 * 6 * 64);
});

test('a graph in several pieces gets even parts too', () => {
  const edges = Int32Array.from({ length: 600 }, (_, end) => end);
  const work = new Float64Array(600).fill(1);
  const partOf = partitionGraph({ ...nodeGraph(600, edges), work }, 3);
  for (const size of sizesOf(partOf, 3)) expect(Math.abs(size - 200)).toBeLessThanOrEqual(2);
});

test('the parts of ranks keep the lines of a curved layer whole, and cut fewer edges than planes do', () => {
  const mesh = boxMesh({
    cells: 'quadrilateral',
    divisions: [120, 30],
    map([x, y]) {
      const radius = 1 + 0.002 * (1.3 ** (30 * y) - 1);
      return [radius * Math.cos(-5 * x), radius * Math.sin(-5 * x)];
    },
  });
  const { edges } = buildDual(mesh);
  const { graph, lines } = networkOf(mesh, edges);
  const [ofRanks, ofThreads] = [{ ranks: 7 }, 7].map((parts) => {
    const partOfLine = partitionLines(mesh, graph, lines, parts);
    return (node: number): number => partOfLine[lines.lineOf[node]];
  });
  const radiusOf = (node: number): number =>
    Math.hypot(...mesh.coordinates.subarray(2 * node, 2 * node + 2));
  const across = edges.filter((_, at) => {
    const [a, b] = edges.subarray(at - (at % 2)).subarray(0, 2);
    return radiusOf(a) < 1.05 && Math.abs(radiusOf(a) - radiusOf(b)) > 1e-9;
  });
  expect(across.length).toBeGreaterThan(2000);
  expect(cutOf(across, ofRanks)).toBe(0);
  expect(cutOf(edges, ofRanks)).toBeLessThan(cutOf(edges, ofThreads));
});
