import type { Field } from '../../kernel/loop.ts';
import type { CellType, ElementBlock } from '../../mesh/mesh.ts';
import { CORNER_COUNT } from '../../mesh/mesh.ts';
import { CellCouplings } from '../../mesh/splittings.ts';
import type { Pairs, Part } from './part.ts';

/**
 * Diffusion couples every two nodes of a cell: the ends of its edges and, unless it is a simplex, of its diagonals.
 * Couplings multiply differences, so single precision keeps both conservation and uniform flow exact.
 */
export interface ViscousPairs {
  readonly edgeCouplings: Field<Float32Array>;
  readonly diagonals: Pairs;
  readonly diagonalCouplings: Field<Float32Array>;
}

/** The pairs that start at each row, as linked lists. */
class PairIndex {
  count = 0;
  readonly head: Int32Array;
  readonly next: Int32Array;
  readonly to: Int32Array;

  constructor(rowCount: number, capacity: number) {
    this.head = new Int32Array(rowCount).fill(-1);
    this.next = new Int32Array(capacity);
    this.to = new Int32Array(capacity);
  }

  find(from: number, to: number): number {
    let pair = this.head[from];
    while (pair >= 0 && this.to[pair] !== to) pair = this.next[pair];
    return pair;
  }

  add(from: number, to: number): void {
    this.next[this.count] = this.head[from];
    this.to[this.count] = to;
    this.head[from] = this.count++;
  }
}

const DIAGONAL_COUNT: Readonly<Record<CellType, number>> = {
  triangle: 0,
  quadrilateral: 2,
  tetrahedron: 0,
  pyramid: 2,
  prism: 6,
  hexahedron: 16,
};

/** Where the cells that touch this thread's rows start in their block. */
function ownCells(part: Part, { type, nodes }: ElementBlock<CellType>): Int32Array {
  const cornerCount = CORNER_COUNT[type];
  const firsts = new Int32Array(nodes.length / cornerCount);
  let count = 0;
  for (let first = 0; first < nodes.length; first += cornerCount) {
    let corner = 0;
    while (corner < cornerCount && !part.owns(part.layout.rowOfNode[nodes[first + corner]])) corner++;
    if (corner < cornerCount) firsts[count++] = first;
  }
  return firsts.subarray(0, count);
}

function addDiagonals(part: Part, index: PairIndex, { type, nodes }: ElementBlock<CellType>, cells: Int32Array): void {
  const { rowOfNode } = part.layout;
  const cornerCount = DIAGONAL_COUNT[type] ? CORNER_COUNT[type] : 0;
  for (let cell = 0; cell < cells.length; cell++) {
    for (let i = 0; i < cornerCount; i++) {
      const from = rowOfNode[nodes[cells[cell] + i]];
      if (!part.owns(from)) continue;
      for (let k = 0; k < cornerCount; k++) {
        const to = rowOfNode[nodes[cells[cell] + k]];
        if (part.leads(from, to) && index.find(from, to) < 0) index.add(from, to);
      }
    }
  }
}

/** Lists the diagonals row by row. `places` gets each one's place in that list. */
function listDiagonals(part: Part, index: PairIndex, places: Int32Array): Pairs {
  const edgeCount = part.edges.range.end;
  const [from, to, toTarget] = Array.from({ length: 3 }, () => part.ownList(places.length));
  let place = 0;
  for (let row = part.owned.start; row < part.owned.end; row++) {
    for (let pair = index.head[row]; pair >= edgeCount; pair = index.next[pair]) {
      from[place] = row;
      to[place] = index.to[pair];
      toTarget[place] = part.owns(to[place]) ? to[place] : part.spareRow;
      places[pair - edgeCount] = place++;
    }
  }
  return { range: { start: 0, end: place }, from, to, toTarget };
}

export function viscousPairs(part: Part): ViscousPairs {
  const { dimension, edges } = part;
  const { mesh, rowOfNode } = part.layout;
  const edgeCount = edges.range.end;
  const cells = mesh.cells.map((block) => ownCells(part, block));
  const index = new PairIndex(
    mesh.nodeCount,
    mesh.cells.reduce((total, { type }, block) => total + DIAGONAL_COUNT[type] * cells[block].length, edgeCount),
  );
  for (let edge = 0; edge < edgeCount; edge++) index.add(edges.from[edge], edges.to[edge]);
  mesh.cells.forEach((block, i) => addDiagonals(part, index, block, cells[i]));
  const places = new Int32Array(index.count - edgeCount);
  const diagonals = listDiagonals(part, index, places);
  const [edgeCouplings, diagonalCouplings] = [edgeCount, places.length].map((count) => ({
    values: part.team.arena.allocate(Float32Array, count * dimension ** 2),
    width: dimension ** 2,
  }));

  function addTensor(from: number, to: number, tensors: Float64Array, first: number, rowStep: number, columnStep: number): void {
    const pair = index.find(from, to);
    const values = pair < edgeCount ? edgeCouplings.values : diagonalCouplings.values;
    let at = (pair < edgeCount ? pair : places[pair - edgeCount]) * dimension * dimension;
    for (let row = 0; row < dimension; row++) {
      for (let column = 0; column < dimension; column++) values[at++] += tensors[first + row * rowStep + column * columnStep];
    }
  }

  function addCell(couplings: CellCouplings, nodes: Int32Array, first: number): void {
    const { pairs, tensors } = couplings;
    couplings.compute(mesh.coordinates, nodes, first);
    for (let pair = 0; 2 * pair < pairs.length; pair++) {
      const i = rowOfNode[nodes[first + pairs[2 * pair]]],
        k = rowOfNode[nodes[first + pairs[2 * pair + 1]]];
      if (part.owns(i) && part.leads(i, k)) addTensor(i, k, tensors, pair * dimension * dimension, dimension, 1);
      else if (part.owns(k) && part.leads(k, i)) addTensor(k, i, tensors, pair * dimension * dimension, 1, dimension);
    }
  }

  mesh.cells.forEach(({ type, nodes }, block) => {
    const couplings = new CellCouplings(type);
    for (let cell = 0; cell < cells[block].length; cell++) addCell(couplings, nodes, cells[block][cell]);
  });
  return { edgeCouplings, diagonals, diagonalCouplings };
}
