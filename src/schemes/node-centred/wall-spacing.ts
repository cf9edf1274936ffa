import type { Field } from '../../kernel/loop.ts';
import { withSurface } from '../../mesh/sub-mesh.ts';
import { wallDistances } from '../../mesh/wall-distance.ts';
import { GRAIN_SHARE } from '../../physics/wall-law.formula.ts';
import { ownPart } from '../discretisation.ts';
import type { Part } from '../parts/part.ts';

/** Stands in where there is no wall: far enough to do nothing, and finite in every format. */
const NO_WALL = 1e15;

/** From each of this thread's rows to some walls. */
function distancesTo({ layout, owned }: Part, walls: readonly number[]): Float64Array {
  const { mesh, nodeOfRow, periodic, halo, piece } = layout;
  return wallDistances(
    piece ? withSurface(mesh, piece.walls) : mesh,
    walls,
    nodeOfRow.subarray(owned.start, owned.end),
    periodic?.dual.translations,
    halo?.rotation,
  );
}

/**
 * For each row, its distance from the walls and, if it is on one, that of its nearest neighbour off
 * them. The team calls it together.
 */
export function measureWallSpacing(part: Part, walls: readonly number[]): Field<Float64Array> {
  const { owned, pattern, team, measures } = part;
  const field = part.nodeField(2);
  const { values } = field;
  const distances = walls.length ? distancesTo(part, walls) : undefined;
  for (let row = owned.start; row < owned.end; row++) {
    values[2 * row] = distances ? distances[row - owned.start] : NO_WALL;
  }
  team.barrier();
  for (let row = owned.start; row < owned.end; row++) {
    if (values[2 * row] > 0) continue;
    let nearest = Infinity;
    for (let entry = pattern.rowStart[row]; entry < pattern.rowStart[row + 1]; entry++) {
      nearest = Math.min(nearest, values[2 * pattern.columns[entry]] || Infinity);
    }
    // In a corner, all neighbours can be on walls. The dual's thickness serves there.
    values[2 * row + 1] =
      nearest < Infinity ? nearest : (4 * measures.values[2 * row]) / measures.values[2 * row + 1];
  }
  return field;
}

/**
 * The same with each distance counted from the origin of a rough wall's profile, which lies below
 * the wall. `roughnesses` has a sand-grain height for each of the walls. The team calls it together.
 */
export function withRoughness(
  part: Part,
  spacing: Field<Float64Array>,
  walls: readonly number[],
  roughnesses: readonly number[],
): Field<Float64Array> {
  if (!roughnesses.some(Boolean)) return spacing;
  const { owned } = part;
  const field = part.nodeField(2);
  const own = ownPart(field, owned);
  own.set(ownPart(spacing, owned));
  [...new Set(roughnesses)].forEach((roughness, index, all) => {
    const alike = walls.filter((_, wall) => roughnesses[wall] === roughness);
    const distances = all.length > 1 ? distancesTo(part, alike) : undefined;
    for (let i = 0; i < owned.end - owned.start; i++) {
      const shifted = (distances?.[i] ?? own[2 * i]) + GRAIN_SHARE * roughness;
      own[2 * i] = index ? Math.min(own[2 * i], shifted) : shifted;
    }
  });
  part.team.barrier();
  return field;
}
