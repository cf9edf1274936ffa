import type { Field, Item } from '../../../kernel/loop.ts';
import { shareOf } from '../../parts/layout.ts';
import type { Part } from '../../parts/part.ts';
import { sharesOfPatch } from './wall-shares.ts';
import type { Wall } from './wall.ts';

/** What the walls that meet at a row ask of it. */
export interface RowHeating {
  /** Where one of them has a temperature. That of the first such patch holds. */
  readonly temperature: number;
  /** The others give it the heat `supply` - `conductance` × the wall's temperature. */
  readonly supply: number;
  readonly conductance: number;
}

/** A node's share of a patch that is not adiabatic. */
interface Piece {
  readonly row: number;
  readonly point: number[];
  readonly area: number;
  /** How much of it counts in the patch's heat. */
  readonly share: number;
  /** The heat that it would give at a temperature of 0. */
  supply: number;
}

const TEMPERATURE = 0;
const SUPPLY = 1;
const CONDUCTANCE = 2;
const HELD_AREA = 3;
const WIDTH = 4;

export const isAdiabatic = (wall: Wall | undefined): boolean =>
  !(wall?.temperatureAt ?? wall?.heatFluxAt ?? wall?.transfer);

/** The temperatures, heat fluxes and transfer coefficients of the walls, gathered by row. */
export class WallHeating {
  private readonly given: Field<Float64Array>;
  private readonly walls: readonly (Wall | undefined)[];
  /** This thread's, by patch. */
  private readonly pieces: readonly Piece[][];

  /** The team calls it together. */
  constructor(part: Part, walls: readonly (Wall | undefined)[]) {
    const { dimension, layout } = part;
    const { coordinates } = layout.mesh;
    this.given = part.boundaryField(WIDTH);
    this.walls = walls;
    this.pieces = walls.map((wall, patch) =>
      [...(isAdiabatic(wall) ? [] : sharesOfPatch(layout, patch))]
        .filter(([node]) => part.owns(layout.rowOfNode[node]))
        .map(([node, area]) => ({
          row: layout.rowOfNode[node],
          point: [...coordinates.subarray(node * dimension, (node + 1) * dimension)],
          area,
          share: shareOf(layout, node),
          supply: 0,
        })),
    );
    this.sample(0);
  }

  setTime(time: number): void {
    if (this.walls.some((wall) => wall?.changesInTime)) this.sample(time);
  }

  at(item: Item, rows: Int32Array): RowHeating {
    const [temperature, supply, conductance] = item.load(this.given, rows);
    return { temperature, supply, conductance };
  }

  /** Of any thread's row. */
  ofRow(row: number): RowHeating & { readonly isHeld: boolean } {
    const [temperature, supply, conductance, heldArea] = this.given.values.subarray(row * WIDTH);
    return { temperature, supply, conductance, isHeld: heldArea > 0 };
  }

  /** Those of this thread's pieces of a patch. */
  rowsOn(patch: number): number[] {
    return this.pieces[patch].map(({ row }) => row);
  }

  /**
   * What this thread's part of a patch gives to the fluid, or `only` one piece of it. A patch with
   * a temperature has what the others leave of a row's whole heat.
   */
  heatFrom(
    patch: number,
    stateOf: (row: number) => { readonly heat: number; readonly temperature: number },
    only?: number,
  ): number {
    const pieces = only === undefined ? this.pieces[patch] : [this.pieces[patch][only]];
    const { temperatureAt, transfer } = this.walls[patch] ?? {};
    let total = 0;
    for (const { row, area, share, supply } of pieces) {
      if (!share) continue;
      const { heat, temperature } = stateOf(row);
      const given = this.given.values.subarray(row * WIDTH);
      const own = temperatureAt
        ? (area / given[HELD_AREA]) * (heat - given[SUPPLY] + given[CONDUCTANCE] * temperature)
        : supply - area * (transfer?.coefficient ?? 0) * temperature;
      total += share * own;
    }
    return total;
  }

  private sample(time: number): void {
    const { values } = this.given;
    for (const { row } of this.pieces.flat()) values.fill(0, row * WIDTH, (row + 1) * WIDTH);
    this.walls.forEach((wall, patch) => {
      const { coefficient = 0, temperature = 0 } = wall?.transfer ?? {};
      for (const piece of this.pieces[patch]) {
        const { point, area } = piece;
        const given = values.subarray(piece.row * WIDTH);
        if (wall?.temperatureAt) {
          if (!given[HELD_AREA]) given[TEMPERATURE] = wall.temperatureAt(point, time);
          given[HELD_AREA] += area;
          continue;
        }
        piece.supply = area * ((wall?.heatFluxAt?.(point, time) ?? 0) + coefficient * temperature);
        given[SUPPLY] += piece.supply;
        given[CONDUCTANCE] += area * coefficient;
      }
    });
  }
}
