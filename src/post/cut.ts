import type { Points } from '../mesh/geometry.ts';
import { IntList } from '../mesh/int-list.ts';
import { CORNER_COUNT, type ElementBlock } from '../mesh/mesh.ts';
import { cutCases, type Piece } from './cut-cases.ts';
import { sample, type Shape, type Stencils } from './geometry.ts';
import { PairIndex } from './pair-index.ts';

/**
 * Where nodal `values` equal `level` in some elements: a surface in solids, with the traces of their faces as its lines, and
 * lines in polygons. Every point lies on an edge of the mesh, so a linear field is reproduced on any type of cell.
 */
export function cutElements({ dimension, coordinates }: Points, blocks: readonly ElementBlock[], values: Float64Array, level: number): Shape {
  const above = new Uint8Array(values.length);
  for (let node = 0; node < values.length; node++) above[node] = values[node] > level ? 1 : 0;

  const cut = new Cut(values, level);
  for (const { type, nodes } of blocks) if (type !== 'line') cutBlock(cut, nodes, CORNER_COUNT[type], cutCases(type), above);

  const stencils = cut.stencils();
  const points = sample(stencils, coordinates, dimension, 3);
  return { geometry: { points, triangles: unsigned(cut.triangles), lines: unsigned(cut.lines) }, stencils };
}

const unsigned = (list: IntList): Uint32Array => new Uint32Array(list.toArray().buffer);

function cutBlock(cut: Cut, nodes: Int32Array, corners: number, cases: Piece[][], above: Uint8Array): void {
  const all = cases.length - 1;
  for (let first = 0; first < nodes.length; first += corners) {
    let pattern = 0;
    for (let k = 0; k < corners; k++) pattern |= above[nodes[first + k]] << k;
    if (pattern !== 0 && pattern !== all) for (const piece of cases[pattern]) cut.add(piece, nodes, first);
  }
}

class Cut {
  readonly triangles = new IntList();
  readonly lines = new IntList();
  private readonly crossings = new PairIndex();
  private readonly sides = new PairIndex();
  private readonly polygon = new Int32Array(12);
  private readonly values: Float64Array;
  private readonly level: number;

  constructor(values: Float64Array, level: number) {
    this.values = values;
    this.level = level;
  }

  add(piece: Piece, nodes: Int32Array, first: number): void {
    const { polygon } = this;
    let count = 0;
    for (let k = 0; k < piece.length; k += 2) {
      const below = nodes[first + piece[k + 1]];
      // All the edges of a node that is on the level share one point there.
      const point = this.crossings.indexOf(this.values[below] === this.level ? below : nodes[first + piece[k]], below);
      if (count === 0 || (point !== polygon[count - 1] && point !== polygon[0])) polygon[count++] = point;
    }
    if (count === 2 && piece.length === 4) this.addLine(polygon[0], polygon[1]);
    if (count < 3) return;
    for (let k = 0; k < count; k++) this.addLine(polygon[k], polygon[(k + 1) % count]);
    for (let k = 2; k < count; k++) {
      this.triangles.push(polygon[0]);
      this.triangles.push(polygon[k - 1]);
      this.triangles.push(polygon[k]);
    }
  }

  stencils(): Stencils {
    const { values, level } = this;
    const nodes = this.crossings.pairs();
    const weights = new Float64Array(nodes.length);
    for (let at = 0; at < nodes.length; at += 2) {
      const a = nodes[at], b = nodes[at + 1];
      weights[at + 1] = a === b ? 0 : (level - values[a]) / (values[b] - values[a]);
      weights[at] = 1 - weights[at + 1];
    }
    return { width: 2, nodes, weights };
  }

  private addLine(from: number, to: number): void {
    const known = this.sides.count;
    if (this.sides.indexOf(from, to) < known) return;
    this.lines.push(from);
    this.lines.push(to);
  }
}
