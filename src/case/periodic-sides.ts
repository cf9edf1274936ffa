/** What a case's conditions say of its mesh as the file has it, for code that makes other meshes. */
import type { Mesh } from '../mesh/mesh.ts';
import type { PeriodicSides } from '../mesh/periodic-images.ts';
import { motionsOf } from '../mesh/periodicity.ts';
import { scale } from '../mesh/vectors.ts';
import type { FlowProblem } from '../problem/problem.ts';
import type { LoadedCase } from './loaded-case.ts';
import { unitOfMesh } from './mesh-unit.ts';
import { patchName } from './schema/check-against-mesh.ts';
import { METRES_PER_UNIT } from './schema/defaults.ts';

/** The names that the mesh's file has for the patches of some types. */
export function patchesOfType(
  mesh: Mesh,
  { definition }: LoadedCase,
  isWanted: (type: string | undefined) => boolean,
): string[] {
  const { boundaries, mesh: given } = definition;
  return mesh.patches
    .map(({ name }) => name)
    .filter((name) => isWanted(boundaries[patchName(given.rename, name)]?.type));
}

/** In the names and the unit of the file. `problem` is the case on any mesh of the same domain. */
export function periodicSidesOf(
  meshInFile: Mesh,
  loaded: LoadedCase,
  { mesh, settings }: FlowProblem,
): PeriodicSides {
  const perMetre = 1 / METRES_PER_UNIT[unitOfMesh(meshInFile, loaded.definition.mesh.unit) ?? 'm'];
  const conditions = settings.boundaries.map(({ condition }) => condition);
  return {
    patches: patchesOfType(meshInFile, loaded, (type) => type === 'periodic'),
    motions: motionsOf(mesh, conditions).map((motion) =>
      'angle' in motion
        ? { ...motion, center: scale(motion.center, perMetre) }
        : scale(motion, perMetre),
    ),
  };
}
