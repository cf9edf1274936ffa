import { CORNER_COUNT, type ElementBlock, type ElementType } from '../mesh.ts';
import { nodeGraph, type NodeGraph } from '../node-graph.ts';
import { buildPairTable, listPairs } from '../pair-table.ts';
import { cellEdges, ELEMENT_DIMENSION } from '../shapes.ts';
import { COLUMNS, ROWS } from './tensors.ts';

const edgesOf = (type: ElementType): Int32Array =>
  type === 'line' ? Int32Array.of(0, 1) : cellEdges(type);

/** For each corner of a shape, the other ends of the edges that span it. */
function spansOf(type: ElementType): number[][] {
  const ends = edgesOf(type);
  return Array.from({ length: CORNER_COUNT[type] }, (_, corner) =>
    [...ends].filter((__, at) => ends[at ^ 1] === corner).slice(0, ELEMENT_DIMENSION[type]),
  );
}

function crossInto(v: Float64Array, a: number, b: number, out: Float64Array, at: number): void {
  out[at] = v[a + 1] * v[b + 2] - v[a + 2] * v[b + 1];
  out[at + 1] = v[a + 2] * v[b] - v[a] * v[b + 2];
  out[at + 2] = v[a] * v[b + 1] - v[a + 1] * v[b];
}

const lengthAt = (v: Float64Array, at: number): number =>
  Math.sqrt(v[at] ** 2 + v[at + 1] ** 2 + v[at + 2] ** 2);

/** Writes the basis that is dual to `count` edges, times the measure that they span, and gives that. */
function dualBasis(edges: Float64Array, count: number, dual: Float64Array): number {
  if (count === 1) {
    const length = lengthAt(edges, 0);
    for (let k = 0; k < 3; k++) dual[k] = edges[k] / length;
    return length;
  }
  if (count === 2) {
    crossInto(edges, 0, 3, edges, 6);
    const area = lengthAt(edges, 6) || 1;
    for (let k = 6; k < 9; k++) edges[k] /= area;
  }
  for (let k = 0; k < 9; k += 3) crossInto(edges, (k + 3) % 9, (k + 6) % 9, dual, k);
  const measure = edges[0] * dual[0] + edges[1] * dual[1] + edges[2] * dual[2];
  if (measure < 0) for (let k = 0; k < 9; k++) dual[k] = -dual[k];
  return Math.abs(measure);
}

/**
 * Derivatives at the nodes of a volume, a surface or a curve. A gradient is the mean of those in the
 * corners at the node, weighted by their sizes, which on simplices is the lumped L² projection.
 */
export class Recovery {
  readonly graph: NodeGraph;
  /** Three numbers for each link of the graph. */
  private readonly weights: Float64Array;

  /** `points` has three numbers a node. */
  constructor(points: Float64Array, blocks: readonly ElementBlock[]) {
    const count = points.length / 3;
    const lists = blocks.map(({ type, nodes }) => ({
      nodes,
      stride: CORNER_COUNT[type],
      pairs: edgesOf(type),
    }));
    this.graph = nodeGraph(count, listPairs(buildPairTable(count, lists, false)));
    const { start, neighbours } = this.graph;
    const weights = new Float64Array(3 * neighbours.length);
    const measures = new Float64Array(count);
    const [edges, dual] = [9, 9].map((length) => new Float64Array(length));
    for (const { type, nodes } of blocks) {
      const spans = spansOf(type);
      for (let at = 0; at < nodes.length; at++) {
        const node = nodes[at];
        const first = at - (at % spans.length);
        const span = spans[at - first];
        for (let i = 0; i < span.length; i++) {
          const other = nodes[first + span[i]];
          for (let k = 0; k < 3; k++) {
            edges[3 * i + k] = points[3 * other + k] - points[3 * node + k];
          }
        }
        measures[node] += dualBasis(edges, span.length, dual);
        for (let i = 0; i < span.length; i++) {
          const link = neighbours.indexOf(nodes[first + span[i]], start[node]);
          for (let k = 0; k < 3; k++) weights[3 * link + k] += dual[3 * i + k];
        }
      }
    }
    for (let node = 0; node < count; node++) {
      for (let at = 3 * start[node]; at < 3 * start[node + 1]; at++) weights[at] /= measures[node];
    }
    this.weights = weights;
  }

  /** Three numbers a node, of the field that has one of every `width` values from `place` on. */
  gradientOf(values: Float64Array, width: number, place: number): Float64Array {
    const { start, neighbours } = this.graph;
    const gradients = new Float64Array(3 * (start.length - 1));
    for (let node = 0; node + 1 < start.length; node++) {
      for (let link = start[node]; link < start[node + 1]; link++) {
        const jump = values[neighbours[link] * width + place] - values[node * width + place];
        for (let k = 0; k < 3; k++) gradients[3 * node + k] += jump * this.weights[3 * link + k];
      }
    }
    return gradients;
  }

  /** A symmetric tensor a node. */
  hessianOf(values: Float64Array, width: number, place: number): Float64Array {
    const gradients = this.gradientOf(values, width, place);
    const rows = [0, 1, 2].map((axis) => this.gradientOf(gradients, 3, axis));
    const hessians = new Float64Array(2 * gradients.length);
    for (let at = 0; at < gradients.length; at += 3) {
      for (let k = 0; k < 6; k++) {
        hessians[2 * at + k] =
          (rows[ROWS[k]][at + COLUMNS[k]] + rows[COLUMNS[k]][at + ROWS[k]]) / 2;
      }
    }
    return hessians;
  }
}
