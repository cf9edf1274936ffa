import { CORNER_COUNT, type CellType } from '../mesh/mesh.ts';
import { CELL_FACES, ELEMENT_DIMENSION } from '../mesh/shapes.ts';

/** The edges that one piece of a cut crosses, in order, each as its corner above the level and then its corner below. */
export type Piece = Int32Array;

type Crossing = readonly [above: number, below: number];

const tables: Partial<Record<CellType, Piece[][]>> = {};

/**
 * The pieces that cut a cell, for each pattern of corners above the level (bit k for corner k): polygons in a solid, whose
 * normals point down the gradient, and segments in a polygon.
 */
export function cutCases(type: CellType): Piece[][] {
  const corners = Array.from({ length: CORNER_COUNT[type] }, (_, corner) => corner);
  return (tables[type] ??= Array.from({ length: 2 ** corners.length }, (_, pattern) => {
    const pieces = ELEMENT_DIMENSION[type] === 2 ? segmentsOf(corners, pattern) : loopsOf(CELL_FACES[type].flatMap((face) => segmentsOf(face, pattern)));
    return pieces.map((piece) => Int32Array.from(piece.flat()));
  }));
}

/** Cuts off each run of corners above the level. The two cells of a face agree on that, so the cut has no holes. */
function segmentsOf(face: readonly number[], pattern: number): Crossing[][] {
  const corner = (k: number): number => face[(k + face.length) % face.length];
  const above = (k: number): boolean => ((pattern >> corner(k)) & 1) === 1;
  return face.flatMap((_, first) => {
    if (!above(first) || above(first - 1)) return [];
    let last = first;
    while (above(last + 1)) last++;
    return [[[corner(first), corner(first - 1)], [corner(last), corner(last + 1)]] satisfies Crossing[]];
  });
}

function loopsOf(segments: Crossing[][]): Crossing[][] {
  const loops: Crossing[][] = [];
  while (segments.length > 0) {
    const loop: Crossing[] = [];
    for (let next = 0; next >= 0; ) {
      const [[start, end]] = segments.splice(next, 1);
      loop.push(start);
      next = segments.findIndex(([[above, below]]) => above === end[0] && below === end[1]);
    }
    loops.push(loop);
  }
  return loops;
}
