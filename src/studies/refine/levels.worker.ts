import type { LoadedCase } from '../../case/loaded-case.ts';
import { periodicSidesOf } from '../../case/periodic-sides.ts';
import { resolveProblem } from '../../case/resolve-problem.ts';
import { readMesh } from '../../formats/read-mesh.ts';
import { writeMesh } from '../../formats/write-mesh.ts';
import { InputError } from '../../errors/input-error.ts';
import { serveOrders } from '../../jobs/serve-orders.ts';
import { cellVolumes } from '../../mesh/geometry.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { refineMesh } from '../../mesh/refinement/refine-mesh.ts';
import { totalCount } from '../../mesh/shapes.ts';
import { runMemory } from '../../run/run-memory.ts';
import type { GivenMesh, LevelsOrder, SurveyedMesh } from './levels.ts';

function survey(path: string, mesh: Mesh, warnings: readonly string[] = []): SurveyedMesh {
  const volume = cellVolumes(mesh).reduce((sum, cell) => sum + cell, 0);
  return {
    path,
    dimension: mesh.dimension,
    nodes: mesh.nodeCount,
    cells: totalCount(mesh.cells),
    volume,
    warnings,
  };
}

function surveyGiven(loaded: LoadedCase, path: string): GivenMesh {
  const mesh = readMesh(path);
  try {
    resolveProblem(loaded, mesh);
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`${error.place}, with ${path}`, error.fault, error.remedy)
      : error;
  }
  const { numerics } = loaded.definition;
  const physics = { ...loaded.definition, model: loaded.definition.physics };
  const empty = { ...mesh, nodeCount: 0, cells: [], patches: [] };
  const fixed = runMemory(empty, physics, numerics?.scheme).needed;
  const { needed, limit } = runMemory(mesh, physics, numerics?.scheme);
  return { ...survey(path, mesh), memory: { fixed, ofMesh: needed - fixed, limit } };
}

function refine(loaded: LoadedCase, finest: string, refined: readonly string[]): SurveyedMesh[] {
  let mesh = readMesh(finest);
  const periodic = periodicSidesOf(mesh, loaded, resolveProblem(loaded, mesh));
  return refined.map((path) => {
    mesh = refineMesh(mesh, `${finest}, refined`, periodic);
    writeMesh(path, mesh);
    return survey(path, mesh, mesh.warnings);
  });
}

serveOrders((order: LevelsOrder) =>
  'given' in order
    ? order.given.map((path) => surveyGiven(order.loaded, path))
    : refine(order.loaded, order.finest, order.refined),
);
