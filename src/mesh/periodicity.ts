import { InputError } from '../errors/input-error.ts';
import type { BoundaryCondition } from '../physics/conditions.ts';
import { faceNormals } from './geometry.ts';
import type { Mesh, Patch } from './mesh.ts';
import type { Motion } from './node-images.ts';
import type { Periodicity } from './periodic-dual.ts';
import { findSector, type Sector } from './sector.ts';

type Vector = readonly number[];

/**
 * Boxes and translations are the same if they differ by less than this share of the distance
 * between the sides.
 */
const TOLERANCE = 1e-6;

const distance = (a: Vector, b: Vector, sign = 1): number =>
  Math.hypot(...a.map((value, axis) => value - sign * b[axis]));

function boxOf(
  { coordinates, dimension }: Mesh,
  { faces }: Patch,
): { low: number[]; high: number[] } {
  const low = new Array<number>(dimension).fill(Infinity);
  const high = new Array<number>(dimension).fill(-Infinity);
  for (const { nodes } of faces) {
    for (const node of nodes) {
      for (let axis = 0; axis < dimension; axis++) {
        low[axis] = Math.min(low[axis], coordinates[node * dimension + axis]);
        high[axis] = Math.max(high[axis], coordinates[node * dimension + axis]);
      }
    }
  }
  return { low, high };
}

/**
 * The translations between patches with boxes of one size that face away from each other, where a
 * patch has just one such partner.
 */
function translationsBetween(mesh: Mesh, patches: readonly number[]): Vector[] {
  const sides = patches.map((patch) => ({
    ...boxOf(mesh, mesh.patches[patch]),
    normal: netNormal(mesh, mesh.patches[patch]),
  }));
  return sides.flatMap((side) => {
    const shifts = sides.flatMap((other) => {
      const [shift, farShift] = (['low', 'high'] as const).map((corner) =>
        other[corner].map((value, axis) => value - side[corner][axis]),
      );
      const isOpposite =
        distance(side.normal, other.normal, -1) < 1e-3 * Math.hypot(...side.normal);
      return isOpposite && distance(shift, farShift) < TOLERANCE * Math.hypot(...shift)
        ? [shift]
        : [];
    });
    return shifts.length === 1 ? shifts : [];
  });
}

function netNormal(mesh: Mesh, { faces }: Patch): number[] {
  const sum = new Array<number>(mesh.dimension).fill(0);
  for (const block of faces) {
    faceNormals(mesh, block).forEach((value, i) => {
      sum[i % mesh.dimension] += value;
    });
  }
  return sum;
}

/** The sector of a wheel that the mesh is, if some of its periodic patches differ by a rotation. */
export function sectorOf(mesh: Mesh, conditions: readonly BoundaryCondition[]): Sector | undefined {
  const periodic = conditions.flatMap((condition, patch) =>
    condition.type === 'periodic' && !condition.translation ? { patch, turn: condition.turn } : [],
  );
  if (!periodic.length) return undefined;
  const patches = periodic.map(({ patch }) => patch);
  const turned = periodic.find(({ turn }) => turn);
  // Sides that are shifted copies can also be turned onto each other, end over end.
  const isShifted =
    !turned &&
    !mesh.rotations?.length &&
    (mesh.periods?.length || translationsBetween(mesh, patches).length === patches.length);
  const sector = isShifted ? undefined : findSector(mesh, patches, turned && [turned.turn!]);
  if (sector || !turned) return sector;
  throw new InputError(
    `boundaries.${mesh.patches[turned.patch].name}`,
    `A turn by ${turned.turn!.angle}° carries no periodic patch onto another.`,
    'Check the angle, the axis and the centre, or leave them out to have them found. One side must be meshed as a copy of the other.',
  );
}

/**
 * How a mesh repeats under its conditions, if any is periodic. The translations are those that the
 * conditions give, those that the mesh's file declares, and those by which two of the patches can
 * be seen to be images.
 */
export function periodicityOf(
  mesh: Mesh,
  conditions: readonly BoundaryCondition[],
): Periodicity | undefined {
  const patches = conditions.flatMap(({ type }, patch) =>
    type === 'periodic' && mesh.patches[patch].faces.length ? [patch] : [],
  );
  if (!patches.length) return undefined;
  const given = conditions.flatMap((condition) =>
    condition.type === 'periodic' && condition.translation ? [condition.translation] : [],
  );
  const open = patches.filter(
    (patch) => !('translation' in conditions[patch] && conditions[patch].translation),
  );
  const translations = [
    ...given,
    ...(open.length ? [...(mesh.periods ?? []), ...translationsBetween(mesh, open)] : []),
  ]
    .map((translation) => translation.slice(0, mesh.dimension))
    .filter(
      (a, i, all) =>
        !all
          .slice(0, i)
          .some((b) => Math.min(distance(a, b), distance(a, b, -1)) < TOLERANCE * Math.hypot(...a)),
    );
  if (translations.length) return { patches, translations };
  throw new InputError(
    `boundaries.${mesh.patches[patches[0]].name}`,
    'No other periodic patch is a shifted or turned copy of this one.',
    'Make the opposite patch periodic too, and mesh one as a copy of the other, or give the translation or the rotation between the sides.',
  );
}

/** The turn, or else the shifts, that carry the periodic sides onto each other. */
export function motionsOf(mesh: Mesh, conditions: readonly BoundaryCondition[]): readonly Motion[] {
  const rotation = sectorOf(mesh, conditions)?.rotation;
  return rotation ? [rotation] : (periodicityOf(mesh, conditions)?.translations ?? []);
}
