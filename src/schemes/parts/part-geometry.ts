import type { CutRange } from '../../kernel/exchanges.ts';
import type { Field } from '../../kernel/loop.ts';
import { release } from '../../kernel/release.ts';
import { assignSlots, type Pattern } from '../../linear/block-matrix.ts';
import { lengthOf } from '../../mesh/geometry.ts';
import { rowGeometry } from './layout.ts';
import type { Edges, Pairs } from './edges.ts';
import type { OwnedRows } from './owned-rows.ts';

interface PartGeometry {
  readonly positions: Field<Float64Array>;
  readonly measures: Field<Float64Array>;
  readonly sections: Field<Float64Array> | undefined;
  readonly pattern: Pattern;
  readonly diagonalSlots: Int32Array;
  readonly edges: Edges;
}

/** Writes a directed area as a unit normal and an area, which it returns. */
export function writeFace(
  { values, width }: Field,
  face: number,
  normals: Float64Array,
  index: number,
  sign: number,
): number {
  const dimension = width - 1;
  const area = lengthOf(normals, index, dimension);
  // The two sides of a thin wall cancel at its edge. Any normal serves for no area.
  for (let axis = 0; axis < dimension; axis++) {
    values[face * width + axis] = area
      ? (sign * normals[index * dimension + axis]) / area
      : Number(axis === 0);
  }
  values[face * width + dimension] = area;
  return area;
}

function copyNodes(
  { dimension, layout, owned: { start, end } }: OwnedRows,
  positions: Float64Array,
  measures: Float64Array,
): void {
  const { nodeOfRow } = layout;
  const { coordinates } = layout.mesh;
  const { volumes } = rowGeometry(layout).dual;
  for (let row = start; row < end; row++) {
    measures[2 * row] = volumes[nodeOfRow[row]];
    for (let axis = 0; axis < dimension; axis++) {
      positions[row * dimension + axis] = coordinates[nodeOfRow[row] * dimension + axis];
    }
  }
}

/**
 * Returns the edge of the mesh for each entry of this thread's rows, and how many edges the thread
 * computes.
 */
function fillRows(part: OwnedRows, pattern: Pattern): { edgeOfEntry: Int32Array; count: number } {
  const { nodeOfRow, rowOfNode } = part.layout;
  const { start: linkStart, neighbours, edges } = rowGeometry(part.layout).graph;
  const { rowStart, columns } = pattern;
  const { start, end } = part.owned;
  // Pages cost nothing until they are touched.
  const edgeOfEntry = new Int32Array(columns.length);
  let count = 0;
  function fillRow(row: number): void {
    const first = rowStart[row];
    let next = first;
    columns[next++] = row;
    for (
      let link = linkStart[nodeOfRow[row]], last = linkStart[nodeOfRow[row] + 1];
      link < last;
      link++
    ) {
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
  for (let row = 0; row < start; row++) {
    before += linkStart[nodeOfRow[row] + 1] - linkStart[nodeOfRow[row]];
  }
  rowStart[start] = before;
  for (let row = start; row < end; row++) fillRow(row);
  assignSlots(pattern, part.owned);
  return { edgeOfEntry, count };
}

function listEdges(
  part: OwnedRows,
  pattern: Pattern,
  diagonalSlots: Int32Array,
  measures: Float64Array,
): Edges {
  const { edgeOfEntry, count } = fillRows(part, pattern);
  const { spareRow, spareSlot } = part;
  const { start, end } = part.owned;
  const { rowStart, columns, slots, diagonalEntries } = pattern;
  const [from, to, toTarget, fromFrom, fromTo, toFrom, toTo] = Array.from({ length: 7 }, () =>
    part.ownList(count),
  );
  const meshEdges = new Int32Array(count);
  // Rows are met in order, and so are the entries left of each diagonal.
  const nextEntry = new Int32Array(end);
  let edge = 0;
  function listRow(row: number, inner: boolean, atCut: boolean): void {
    diagonalSlots[row] = slots[diagonalEntries[row]];
    for (let entry = rowStart[row], last = rowStart[row + 1]; entry < last; entry++) {
      const other = columns[entry];
      if (other >= start && other <= row) continue;
      const isOwn = other >= start && other < end;
      if (!(isOwn ? inner : atCut)) continue;
      if (isOwn) nextEntry[other] ||= rowStart[other];
      while (isOwn && columns[nextEntry[other]] < start) nextEntry[other]++;
      from[edge] = row;
      to[edge] = other;
      toTarget[edge] = isOwn ? other : spareRow;
      fromFrom[edge] = diagonalSlots[row];
      fromTo[edge] = slots[entry];
      toFrom[edge] = isOwn ? slots[nextEntry[other]++] : spareSlot;
      toTo[edge] = isOwn ? slots[diagonalEntries[other]] : spareSlot;
      meshEdges[edge++] = edgeOfEntry[entry];
    }
  }
  // A rank has the edges at its cuts last, so that it can do the others while it waits for ghosts.
  const cutsComeLast = part.team.peers !== undefined;
  for (let row = start; row < end; row++) listRow(row, true, !cutsComeLast);
  const range: CutRange = { start: 0, end: count, ...(cutsComeLast && { firstAtCut: edge }) };
  for (let row = start; cutsComeLast && row < end; row++) listRow(row, false, true);
  release(edgeOfEntry, nextEntry);
  const pairs = { range, from, to, toTarget };
  return {
    ...pairs,
    ...measureEdges(part, pairs, meshEdges, measures),
    slots: [fromFrom, fromTo, toFrom, toTo],
  };
}

/**
 * The mesh's edges come in no order. In a loop of its own, with no search between them, their cache
 * misses overlap.
 */
function measureEdges(
  part: OwnedRows,
  { from, toTarget }: Pairs,
  meshEdges: Int32Array,
  measures: Float64Array,
): Pick<Edges, 'faces' | 'vectors'> {
  const {
    dimension,
    layout: { nodeOfRow, periodic },
  } = part;
  const { edges: ends, normals } = rowGeometry(part.layout).dual;
  const faces = part.ownField(dimension + 1, from.length);
  const vectors = periodic && part.ownField(dimension, from.length);
  for (let edge = 0; edge < from.length; edge++) {
    const source = meshEdges[edge];
    const sign = 2 * Number(ends[2 * source] === nodeOfRow[from[edge]]) - 1;
    for (let axis = 0; vectors && axis < dimension; axis++) {
      vectors.values[edge * dimension + axis] =
        sign * periodic.dual.vectors[source * dimension + axis];
    }
    const area = writeFace(faces, edge, normals, source, sign);
    measures[2 * from[edge] + 1] += area;
    measures[2 * toTarget[edge] + 1] += area;
  }
  return { faces, vectors };
}

function measureBoundaries(part: OwnedRows, measures: Float64Array): void {
  for (const { nodes, normals } of part.layout.dual.boundaries) {
    for (let term = 0; term < nodes.length; term++) {
      const row = part.layout.rowOfNode[nodes[term]];
      if (part.owns(row)) measures[2 * row + 1] += lengthOf(normals, term, part.dimension);
    }
  }
}

function sectionsOf(part: OwnedRows): Field<Float64Array> | undefined {
  const { dual, rowOfNode } = part.layout;
  if (!dual.sections) return undefined;
  const field = part.nodeField(1);
  dual.sections.forEach((section, node) => {
    if (part.owns(rowOfNode[node])) field.values[rowOfNode[node]] += section;
  });
  return field;
}

/**
 * Copies a thread's share of the layout to where kernels can reach it, in the order of its rows.
 */
export function partGeometry(part: OwnedRows): PartGeometry {
  const rowCount = part.layout.nodeOfRow.length;
  const entryCount = rowGeometry(part.layout).graph.neighbours.length + rowCount;
  const positions = part.nodeField(part.dimension);
  const measures = part.nodeField(2);
  const diagonalSlots = part.team.allocateShared(Int32Array, rowCount);
  const rowStart = part.team.allocateShared(Int32Array, rowCount + 1);
  const columns = part.team.allocateShared(Int32Array, entryCount);
  const diagonalEntries = part.team.allocateShared(Int32Array, rowCount);
  const slots = part.team.allocateShared(Int32Array, entryCount);
  const { numbering } = part.layout.piece ?? {};
  const pattern = { rowStart, columns, diagonalEntries, slots, numbering };
  copyNodes(part, positions.values, measures.values);
  const edges = listEdges(part, pattern, diagonalSlots, measures.values);
  measureBoundaries(part, measures.values);
  return { positions, measures, sections: sectionsOf(part), pattern, diagonalSlots, edges };
}
