import type { Range } from '../kernel/loop.ts';
import type { Pattern } from './block-matrix.ts';

/**
 * A further layer of overlap saves at most a tenth of the iterations. It is added only while all
 * layers together have fewer rows than this fraction of the thread's own.
 */
const CHEAP_OVERLAP = 0.06;
export const MOST_LAYERS = 3;

export const takesFurtherLayer = (layers: number, firstRows: number, ownRows: number): boolean =>
  layers < MOST_LAYERS && (layers + 1) * firstRows < CHEAP_OVERLAP * ownRows;

/** A thread's rows that have a neighbour on another, from the last back. */
export function rowsAtCuts({ rowStart, columns }: Pattern, { start, end }: Range): Int32Array {
  const rows: number[] = [];
  for (let row = end - 1; row >= start; row--) {
    if (columns[rowStart[row]] < start || columns[rowStart[row + 1] - 1] >= end) rows.push(row);
  }
  return Int32Array.from(rows);
}

/**
 * The overlap: the other threads' rows that this thread also factors, in ascending order. It has
 * one layer of neighbours, or more where they are cheap.
 */
export function overlapOf(
  { rowStart, columns }: Pattern,
  { start, end }: Range,
  atCuts: Int32Array,
): Int32Array {
  const isReached = new Uint8Array(rowStart.length - 1).fill(1, start, end);
  function layerAround(rows: Iterable<number>): number[] {
    const layer: number[] = [];
    for (const row of rows) {
      for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        if (!isReached[columns[entry]]) layer.push(columns[entry]);
        isReached[columns[entry]] = 1;
      }
    }
    return layer;
  }
  const layers = [layerAround(atCuts)];
  while (takesFurtherLayer(layers.length, layers[0].length, end - start)) {
    layers.push(layerAround(layers[layers.length - 1]));
  }
  return Int32Array.from(layers.flat()).sort();
}
