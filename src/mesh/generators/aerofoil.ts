import type { Mesh } from '../mesh.ts';
import { MeshBuilder } from './mesh-builder.ts';
import type { Section } from './sections.ts';
import { bisect, geometricSpacing, twoSidedSpacing } from './spacing.ts';

export interface AerofoilOptions {
  readonly section: Section;
  /** On each side. */
  readonly cellsAlong: number;
  readonly wakeCells: number;
  readonly layers: number;
  /** Lengths are in chords. */
  readonly firstHeight: number;
  readonly leadingEdgeSpacing: number;
  readonly trailingEdgeSpacing: number;
  readonly farField: number;
}

/** How fast the first layer thickens along the wake, which spreads and needs no wall spacing. */
const WAKE_SPREAD = 1e-4;
/** How far the lines move towards an even spread on their way to the far field. */
const EVENING = 0.25;
const NEAR_WALL = 2e-3;

/** Layers grow most slowly within a few chords of the section, where coarse ones would cause false drag. */
const layerPace = (level: number): number => 1 - 0.62 * Math.exp(-((Math.log10(level / 0.4) / 1.7) ** 2));

/**
 * A C-grid around a symmetric section of unit chord. The conformal map z = focus + (u + iv)^2 unwraps the section and its
 * wake into a low bump on the u axis, over which a nearly orthogonal grid is easy to lay.
 */
export function aerofoilMesh(options: AerofoilOptions): Mesh {
  const { section, cellsAlong, wakeCells, layers, firstHeight, farField } = options;
  const noseRadius = section(1e-12) ** 2 / 2e-12, focus = noseRadius / 2;
  const tail = Math.sqrt(1 - focus), reach = Math.sqrt(farField);
  const bump = (u: number): number => (u >= tail ? 0 : bisect((v) => 2 * u * v - section(Math.max(0, focus + u * u - v * v)), 0, 1));
  const height = (u: number): number => (u === 0 ? Math.sqrt(focus) : bump(Math.abs(u)));

  const along = twoSidedSpacing(cellsAlong, options.leadingEdgeSpacing / (2 * Math.sqrt(focus) * tail), options.trailingEdgeSpacing / 2);
  const wake = geometricSpacing(wakeCells, tail * (1 - along[cellsAlong - 1]), reach - tail);
  const feet = [...along.map((share) => share * tail), ...wake.slice(1).map((distance) => tail + distance)];
  // Away from the wall the lines spread out, so that the clustering at the edges does not reach the far field.
  const spread = geometricSpacing(feet.length - 1, tail / cellsAlong, reach);
  const levels = geometricSpacing(layers, firstHeight / 2, reach, layerPace);

  const columns = feet.map((foot, i) => {
    const base = height(foot);
    const stretch = 2 * Math.hypot(foot, base);
    const thickening = (WAKE_SPREAD * Math.max(0, foot ** 2 - tail ** 2)) / stretch;
    return levels.map((level, layer) => {
      // The map shrinks lengths at the nose. The layers near the wall make up for that, to keep their height.
      const makeUp = (Math.max(0, 2 / stretch - 1) * level * NEAR_WALL) / (level + NEAR_WALL);
      const rise = level + makeUp + thickening * layer * (1 - level / reach);
      // Lines leave the wall along its normal, which is averaged over a width that grows with the height.
      const width = Math.max(2 * rise, 1e-3);
      const lean = ((height(foot - width) - height(foot + width)) / (2 * width)) * rise * (1 - foot / reach);
      const u = foot + lean + (EVENING * (spread[i] - foot) * rise) / reach, v = base + rise;
      return [focus + u * u - v * v, 2 * u * v];
    });
  });

  const builder = new MeshBuilder();
  const upper = columns.map((column) => column.map((point) => builder.addNode(point)));
  const lower = columns.map((column, i) => column.map(([x, y], j) => (y === 0 ? upper[i][j] : builder.addNode([x, -y]))));
  const onWall = (i: number): boolean => i >= wakeCells && i < wakeCells + 2 * cellsAlong;
  const sides = { top: 'farfield', left: 'farfield', right: 'farfield' };
  builder.addGrid([...lower.slice(1).reverse(), ...upper], (i) => (onWall(i) ? 'airfoil' : undefined), sides);
  return builder.build('aerofoil', ['airfoil', 'farfield']);
}
