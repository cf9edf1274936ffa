import type { Field, Range } from '../../kernel/loop.ts';
import type { Team } from '../../kernel/team.ts';
import { assignSlots, type Pattern } from '../../linear/block-matrix.ts';
import { lengthOf } from '../../mesh/geometry.ts';
import type { Mesh, NodeSet } from '../../mesh/mesh.ts';
import { rowGeometry, type Layout } from './layout.ts';

/** Pairs of rows. `from` is always this thread's, and the lower if both are. A pair on a cut is computed by both owners, each for its own end. */
export interface Pairs {
  readonly range: Range;
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** Where to write for the `to` end: its row, or a spare one if it is another thread's. */
  readonly toTarget: Int32Array;
}

export interface Edges extends Pairs {
  /** The unit normal of the dual face, and its area. */
  readonly faces: Field<Float64Array>;
  /** From `from` to `to`. Only a periodic mesh has them: across a seam they are not the difference of the positions. */
  readonly vectors?: Field<Float64Array>;
  /** The matrix's slots for (from, from), (from, to), (to, from) and (to, to), the last two spare on a cut. */
  readonly slots: readonly [Int32Array, Int32Array, Int32Array, Int32Array];
}

/** Records between one thread's spare and the next's, to keep them out of one cache line. */
const SPARE_STRIDE = 8;

/** One thread's rows of the mesh, with their geometry where kernels can reach it. */
export class Part<Nodes extends NodeSet = Mesh> {
  readonly team: Team;
  readonly layout: Layout<Nodes>;
  readonly dimension: number;
  readonly owned: Range;
  readonly spareRow: number;
  readonly positions: Field<Float64Array>;
  readonly measures: Field<Float64Array>;
  readonly pattern: Pattern;
  readonly diagonals: Int32Array;
  /** With the spares. */
  readonly slotCount: number;
  readonly spareSlot: number;
  readonly edges: Edges;
  private readonly recordCount: number;

  constructor(team: Team, layout: Layout<Nodes>) {
    const { mesh } = layout;
    const [rowCount, { graph }] = [layout.nodeOfRow.length, rowGeometry(layout)];
    this.team = team;
    this.layout = layout;
    this.dimension = mesh.dimension;
    this.owned = { start: layout.partStart[team.rank], end: layout.partStart[team.rank + 1] };
    this.spareRow = rowCount + SPARE_STRIDE * (team.rank + 1);
    this.recordCount = rowCount + SPARE_STRIDE * (team.size + 1);
    this.positions = this.nodeField(mesh.dimension);
    this.measures = this.nodeField(2);
    this.diagonals = team.allocateShared(Int32Array, rowCount);
    this.pattern = {
      rowStart: team.allocateShared(Int32Array, rowCount + 1),
      columns: team.allocateShared(Int32Array, graph.neighbours.length + rowCount),
      diagonalEntries: team.allocateShared(Int32Array, rowCount),
      slots: team.allocateShared(Int32Array, graph.neighbours.length + rowCount),
    };
    this.slotCount = this.pattern.columns.length + SPARE_STRIDE * (team.size + 1);
    this.spareSlot = this.pattern.columns.length + SPARE_STRIDE * (team.rank + 1);
    this.copyNodes();
    this.edges = this.listEdges(this.fillRows());
    this.measureBoundaries();
    team.barrier();
  }

  owns(row: number): boolean {
    return row >= this.owned.start && row < this.owned.end;
  }

  /** A record for every row of the mesh, shared by the team. */
  nodeField(width: number): Field<Float64Array> {
    return { values: this.team.allocateShared(Float64Array, width * this.recordCount), width };
  }

  singleNodeField(width: number): Field<Float32Array> {
    return { values: this.team.allocateShared(Float32Array, width * this.recordCount), width };
  }

  /** Records of this thread alone. */
  ownField(width: number, count: number): Field<Float64Array> {
    return { values: this.team.arena.allocate(Float64Array, width * count), width };
  }

  ownList(count: number): Int32Array {
    return this.team.arena.allocate(Int32Array, count);
  }

  private copyNodes(): void {
    const { dimension, layout, owned: { start, end } } = this;
    const [{ nodeOfRow }, { coordinates }, { volumes }] = [layout, layout.mesh, rowGeometry(layout).dual];
    const [positions, measures] = [this.positions.values, this.measures.values];
    for (let row = start; row < end; row++) {
      measures[2 * row] = volumes[nodeOfRow[row]];
      for (let axis = 0; axis < dimension; axis++) positions[row * dimension + axis] = coordinates[nodeOfRow[row] * dimension + axis];
    }
  }

  /** Returns the edge of the mesh for each entry of this thread's rows, and how many edges the thread computes. */
  private fillRows(): { edgeOfEntry: Int32Array; count: number } {
    const { nodeOfRow, rowOfNode } = this.layout;
    const { start: linkStart, neighbours, edges } = rowGeometry(this.layout).graph;
    const [{ rowStart, columns }, { start, end }] = [this.pattern, this.owned];
    // Pages cost nothing until they are touched.
    const edgeOfEntry = new Int32Array(columns.length);
    let count = 0;
    function fillRow(row: number): void {
      const first = rowStart[row];
      let next = first;
      columns[next++] = row;
      for (let link = linkStart[nodeOfRow[row]], last = linkStart[nodeOfRow[row] + 1]; link < last; link++) {
        const column = rowOfNode[neighbours[link]];
        let entry = next++;
        for (; entry > first && columns[entry - 1] > column; entry--) {
          columns[entry] = columns[entry - 1];
          edgeOfEntry[entry] = edgeOfEntry[entry - 1];
        }
        columns[entry] = column;
        edgeOfEntry[entry] = edges[link];
        if (column > row || column < start) count++;
      }
      rowStart[row + 1] = next;
    }
    let before = start;
    for (let row = 0; row < start; row++) before += linkStart[nodeOfRow[row] + 1] - linkStart[nodeOfRow[row]];
    rowStart[start] = before;
    for (let row = start; row < end; row++) fillRow(row);
    assignSlots(this.pattern, this.owned);
    return { edgeOfEntry, count };
  }

  private listEdges({ edgeOfEntry, count }: { edgeOfEntry: Int32Array; count: number }): Edges {
    const { diagonals, spareRow, spareSlot, pattern: { rowStart, columns, slots, diagonalEntries }, owned: { start, end } } = this;
    const [from, to, toTarget, fromFrom, fromTo, toFrom, toTo] = Array.from({ length: 7 }, () => this.ownList(count));
    const meshEdges = new Int32Array(count);
    // Rows are met in order, and so are the entries left of each diagonal.
    const nextEntry = new Int32Array(end);
    let edge = 0;
    function listRow(row: number): void {
      diagonals[row] = slots[diagonalEntries[row]];
      for (let entry = rowStart[row], last = rowStart[row + 1]; entry < last; entry++) {
        const other = columns[entry];
        if (other >= start && other <= row) continue;
        const isOwn = other >= start && other < end;
        if (isOwn && !nextEntry[other]) for (nextEntry[other] = rowStart[other]; columns[nextEntry[other]] < start; ) nextEntry[other]++;
        from[edge] = row;
        to[edge] = other;
        toTarget[edge] = isOwn ? other : spareRow;
        fromFrom[edge] = diagonals[row];
        fromTo[edge] = slots[entry];
        toFrom[edge] = isOwn ? slots[nextEntry[other]++] : spareSlot;
        toTo[edge] = isOwn ? slots[diagonalEntries[other]] : spareSlot;
        meshEdges[edge++] = edgeOfEntry[entry];
      }
    }
    for (let row = start; row < end; row++) listRow(row);
    const pairs = { range: { start: 0, end: count }, from, to, toTarget };
    return { ...pairs, ...this.measureEdges(pairs, meshEdges), slots: [fromFrom, fromTo, toFrom, toTo] };
  }

  /** The mesh's edges come in no order. In a loop of its own, with no search between them, their cache misses overlap. */
  private measureEdges({ from, toTarget }: Pairs, meshEdges: Int32Array): Pick<Edges, 'faces' | 'vectors'> {
    const { dimension, layout: { nodeOfRow, periodic } } = this;
    const { edges: ends, normals } = rowGeometry(this.layout).dual;
    const measures = this.measures.values;
    const faces = this.ownField(dimension + 1, from.length);
    const vectors = periodic && this.ownField(dimension, from.length);
    for (let edge = 0; edge < from.length; edge++) {
      const source = meshEdges[edge];
      const sign = 2 * Number(ends[2 * source] === nodeOfRow[from[edge]]) - 1;
      for (let axis = 0; vectors && axis < dimension; axis++)
        vectors.values[edge * dimension + axis] = sign * periodic.dual.vectors[source * dimension + axis];
      const area = writeFace(faces, edge, normals, source, sign);
      measures[2 * from[edge] + 1] += area;
      measures[2 * toTarget[edge] + 1] += area;
    }
    return { faces, vectors };
  }

  private measureBoundaries(): void {
    for (const { nodes, normals } of this.layout.dual.boundaries) {
      for (let term = 0; term < nodes.length; term++) {
        const row = this.layout.rowOfNode[nodes[term]];
        if (this.owns(row)) this.measures.values[2 * row + 1] += lengthOf(normals, term, this.dimension);
      }
    }
  }
}

/** Writes a directed area as a unit normal and an area, which it returns. */
export function writeFace({ values, width }: Field, face: number, normals: Float64Array, index: number, sign: number): number {
  const dimension = width - 1;
  const area = lengthOf(normals, index, dimension);
  // The two sides of a thin wall cancel at its edge. Any normal serves for no area.
  for (let axis = 0; axis < dimension; axis++) values[face * width + axis] = area ? (sign * normals[index * dimension + axis]) / area : Number(axis === 0);
  return (values[face * width + dimension] = area);
}
