/** From a cycle's flow and adjoints to the mesh of the next. */
import { unitOfMesh } from '../../case/mesh-unit.ts';
import { patchesOfType, periodicSidesOf } from '../../case/periodic-sides.ts';
import { meshOfCase, resolveProblem } from '../../case/resolve-problem.ts';
import { patchName } from '../../case/schema/check-against-mesh.ts';
import { isPassable, METRES_PER_UNIT } from '../../case/schema/defaults.ts';
import { readMesh } from '../../formats/read-mesh.ts';
import { surfaceOfBody } from '../../geometry/body-surface.ts';
import type { Body } from '../../geometry/body.ts';
import { adaptMesh } from '../../mesh/adaptation/adapt-mesh.ts';
import { levelsOf, profileOf } from '../../mesh/adaptation/columns.ts';
import { errorModel } from '../../mesh/adaptation/error-model.ts';
import { FaceIndex } from '../../mesh/adaptation/face-index.ts';
import { planMesh } from '../../mesh/adaptation/optimal-metric.ts';
import { findStacks, type Stack } from '../../mesh/adaptation/stacks.ts';
import { buildDual } from '../../mesh/dual.ts';
import { boundsOf } from '../../mesh/geometry.ts';
import { joinAlong } from '../../mesh/inner-faces.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { totalCount } from '../../mesh/shapes.ts';
import { norm, subtract } from '../../mesh/vectors.ts';
import { readSnapshot } from '../../run-folder/read-snapshot.ts';
import { loadRunCase } from '../../run-folder/run-mesh.ts';
import { counted } from '../../text/amounts.ts';
import { adjointWeights, type Goal } from './adjoint-weights.ts';
import { rimLengths } from './inlet-rims.ts';
import { metricField } from './metric-field.ts';
import { wallHeights } from './wall-heights.ts';

export interface NextMeshOrder {
  /** Every mesh is made from the first, so that the walls do not drift from cycle to cycle. */
  readonly firstPath: string;
  /** The run whose flow and adjoints set the sizes. */
  readonly folder: string;
  readonly isOnFirst: boolean;
  readonly goals: readonly Goal[];
  readonly nodes: number;
  readonly body?: Body;
}

/** The largest size, over the diagonal of the domain, by its dimension. */
const LARGEST = [1, 1, 0.08, 0.2];
/** The smallest, over the mean spacing of so many nodes within the reference length. */
const SMALLEST = 2e-4;

const profileOfStacks = (mesh: Mesh, stacks: readonly Stack[]): number[] =>
  profileOf(
    mesh,
    stacks.flatMap(({ columns }) => columns),
  );

/** The few faces of such a wall that have no layers lie at its edges, where thin tetrahedra would be countless. */
function isLayered(mesh: Mesh, wall: string, stacks: readonly Stack[]): boolean {
  const faces = totalCount(mesh.patches.find(({ name }) => name === wall)!.faces);
  return (
    stacks.filter(({ cells, groups }) => cells.length && groups.includes(wall)).length > faces / 2
  );
}

export function nextMesh(order: NextMeshOrder): Mesh {
  const { firstPath, folder, isOnFirst, goals, nodes, body } = order;
  const loaded = loadRunCase(folder);
  const { definition } = loaded;
  const problem = resolveProblem(loaded, readMesh(loaded.meshPath));
  const { mesh, settings } = problem;
  const inFile = readMesh(firstPath);
  const first = joinAlong(inFile, patchesOfType(inFile, loaded, isPassable));
  const metres = METRES_PER_UNIT[unitOfMesh(first, definition.mesh.unit) ?? 'm'];
  const walls = patchesOfType(
    first,
    loaded,
    (type) => type === 'wall' && settings.model !== 'euler',
  );
  const wallsInCase = walls.map((name) => patchName(definition.mesh.rename, name));

  const dual = buildDual(mesh);
  const fields = adjointWeights(problem, dual, readSnapshot(folder)!.restart.state, goals);
  const stacks = findStacks(new FaceIndex(mesh), wallsInCase, !isOnFirst);
  const firstStacks = findStacks(new FaceIndex(first), walls, false);
  const firstProfile = profileOfStacks(first, firstStacks);
  const bare = wallsInCase.filter(
    (_, k) => mesh.dimension === 2 || !isLayered(first, walls[k], firstStacks),
  );
  const { min, max } = boundsOf(mesh.coordinates, mesh.dimension);
  const extent = norm(subtract(max, min));
  const { metrics, levels } = planMesh(errorModel(mesh, dual.volumes, stacks, fields), nodes, {
    smallest:
      (SMALLEST * Math.min(settings.reference.length, extent)) / nodes ** (1 / mesh.dimension),
    largest: LARGEST[mesh.dimension] * extent,
    levels: levelsOf(profileOfStacks(mesh, stacks), firstProfile),
    heights: wallHeights(meshOfCase(first, definition.mesh), mesh, bare),
    lengths: rimLengths(problem, nodes),
  });

  const periodic = periodicSidesOf(first, loaded, problem);
  const field = metricField(mesh, metrics, metres);
  const surface = body && surfaceOfBody(body);
  const adapted = adaptMesh(first, field, { walls, levels, periodic, nodes, surface });
  // Inner faces and separate parts are as the first mesh has them.
  const warnings = adapted.warnings.filter((text) => !/inside the mesh|separate parts/.test(text));
  if (adapted.nodeCount > nodes) {
    warnings.push(
      `The mesh could not be made as small as ${counted(nodes, 'node')}, because its layers, sharp edges or periodic sides need more.`,
    );
  }
  return { ...adapted, warnings };
}
