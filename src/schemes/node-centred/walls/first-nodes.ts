import type { Field } from '../../../kernel/loop.ts';
import { rowGeometry } from '../../parts/layout.ts';
import type { Part } from '../../parts/part.ts';

/** The node at the far end of a wall node's first cell, and how much further from the wall it is. */
export interface FirstNode {
  readonly row: number;
  readonly height: number;
  /** The sine of the flattest edge that leaves the wall there, if several do. In a layer one does. */
  readonly aspect: number;
}

/** Two measures of neighbours are the same if they differ by less than this share. */
const TIE = 1e-4;

/** The candidates that have the least of a measure, but for round-off. */
function leastBy<Item>(candidates: readonly Item[], measure: (item: Item) => number): Item[] {
  const least = Math.min(...candidates.map(measure));
  return candidates.filter((item) => measure(item) <= least * (1 + TIE));
}

/**
 * Returns what finds, for a row on the walls, the neighbour that lies most nearly along the normal.
 * In a corner all neighbours can be on walls, and then one of theirs serves.
 */
export function firstNodeFinder(
  { layout, positions, measures, dimension }: Part,
  patches: readonly number[],
  distances: Field,
): (row: number) => FirstNode | undefined {
  const isOnWall = new Uint8Array(layout.nodeOfRow.length);
  for (const patch of patches) {
    for (const node of layout.dual.boundaries[patch].nodes) isOnWall[layout.rowOfNode[node]] = 1;
  }
  // A rank's pattern has only its own rows.
  const { start, neighbours } = rowGeometry(layout).graph;
  const neighboursOf = (row: number): Int32Array =>
    neighbours
      .slice(start[layout.nodeOfRow[row]], start[layout.nodeOfRow[row] + 1])
      .map((node) => layout.rowOfNode[node])
      .sort();

  function steepest(row: number, others: Iterable<number>): FirstNode | undefined {
    const leaving: { row: number; height: number; sine: number }[] = [];
    for (const other of others) {
      if (isOnWall[other]) continue;
      const height =
        distances.values[other * distances.width] - distances.values[row * distances.width];
      let square = 0;
      for (let axis = 0; axis < dimension; axis++) {
        const { values } = positions;
        square += (values[other * dimension + axis] - values[row * dimension + axis]) ** 2;
      }
      const sine = height / Math.sqrt(square);
      if (sine > 0) leaving.push({ row: other, height, sine });
    }
    if (!leaving.length) return undefined;
    // All round a sharp edge the neighbours are equally steep, and round-off must not choose.
    const steep = leastBy(leaving, ({ sine }) => 1 / sine);
    const near = leastBy(steep, ({ height }) => height);
    const [best] = leastBy(near, (other) => measures.values[2 * other.row]);
    const aspect = leaving.length > 1 ? Math.min(...leaving.map(({ sine }) => sine)) : 0;
    return { row: best.row, height: best.height, aspect };
  }

  return (row) =>
    steepest(row, neighboursOf(row)) ??
    steepest(
      row,
      [...neighboursOf(row)].flatMap((other) => [...neighboursOf(other)]),
    );
}
