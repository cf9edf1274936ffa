/**
 * Closes 3D wall layers that end in the open. Over their last faces, they taper to the wall, and
 * tetrahedra fill the room above. The layers then meet the core at their tops alone.
 */
import { layerCell } from '../layers/layer-cells.ts';
import type { ElementType } from '../mesh.ts';
import { depthOf, nodeAt, topOf, type Column } from './stacks.ts';

export type Piece = [ElementType, number[]];

export class Taper {
  /** The columns that leave the layers. Only their feet stay. */
  readonly ends: Set<Column>;
  private readonly byRank: (a: number, b: number) => number;

  /** A quadrilateral between two of the `ends` is cut through its first corner `byRank`. */
  constructor(ends: Iterable<Column>, byRank: (a: number, b: number) => number) {
    this.ends = new Set(ends);
    this.byRank = byRank;
  }

  lowered(columns: readonly Column[]): Column[] {
    return columns.map((column) => (this.ends.has(column) ? column.slice(0, 1) : column));
  }

  /** The simplices between the tapered top of two or three columns and their old one. */
  simplicesOver(columns: readonly Column[]): number[][] {
    const front = this.lowered(columns).map(topOf);
    const simplices: number[][] = [];
    for (let level = 1; level <= depthOf(columns); level++) {
      const rising = [...columns.keys()]
        .filter((k) => this.ends.has(columns[k]) && level < columns[k].length)
        .sort((j, k) => this.byRank(front[k], front[j]));
      for (const k of rising) {
        simplices.push([...front, columns[k][level]]);
        front[k] = columns[k][level];
      }
    }
    return simplices;
  }

  /** The cells over a triangle that is wound into the fluid. */
  cellsOver(columns: readonly Column[]): Piece[] {
    const lowered = this.lowered(columns);
    const level = (k: number): number[] => lowered.map((column) => nodeAt(column, k));
    return [
      ...Array.from({ length: depthOf(lowered) }, (_, k) => layerCell(level(k), level(k + 1))),
      ...this.simplicesOver(columns).map((nodes): Piece => ['tetrahedron', nodes]),
    ];
  }

  /** Moves the end inwards wherever the layers are too high or too curved to taper over one face. */
  widen(triangles: readonly Column[][], isUpright: (tetrahedron: number[]) => boolean): void {
    const isValid = (columns: readonly Column[]): boolean => {
      const lowered = this.lowered(columns);
      const corners = lowered.flatMap((column) =>
        column
          .slice(1)
          .flatMap((above, k) =>
            [k, k + 1].map((level) => [
              ...lowered.map((other) => (other === column ? column[k] : nodeAt(other, level))),
              above,
            ]),
          ),
      );
      return [...corners, ...this.simplicesOver(columns)].every(isUpright);
    };
    for (let size = 0; size < this.ends.size;) {
      size = this.ends.size;
      for (const columns of triangles) {
        if (!columns.some((column) => this.ends.has(column)) || isValid(columns)) continue;
        for (const column of columns) this.ends.add(column);
      }
    }
  }
}
